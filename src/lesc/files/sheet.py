"""The wanted columns of a user's table, wherever it came from."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, time
from typing import Any

import numpy as np

from lesc.files import limits
from lesc.support.arrays import Bools, Ints
from lesc.support.errors import InputError

BLANK = 0


def shown(text: str) -> str:
    """For a message: short, and with no control characters for a terminal to obey."""
    return repr(text if len(text) <= 60 else text[:57] + "…")


def as_text(cell: Any) -> str:
    """A spreadsheet's or a DataFrame's cell, as it was typed."""
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return str(cell)


def composed(text: str) -> str:
    """One form for an accented letter, which some systems save as the letter and then the accent."""
    return unicodedata.normalize("NFC", text)


def _plain(heading: str) -> str:
    return " ".join(composed(heading).replace("\ufeff", "").split()).casefold()


@dataclass(frozen=True)
class Wanted:
    """The heading of the column for each role."""

    headings: Mapping[str, str]
    optional: Sequence[str] = ()

    @classmethod
    def of(cls, roles: str, renamed: Mapping[str, str | None], optional: str = "") -> "Wanted":
        """An optional column that the user has named is required."""
        headings = {role: renamed.get(role) or role for role in f"{roles} {optional}".split()}
        required = {
            role: name for role, name in headings.items() if role not in optional.split() or renamed.get(role)
        }
        taken = [_plain(name) for name in required.values()]
        if twice := next((name for name in taken if taken.count(name) > 1), None):
            raise InputError(f"the column {shown(twice)} is named for two roles")
        spare = {role: name for role, name in headings.items() if name not in taken and role not in required}
        return cls(required | spare, list(spare))

    def missing(self, cells: Sequence[str]) -> list[str]:
        present = set(map(_plain, cells))
        return [
            role
            for role, name in self.headings.items()
            if role not in self.optional and _plain(name) not in present
        ]

    def positions(self, cells: Sequence[str], place: str) -> dict[str, int]:
        """Where each role's column is in this header."""
        if missing := self.missing(cells):
            found = ", ".join(shown(cell.strip()) for cell in cells[:12])
            raise InputError(
                f"{place}: no column called {shown(self.headings[missing[0]])} among {found}; "
                f"add a header, or name the {missing[0]} column with --{missing[0]}-column"
            )
        plain = list(map(_plain, cells))
        for name in self.headings.values():
            if plain.count(_plain(name)) > 1:
                raise InputError(f"{place}: two columns are called {shown(name)}")
        return {
            role: plain.index(_plain(name)) for role, name in self.headings.items() if _plain(name) in plain
        }


@dataclass(frozen=True)
class Sheet:
    """Each cell is a code, which stands for `texts[code]`. `texts[BLANK]` is the empty text."""

    source: str
    rows: Ints  # The number that the user knows each row by.
    columns: dict[str, Ints]
    texts: list[str]
    warnings: list[str] = field(default_factory=list)

    def fault(self, row: int | np.integer[Any], cause: str) -> InputError:
        return InputError(f"{self.source}, row {self.rows[row]}: {cause}")

    def only(self, kept: Bools) -> "Sheet":
        if kept.all():
            return self
        return replace(
            self, rows=self.rows[kept], columns={role: codes[kept] for role, codes in self.columns.items()}
        )

    def rewritten(self, texts: list[str]) -> "Sheet":
        """With other texts for the codes; codes that now have the same text become one."""
        if texts == self.texts:
            return self
        codes, distinct = interned(texts)
        return replace(self, columns={role: codes[old] for role, old in self.columns.items()}, texts=distinct)

    def tidied(self, wanted: Wanted) -> "Sheet":
        """Without spaces around cells, empty rows, and the headers of further files that were joined on."""
        sheet = self.rewritten(list(map(str.strip, self.texts)))
        if not unicodedata.is_normalized("NFC", "\0".join(sheet.texts)):
            first_typed: dict[str, str] = {}
            sheet = sheet.rewritten([first_typed.setdefault(composed(text), text) for text in sheet.texts])
        if max(map(len, sheet.texts)) > limits.CELL_CHARACTERS:
            long = np.array([len(text) > limits.CELL_CHARACTERS for text in sheet.texts])
            if (
                rows := np.flatnonzero(np.any([long[codes] for codes in sheet.columns.values()], axis=0))
            ).size:
                raise sheet.fault(
                    rows[0], f"a cell is longer than the limit of {limits.CELL_CHARACTERS:,} characters"
                )
        kept = np.any([codes != BLANK for codes in sheet.columns.values()], axis=0)
        if len(sheet.columns) > 1:
            suspects = np.flatnonzero(kept)
            for role, codes in reversed(sheet.columns.items()):  # The last columns have few different texts.
                used, heading = np.flatnonzero(np.bincount(codes[suspects])), _plain(wanted.headings[role])
                suspects = suspects[
                    np.isin(codes[suspects], [code for code in used if _plain(sheet.texts[code]) == heading])
                ]
            kept[suspects] = False
        if not kept.any():
            raise InputError(f"{self.source}: has a header but no rows")
        return sheet.only(kept)


def interned(texts: Iterable[str]) -> tuple[Ints, list[str]]:
    """A code for each text, and the text of each code."""
    code_of = {"": BLANK}
    codes = np.fromiter((code_of.setdefault(text, len(code_of)) for text in texts), np.int32)
    return codes, list(code_of)


def numbered(codes: Ints, size: int) -> tuple[Ints, Ints]:
    """Number the codes (below `size`) as they first appear. Returns the numbers, and the code of each."""
    first = np.full(size, len(codes), np.int32)
    np.minimum.at(first, codes, np.arange(len(codes), dtype=np.int32))
    order = codes[np.sort(first[first < len(codes)])]
    first[order] = np.arange(len(order))
    return first[codes], order
