"""A wide table while its columns are being given their roles."""

import re
from collections.abc import Container, Iterable
from typing import NamedTuple

from lesc.crowd.reading import roles
from lesc.crowd.reading.account import FILTERS, Account
from lesc.crowd.reading.options import Options
from lesc.files.grid import Grid, Row
from lesc.files.sheet import ABOVE_HEADER, REPEATED_HEADER
from lesc.files.wanted import Wanted
from lesc.support.errors import InputError

SORTER = re.compile(
    r"((sorter|worker|participant|respondent|response|subject|person|user|rater|judge)s?|name|id)[\W_]*(id|name|no)?"
)
MISSING = ("NA", "N/A", "n/a", "NaN", "nan", "NULL")  # How R, pandas and people write an empty cell.
IF_LONG = (
    "If it has a row for each placed card, leave out --layout, and give --item-column, --group-column and "
    "--worker-column"
)


class Placed(NamedTuple):
    """One item in one pile. `pile_id` is needed only where two piles may have one name."""

    row: Row
    question: str
    worker: str
    item: str
    group: str
    pile_id: str = ""


class WideTable:
    """`free` are the columns that have no role yet. Those that are never taken are said to be passed over."""

    def __init__(self, grid: Grid, options: Options) -> None:
        self.source = grid.source
        self.warnings = grid.warnings
        self.options = options
        self.account = Account(grid.source, "", is_wide=True)
        width = len(grid.rows[0].cells)
        if options.header:
            self.header = Row(0, [*options.header, *[""] * width][:width])
            rows = grid.rows
        else:
            self.header, *rows = grid.below_titles()
            self.account.unread_rows[ABOVE_HEADER] = len(grid.rows) - len(rows) - 1
        self.body = [row for row in rows if row.cells != self.header.cells]  # Files may have been joined.
        self.account.unread_rows[REPEATED_HEADER] = len(rows) - len(self.body)
        self.names = [name or f"column {at + 1}" for at, name in enumerate(self.header.cells)]
        self.free = [at for at, name in enumerate(self.names) if not options.ignores(name)]
        self._taken: set[int] = set()
        self.filters: dict[str, int] = {}
        for role, name in roles.filters(self.header.cells, options).items():
            self.filters[role] = self.position(name)
            self.take(FILTERS[role.partition(":")[0]], [self.filters[role]])

    def position(self, name: str) -> int:
        place = f"{self.source}, row {self.header.number}"
        return Wanted({"named": name}).positions(self.header.cells, place)["named"]

    def named(self, role: str) -> int | None:
        """Return the column that the user has named for this role, if any."""
        name = self.options.named().get(role)
        return self.position(name) if name else None

    def column(self, at: int) -> list[str]:
        """Return a column's cells that are not empty."""
        return [row.cells[at] for row in self.body if row.cells[at]]

    def take(self, what: str, columns: Iterable[int]) -> None:
        taken = list(columns)
        self._taken.update(taken)
        self.free = [at for at in self.free if at not in self._taken]
        self.account.take(what, *(self.names[at] for at in taken))

    def pass_over_row_names(self) -> bool:
        """R and pandas write them first, with no heading. Return whether there are any."""
        has_names = not self.header.cells[0] and len(set(self.column(0))) == len(self.body)
        self.free = [at for at in self.free if at or not has_names]
        return has_names

    def first_row_is_data(self) -> None:
        self.body = [self.header, *self.body]
        self.names = [f"column {at + 1}" for at in range(len(self.names))]
        self.account.notes.append("It has no header.")

    def empty_missing_cells(self, missing: Container[str] = MISSING) -> None:
        """Empty the cells that say NA or the like, except in the first column, and warn of it."""
        found = [
            (row, at) for row in self.body for at, cell in enumerate(row.cells) if at and cell in missing
        ]
        if found:
            row, at = found[0]
            self.warnings.append(
                f"{len(found):,} cells such as {row.cells[at]} were read as empty, the first in row "
                f"{row.number}."
            )
        for row, at in found:
            row.cells[at] = ""

    def refusal(self, cause: str) -> InputError:
        return InputError(f"{self.source}: does not fit --layout {self.options.layout}: {cause}")

    def closed_account(self) -> Account:
        others = (at for at in range(len(self.names)) if at not in self._taken)
        self.account.passed_over = [
            self.names[at] for at in others if self.header.cells[at] or self.column(at)
        ]
        return self.account
