"""Reading and writing spreadsheets."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter
from python_calamine import CalamineWorkbook

from lesc.files import escaping, limits
from lesc.files.sheet import Sheet, Wanted, as_text, interned, shown
from lesc.support.errors import InputError

# Cells with content beyond column Z.
_FAR_CELL = re.compile(rb'<c r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')


def _check_size(content: bytes, path: Path) -> None:
    """A small file can unpack to a huge one, and one far cell makes the reader hold all cells up to it."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise InputError(f"{path}: unpacks to more than {limits.WORKBOOK_BYTES:,} bytes; save it as CSV")
        for xml in (archive.read(name) for name in archive.namelist() if "worksheets/" in name):
            far = max(_FAR_CELL.findall(xml), key=lambda name: (len(name), name), default=b"Z")
            columns = sum((letter - ord("@")) * 26**place for place, letter in enumerate(reversed(far)))
            last_row = re.match(rb'<row r="(\d+)"', xml[xml.rfind(b"<row ") :])
            if last_row and columns * int(last_row[1]) > limits.WORKBOOK_CELLS:
                raise InputError(
                    f"{path}: a sheet spans more than {limits.WORKBOOK_CELLS:,} cells; save it as CSV"
                )


def _sheets(content: bytes, path: Path) -> dict[str, list[list[Any]]]:
    try:
        if content.startswith(b"PK"):
            _check_size(content, path)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names
        }
    except InputError:
        raise
    except Exception as error:  # Damage surfaces as any error of zip, zlib or XML.
        raise InputError(f"{path}: not a readable workbook ({error}); save it again as xlsx or CSV") from None


def read(content: bytes, path: Path, wanted: Wanted) -> Sheet:
    """From the first sheet that has the columns."""
    sheets = _sheets(content, path)
    headers = [
        (name, at, cells)
        for name, rows in sheets.items()
        for at, row in enumerate(rows[: limits.ROWS_ABOVE_HEADER + 1])
        if any(cells := list(map(as_text, row)))
    ]
    if not headers:
        raise InputError(f"{path}: the file is empty")
    name, at, cells = min(headers, key=lambda header: len(wanted.missing(header[2])))
    source = f"{path}, sheet {shown(name)}" if len(sheets) > 1 else str(path)
    positions, body = wanted.positions(cells, f"{source}, row {at + 1}"), sheets[name][at + 1 :]
    codes, texts = interned(
        as_text(row[column]).replace("\r\n", "\n") for column in positions.values() for row in body
    )
    others = dict.fromkeys(
        other for other, _, cells in headers if other != name and not wanted.missing(cells)
    )
    return Sheet(
        source,
        np.arange(len(body)) + at + 2,
        dict(zip(positions, codes.reshape(len(positions), len(body)), strict=True)),
        texts,
        [
            f"{path}: only sheet {shown(name)} was read, though {shown(other)} has the columns too."
            for other in others
        ],
    )


def to_bytes(columns: Mapping[str, Sequence[Any]], path: Path) -> bytes:
    """Texts go into text cells, which no spreadsheet runs or turns into numbers."""
    if (rows := max(map(len, columns.values()))) > limits.WORKBOOK_ROWS:
        raise InputError(f"{path}: {rows:,} rows do not fit in a workbook; write a .csv file")
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # So that the same table gives the same bytes.
        page, as_typed = book.add_worksheet(), book.add_format({"num_format": "@"})
        page.freeze_panes(1, 0)
        for column, (heading, cells) in enumerate(columns.items()):
            page.set_column(column, column, min(max(len(str(cell)) for cell in [heading, *cells]) + 3, 60))
            for row, cell in enumerate([heading, *cells]):
                if not isinstance(cell, str):
                    page.write_number(row, column, cell)
                elif cell:  # Reading takes a guarding apostrophe off, so a name's own needs a second.
                    page.write_string(
                        row, column, escaping.guarded(cell) if cell[0] == "'" else cell, as_typed
                    )
    return content.getvalue()
