"""The columns that a caller wants from a user's table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from lesc.files.wording import folded, listed, quoted
from lesc.support.errors import InputError

Cells = Sequence[str]

# What to do about a missing column that no `--ROLE-column` flag names.
ADVICE = dict(where="correct --where", shown="correct --show", named="check the flag that names it")


class MissingColumnError(InputError):
    """The header lacks a column. The reader may be able to say what the table is instead."""


@dataclass(frozen=True)
class Wanted:
    """The heading of the column for each role. A role that recurs is numbered, as in "left:2"."""

    headings: Mapping[str, str]
    optional: Sequence[str] = ()
    unheaded: bool = False  # The row at hand is data, and holds the roles in order.
    given_header: Cells = ()  # With `unheaded`: the user has named the columns, in this order.

    @classmethod
    def of(cls, roles: str, renamed: Mapping[str, str | None], optional: str = "") -> "Wanted":
        """Ask for these roles' columns. An optional column that the user has named is required."""
        required = {role: renamed.get(role) or role for role in roles.split()}
        required |= {role: name for role in optional.split() if (name := renamed.get(role))}
        taken = [folded(name) for name in required.values()]
        if twice := next((name for name in taken if taken.count(name) > 1), None):
            raise InputError(f"the column {quoted(twice)} is named for two roles")
        spare = {role: role for role in optional.split() if role not in taken and role not in required}
        return cls(required | spare, list(spare))

    def __call__(self, _header: Cells) -> "Wanted":
        return self

    def missing(self, cells: Cells) -> list[str]:
        """Return the required roles that this header lacks."""
        present = set(map(folded, cells))
        required = (role for role in self.headings if role not in self.optional and not self.unheaded)
        return [role for role in required if folded(self.headings[role]) not in present]

    def fits_given_header(self, cells: Cells) -> bool:
        return len(cells) >= len(self.given_header) and not "".join(cells[len(self.given_header) :]).strip()

    def positions(self, cells: Cells, place: str) -> dict[str, int]:
        """Return where each role's column is in this header."""
        if self.given_header:
            if not self.fits_given_header(cells):
                raise InputError(
                    f"{place}: has {len(cells)} columns, and --header names {len(self.given_header)}"
                )
            return replace(self, unheaded=False, given_header=()).positions(self.given_header, "--header")
        if self.unheaded:
            return {role: position for position, role in enumerate(self.headings)}
        if missing := self.missing(cells):
            role = missing[0].partition(":")[0]
            advice = ADVICE.get(role, f"add a header, or name the {role} column with --{role}-column")
            present = listed([cell.strip() for cell in cells])
            raise MissingColumnError(
                f"{place}: no column called {quoted(self.headings[missing[0]])} among {present}; {advice}"
            )
        plain = list(map(folded, cells))
        for name in self.headings.values():
            if plain.count(folded(name)) > 1:
                raise InputError(f"{place}: two columns are called {quoted(name)}")
        headings = {role: folded(name) for role, name in self.headings.items()}
        return {role: plain.index(name) for role, name in headings.items() if name in plain}


# What is wanted may depend on the header. A `Wanted` is the choice that does not.
Choice = Callable[[Cells], Wanted]


def misfit(choose: Choice, cells: Cells, first: bool) -> float:
    """Return how far a row is from being the header. Only the `first` row can show that there is none."""
    wanted = choose(cells)
    if wanted.unheaded:
        if wanted.given_header and not wanted.fits_given_header(cells):
            return 1 if first else 1000
        return 0.5 if first else 1000
    return len(wanted.missing(cells))
