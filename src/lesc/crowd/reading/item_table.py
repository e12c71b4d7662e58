"""The user's own table of items, whose other columns go onto sheets and beside the labels."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from lesc.crowd.reading import items
from lesc.crowd.reading.account import Account
from lesc.crowd.reading.responses import Responses
from lesc.files.reading import Table
from lesc.files.wanted import Cells, Wanted
from lesc.files.wording import folded, listed, quoted
from lesc.files.writing import Columns
from lesc.support.errors import InputError

# A sheet of sorts with another column of such a name could not be read back.
SORT_HEADINGS = ("question", "item", "group", "worker", "left", "right", "group_id")


def to_show(given: str | Sequence[str] | None, has_items: bool) -> list[str]:
    """Return the headings that `--show` lists."""
    names = [str(name).strip() for name in (given.split(",") if isinstance(given, str) else given or ())]
    if names and not has_items:
        raise InputError("show: names columns of the table of items, and there is no such table")
    return list(dict.fromkeys(filter(None, names)))


def _wanted(item_column: str | None, shared: bool, show: Sequence[str] | None, header: Cells) -> Wanted:
    item = items.heading(item_column, shared, header)
    if show is None:
        show = [name.strip() for name in header if folded(name) not in ("", folded(item))]
    return Wanted({"item": item} | {f"shown:{name}": name for name in show})


@dataclass(frozen=True)
class ItemTable:
    source: str
    names: list[str]
    rows: list[int]
    columns: dict[str, list[str]]  # By heading.
    unread: list[str]  # The headings of the other columns.
    warnings: list[str]
    account: Account

    @classmethod
    def read(
        cls,
        table: Table,
        item_column: str | None,
        shared: bool,
        show: Sequence[str] | None = None,
        by_source: bool = False,
    ) -> "ItemTable":
        """Read the columns to `show`, or all. If `item_column` is `shared`, it may be the answers' alone."""
        sheet = table.read(partial(_wanted, item_column, shared, show))
        headings = sheet.wanted.headings
        columns = {
            headings[role]: [sheet.texts[code] for code in codes.tolist()]
            for role, codes in sheet.columns.items()
            if role != "item"
        }
        if by_source and "shown:source" in sheet.columns:
            with_source = replace(sheet, columns=sheet.columns | {"source": sheet.columns["shown:source"]})
            names = items.names(with_source, by_source=True)
        else:
            names = items.names(sheet)
        read = {"", *map(folded, headings.values())}
        unread = [name.strip() for name in sheet.header if folded(name) not in read]
        warnings = sheet.warnings + items.look_alikes(list(dict.fromkeys(names)))
        return cls(
            sheet.source, names, sheet.rows.tolist(), columns, unread, warnings, Account.of(sheet, "items")
        )

    def positions(self, names: Sequence[str], sources: Sequence[str] | None = None) -> list[int]:
        """Return each of these items' place in the table, or −1."""
        by_source = bool(sources) and "source" in self.columns
        own = items.match_keys(self.names, self.columns["source"] if by_source else None)
        asked = items.match_keys(names, sources if by_source else None)
        place = {name: at for at, name in enumerate(own)}
        return [place.get(name, -1) for name in asked]

    def cells(self, heading: str, positions: Sequence[int]) -> list[str]:
        return [self.columns[heading][at] if at >= 0 else "" for at in positions]

    def onto(self, sheet: Columns) -> Columns:
        """Return a sheet of questions with this table's columns before the one that is to be filled in."""
        *asked, blank = sheet
        if "item" in sheet and (taken := [name for name in self.columns if folded(name) in SORT_HEADINGS]):
            raise InputError(
                f"show: a sheet of sorts needs the heading {quoted(taken[0])} for itself; rename that column"
            )
        sides = [side for side in ("left", "right", "item") if side in sheet and self.columns]
        positions = {side: self.positions(sheet[side]) for side in sides}
        added = {}
        for heading in self.columns:
            for side in sides:
                name = heading if side == "item" else f"{side}_{heading}"
                added[name] = self.cells(heading, positions[side])
        return {name: sheet[name] for name in asked} | added | {blank: sheet[blank]}

    def note(self) -> list[str]:
        """Return a hint about `--show`, if it was not used and the table has other columns."""
        if self.columns or not self.unread:
            return []
        others = listed(self.unread, 12)
        return [f"The sheet has only the items' names. --show can add these columns: {others}."]

    def added_to(self, responses: Responses) -> Responses:
        """Return the responses with the table's other items too, as items that have no answer."""
        sources = responses.sources
        if sources and "source" not in self.columns and len(set(responses.items)) < len(sources):
            raise items.needs_source_column(self.source, sources)
        positions = self.positions(responses.items, sources)
        if max(positions) < 0:
            raise InputError(f"{self.source}: has none of the items in {responses.source}")
        unasked = sorted(set(range(len(self.names))) - set(positions))
        warnings = list(self.warnings)
        if unasked:
            warnings.append(
                f"{len(unasked):,} items of {self.source}, such as {quoted(self.names[unasked[0]])}, are not"
                " in the answers; their labels are guesses."
            )
        if -1 in positions:
            example = quoted(responses.items[positions.index(-1)])
            warnings.append(f"{positions.count(-1):,} items, such as {example}, are not in {self.source}.")
        if sources:
            of_unasked = self.cells("source", unasked) if "source" in self.columns else [""] * len(unasked)
            sources = sources + of_unasked
        return replace(
            responses,
            items=responses.items + [self.names[at] for at in unasked],
            sources=sources,
            warnings=list(dict.fromkeys(responses.warnings + warnings)),
        )

    def beside(self, labels: Columns) -> Columns:
        """Return the labels in this table's order, with its columns. A taken heading gains `items_`."""
        positions = self.positions(labels["item"], labels.get("source"))
        order = sorted(range(len(positions)), key=lambda at: (positions[at] < 0, positions[at]))
        joined = {name: [cells[at] for at in order] for name, cells in labels.items()}
        for heading, name in self.headings_beside(list(labels)).items():
            joined[name] = self.cells(heading, [positions[at] for at in order])
        return joined

    def headings_beside(self, taken: Sequence[str]) -> dict[str, str]:
        """Return the heading that each column gets beside the `taken` ones."""
        renamed = {}
        for heading in self.columns:
            name = heading
            while folded(name) in taken or (name != heading and name in self.columns):
                name = f"items_{name}"
            if not (heading == "source" and heading in taken):
                renamed[heading] = name
        return renamed
