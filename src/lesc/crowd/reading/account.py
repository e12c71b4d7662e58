"""How one table was read, in the user's terms. Every guess is in it, so that none is made in silence."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from lesc.files.sheet import Sheet
from lesc.files.wording import listed

MOST_LISTED = 30
# What a column is called that only decides which rows count.
FILTERS = dict(where="a filter", mark="the status")
NOT_TAKEN = ("other", "button", "control")  # These are read only to check the others.


@dataclass
class Account:
    source: str
    layout: str
    taken: dict[str, list[str]] = field(default_factory=dict)  # The headings that were taken as each thing.
    passed_over: list[str] = field(default_factory=list)
    aliases: list[str] = field(default_factory=list)  # Headings that are listed by another name.
    unread_rows: dict[str, int] = field(default_factory=dict)  # Those that are no part of the table.
    left_out: Counter[str] = field(default_factory=Counter)  # Its rows that were not used, by the reason.
    unanswered: int = 0
    is_wide: bool = False  # A row holds several answers, so `unanswered` counts cells and not rows.
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # Signs that it is not what we took it for.

    @classmethod
    def of(cls, sheet: Sheet, layout: str) -> "Account":
        """Start the account of a table whose columns were found by their headings."""
        account = cls(sheet.source, layout, unread_rows=sheet.unread_rows)
        headings = sheet.wanted.given_header or sheet.header
        if sheet.wanted.unheaded and not sheet.wanted.given_header:
            headings = [f"column {at + 1}" for at in range(len(sheet.wanted.headings))]
        taken = set()
        for role, at in sheet.positions.items():
            kind = role.partition(":")[0]
            if kind not in NOT_TAKEN:
                account.take(FILTERS.get(kind, kind), headings[at].strip())
                taken.add(at)
        account.passed_over = [
            name.strip() for at, name in enumerate(headings) if at not in taken and name.strip()
        ]
        return account

    def take(self, what: str, *headings: str) -> None:
        self.taken[what] = list(dict.fromkeys([*self.taken.get(what, []), *headings]))

    @property
    def headings(self) -> list[str]:
        return [*(name for names in self.taken.values() for name in names), *self.passed_over, *self.aliases]

    def _sentences(self) -> Iterator[str]:
        yield f"{self.source}: {self.layout}."
        taken = (f"{listed(names, MOST_LISTED)} as {what}" for what, names in self.taken.items() if names)
        yield f"Took {'; '.join(taken)}."
        if self.passed_over:
            yield f"Passed over {listed(self.passed_over, MOST_LISTED)}."
        yield from self.notes
        if counts := +(self.left_out + Counter(self.unread_rows)):
            yield f"Left out {', '.join(f'{count:,} {why}' for why, count in counts.items())}."

    def __str__(self) -> str:
        return " ".join(self._sentences())
