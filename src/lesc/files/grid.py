"""A table with all of its cells, for the layouts in which any column may matter."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lesc.files import limits
from lesc.support.errors import InputError


class Row(NamedTuple):
    number: int  # As the user knows it.
    cells: list[str]


class Grid(NamedTuple):
    """No row is empty, and all are padded to one length."""

    source: str
    rows: list[Row]
    warnings: list[str]

    @classmethod
    def of(
        cls, source: str, rows: Iterable[tuple[int, Sequence[str]]], warnings: Sequence[str] = ()
    ) -> "Grid":
        stripped = (Row(number, [cell.strip() for cell in cells]) for number, cells in rows)
        kept = [row for row in stripped if any(row.cells)]
        if not kept:
            raise InputError(f"{source}: the file is empty")
        width = max(len(row.cells) for row in kept)
        if width * len(kept) > limits.ROWS:
            raise InputError(f"{source}: spans {width * len(kept):,} cells; the limit is {limits.ROWS:,}")
        for row in kept:
            row.cells.extend([""] * (width - len(row.cells)))
        return cls(source, kept, list(warnings))

    def below_titles(self) -> list[Row]:
        """Return the rows from the first that has more than a first cell."""
        return self.rows[next((at for at, row in enumerate(self.rows) if any(row.cells[1:])), 0) :]
