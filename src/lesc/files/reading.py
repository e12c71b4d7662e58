"""Reading a user's file, in whichever format it was saved."""

import hashlib
from functools import cached_property
from pathlib import Path
from typing import Protocol

import numpy as np

from lesc.files import delimited, escaping, json_records, layouts, limits, text
from lesc.files.grid import Grid
from lesc.files.sheet import Sheet
from lesc.files.wanted import Choice
from lesc.support.errors import InputError

WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"}


def _refuse_errors(sheet: Sheet) -> None:
    """Refuse spreadsheet errors such as #N/A. Saved as text, they would all be read as one name."""
    errors = [code for code, cell in enumerate(sheet.texts) if cell in SPREADSHEET_ERRORS]
    for role, codes in sheet.columns.items():
        holds_names = role.startswith(("left", "right", "item", "group"))
        if holds_names and (rows := np.flatnonzero(np.isin(codes, errors))).size:
            cell = sheet.texts[codes[rows[0]]]
            raise sheet.fault(rows[0], f"the {role.partition(':')[0]} is {cell}, a spreadsheet's error")


class Table(Protocol):
    """A user's table, in a file or in memory."""

    source: str

    def read(self, choose: Choice) -> Sheet:
        """Return the chosen columns."""

    def grid(self) -> Grid:
        """Return every cell."""

    def sha256(self) -> str: ...


class File:
    """A table in a file, whose format is told by its content. It is read once, as standard input must be."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self.path = path
        self.source = text.name_of(path)
        self.encoding = encoding

    @cached_property
    def _stored(self) -> bytes:
        return text.read_stored(self.path, limits.BYTES)

    @cached_property
    def _content(self) -> bytes:
        content = text.unpacked(self._stored, self.source, limits.BYTES)
        layouts.refuse_other_formats(content, self.source)
        return content

    def sha256(self) -> str:
        """Return the hash of the bytes that were read."""
        return hashlib.sha256(self._stored).hexdigest()

    def grid(self) -> Grid:
        if self._content.startswith(WORKBOOK_MARKS):
            from lesc.files import workbooks

            table = workbooks.grid(self._content, self.source)
        else:
            content = text.as_utf8(self._content, self.source, self.encoding)
            if json_records.is_json(content):
                return json_records.grid(content, self.source)
            table = delimited.grid(content, self.source)
        for number, cells in table.rows:
            if errors := SPREADSHEET_ERRORS.intersection(cells):
                raise InputError(
                    f"{self.source}, row {number}: a cell is {min(errors)}, a spreadsheet's error"
                )
            cells[:] = map(escaping.unguarded, cells)
        return table

    def read(self, choose: Choice) -> Sheet:
        source = self.source
        is_json = False
        if self._content.startswith(WORKBOOK_MARKS):
            from lesc.files import workbooks

            sheet = workbooks.read(self._content, source, choose)
        else:
            content = text.as_utf8(self._content, source, self.encoding)
            is_json = json_records.is_json(content)
            reader = json_records if is_json else delimited
            sheet = reader.read(content, source, choose)
        if sheet.wanted.unheaded and not sheet.wanted.given_header:
            sheet.warnings.append(
                f"{source} has no header, so its columns were read as {', '.join(sheet.wanted.headings)}."
            )
        sheet = sheet.tidied()
        together = "".join(sheet.texts)
        if "#" in together:
            _refuse_errors(sheet)
        if "'" in together and not is_json:
            sheet = sheet.rewritten(list(map(escaping.unguarded, sheet.texts)))
        return sheet


def read(path: Path, choose: Choice, encoding: str | None = None) -> Sheet:
    return File(path, encoding).read(choose)
