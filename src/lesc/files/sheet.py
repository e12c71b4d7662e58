"""The wanted columns of a user's table, wherever it came from."""

import re
import shlex
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, time
from typing import Any

import numpy as np

from lesc.files import limits
from lesc.files.wanted import Choice, Wanted
from lesc.files.wording import composed, folded
from lesc.support.arrays import Bools, Ints
from lesc.support.errors import InputError

BLANK = 0
# The kinds of row that are passed over before anything is made of the table.
ABOVE_HEADER = "rows above the header"
REPEATED_HEADER = "repeated headers"
ONLY_OTHER_COLUMNS = "rows that fill only other columns"


def as_text(cell: Any) -> str:
    """Return a spreadsheet's or a DataFrame's cell, as it was typed."""
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return str(cell)


def _without_exponent(cell: str) -> str:
    """Return a round number in full. R shortens it where its column holds doubles, and not integers.

    >>> _without_exponent("1e+05"), _without_exponent("1.2e+07"), _without_exponent("1e5")
    ('100000', '12000000', '1e5')
    """
    return as_text(float(cell)) if re.fullmatch(r"[1-9](\.[0-9]+)?e\+(0[5-9]|1[0-4])", cell) else cell


@dataclass(frozen=True)
class Sheet:
    """Each cell is a code, which stands for `texts[code]`. `texts[BLANK]` is the empty text."""

    source: str
    rows: Ints  # The number that the user knows each row by.
    columns: dict[str, Ints]
    texts: list[str]
    wanted: Wanted
    header: Sequence[str]
    warnings: list[str] = field(default_factory=list)
    unread_rows: dict[str, int] = field(default_factory=dict)  # Counts, by their kind.

    @property
    def positions(self) -> dict[str, int]:
        """Where each role's column stands in the table."""
        return self.wanted.positions(self.header, self.source)

    def fault(self, row: int | np.integer[Any], cause: str) -> InputError:
        return InputError(f"{self.source}, row {self.rows[row]}: {cause}")

    def blank_fault(self, row: int | np.integer[Any], role: str, cause: str) -> InputError:
        """Return the error for an empty cell, with the flag that leaves such rows out."""
        heading = self.wanted.headings[role]
        if self.wanted.unheaded or folded(heading) not in map(folded, self.header):
            return self.fault(row, f"{cause}; fill it in, or delete the row")
        flag = f"--where {shlex.quote(f'{heading}!=')}"
        return self.fault(row, f"{cause}; fill it in, or leave such rows out with {flag}")

    def codes_in(self, role: str) -> list[int]:
        """Return the codes that occur in this column."""
        return np.flatnonzero(np.bincount(self.columns[role])).tolist()

    def only(self, kept: Bools) -> "Sheet":
        """Return the sheet with only these rows."""
        if kept.all():
            return self
        columns = {role: codes[kept] for role, codes in self.columns.items()}
        return replace(self, rows=self.rows[kept], columns=columns)

    def rewritten(self, texts: list[str]) -> "Sheet":
        """Return the sheet with other texts for its codes. Codes that now have the same text become one."""
        if texts == self.texts:
            return self
        codes, distinct = interned(texts)
        return replace(self, columns={role: codes[old] for role, old in self.columns.items()}, texts=distinct)

    def tidied(self) -> "Sheet":
        """Drop spaces around cells, empty rows, and the headers of further files that were joined on."""
        sheet = self.rewritten(list(map(str.strip, self.texts)))
        together = "\0".join(sheet.texts)
        if "e+" in together:
            sheet = sheet.rewritten(list(map(_without_exponent, sheet.texts)))
        if not unicodedata.is_normalized("NFC", together):
            first_typed: dict[str, str] = {}
            sheet = sheet.rewritten([first_typed.setdefault(composed(text), text) for text in sheet.texts])
        if max(map(len, sheet.texts)) > limits.CELL_CHARACTERS:
            long = np.array([len(text) > limits.CELL_CHARACTERS for text in sheet.texts])
            has_long_cell = np.any([long[codes] for codes in sheet.columns.values()], axis=0)
            if has_long_cell.any():
                cause = f"a cell is longer than the limit of {limits.CELL_CHARACTERS:,} characters"
                raise sheet.fault(has_long_cell.argmax(), cause)
        kept = np.any([codes != BLANK for codes in sheet.columns.values()], axis=0)
        if len(sheet.columns) > 1 and not self.wanted.unheaded:
            headers = np.flatnonzero(kept)
            for role, codes in reversed(sheet.columns.items()):  # The last columns have few different texts.
                used = np.flatnonzero(np.bincount(codes[headers]))
                heading = folded(self.wanted.headings[role])
                like_heading = [code for code in used if folded(sheet.texts[code]) == heading]
                headers = headers[np.isin(codes[headers], like_heading)]
            kept[headers] = False
            sheet = replace(sheet, unread_rows=sheet.unread_rows | {REPEATED_HEADER: len(headers)})
        if not kept.any():
            raise InputError(f"{self.source}: has a header but no rows")
        return sheet.only(kept)


def interned(texts: Iterable[str]) -> tuple[Ints, list[str]]:
    """Return a code for each text, and the text of each code."""
    code_of = {"": BLANK}
    codes = np.fromiter((code_of.setdefault(text, len(code_of)) for text in texts), np.int32)
    return codes, list(code_of)


def of_rows(
    source: str, choose: Choice, header: Sequence[str], body: Sequence[Sequence[Any]], first_row: int
) -> Sheet:
    """Make a sheet from rows in memory. The header is row `first_row` − 1, unless it proves to be data."""
    wanted = choose(header)
    positions = wanted.positions(header, f"{source}, row {first_row - 1}" if first_row > 1 else source)
    if wanted.unheaded:
        body = [header, *body]
        first_row = first_row - 1
    cells = (row[column] for column in positions.values() for row in body)
    codes, texts = interned(as_text(cell).replace("\r\n", "\n") for cell in cells)
    columns = dict(zip(positions, codes.reshape(len(positions), len(body)), strict=True))
    blank = np.flatnonzero(~np.any(list(columns.values()), axis=0)).tolist()
    unread_rows = {ONLY_OTHER_COLUMNS: sum(any(as_text(cell).strip() for cell in body[at]) for at in blank)}
    return Sheet(source, np.arange(len(body)) + first_row, columns, texts, wanted, header, [], unread_rows)


def numbered(codes: Ints, size: int) -> tuple[Ints, Ints]:
    """Number the codes (below `size`) as they first appear. Returns the numbers, and the code of each."""
    first = np.full(size, len(codes), np.int32)
    np.minimum.at(first, codes, np.arange(len(codes), dtype=np.int32))
    order = codes[np.sort(first[first < len(codes)])]
    first[order] = np.arange(len(order))
    return first[codes], order
