"""A table with all of its cells, for the layouts in which any column may matter."""

import csv
import io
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


def _delimiter(text: str) -> str:
    """Return the delimiter that divides the most lines, and of those the one that does so most evenly."""

    def fit(delimiter: str) -> tuple[int, int, bool, int]:
        lines = (line for line in text[:100_000].split("\n") if line.strip())
        widths = [len(row) for row in csv.reader(lines, delimiter=delimiter)]
        # Names hold commas more often than they hold the others.
        return sum(width > 1 for width in widths), -len(set(widths)), delimiter != ",", sum(widths)

    best = max(",;\t|", key=fit)
    return best if fit(best)[0] else " "


def of_text(text: str, source: str, warnings: Sequence[str]) -> Grid:
    """Parse delimited text whose lines end in line feeds alone."""
    rows, line = [], 1
    try:
        reader = csv.reader(io.StringIO(text), delimiter=_delimiter(text), skipinitialspace=True, strict=True)
        for cells in reader:
            rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"{source}, row {line}: not valid CSV ({error}); look for a stray quotation mark"
        ) from None
    return Grid.of(source, rows, warnings)
