"""Reading and writing spreadsheets."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

import xlsxwriter
from python_calamine import CalamineWorkbook, SheetVisibleEnum
from xlsxwriter.utility import xl_rowcol_to_cell

from lesc.files import escaping, faulty_cells, layouts, limits
from lesc.files.grid import Grid
from lesc.files.sheet import ABOVE_HEADER, BLANK, Sheet, as_text, of_rows
from lesc.files.wanted import Choice, MissingColumnError, misfit
from lesc.files.wording import listed, quoted
from lesc.support.errors import InputError

# Cells with content beyond column Z.
_FAR_CELL = re.compile(rb'<c r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')


def _check_size(content: bytes, source: str) -> None:
    """Refuse a workbook that would take too much memory.

    A small file can unpack to a huge one, and one far cell makes the reader hold all cells up to it.
    """
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if not any(name.startswith(("xl/", "content.xml")) for name in archive.namelist()):
            raise InputError(
                f"{source}: seems to be a zip file, and no workbook; unpack it, and give the table in it"
            )
        if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
            raise InputError(
                f"{source}: unpacks to more than {limits.WORKBOOK_BYTES:,} bytes; save it as CSV"
            )
        for xml in (archive.read(name) for name in archive.namelist() if "worksheets/" in name):
            far = max(_FAR_CELL.findall(xml), key=lambda name: (len(name), name), default=b"Z")
            columns = faulty_cells.column_number(far.decode())
            last_row = re.match(rb'<row r="(\d+)"', xml[xml.rfind(b"<row ") :])
            if last_row and columns * int(last_row[1]) > limits.WORKBOOK_CELLS:
                raise InputError(
                    f"{source}: a sheet spans more than {limits.WORKBOOK_CELLS:,} cells; save it as CSV"
                )


@contextmanager
def _reporting_damage(source: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # Damage surfaces as any error of zip, zlib or XML.
        raise InputError(
            f"{source}: not a readable workbook ({error}); save it again as xlsx or CSV"
        ) from None


def _sheets(content: bytes, source: str) -> tuple[dict[str, list[list[Any]]], list[str]]:
    """Return the rows of each visible sheet, and the names of the hidden ones."""
    if content.startswith(b"PK"):
        _check_size(content, source)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    hidden = [sheet.name for sheet in book.sheets_metadata if sheet.visible != SheetVisibleEnum.Visible]
    visible = (name for name in book.sheet_names if name not in hidden)
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in visible}, hidden


def _is_xlsx(content: bytes) -> bool:
    return content.startswith(b"PK") and b"xl/workbook.xml" in content


def _refuse_faulty_cells(content: bytes, name: str, sheet: Sheet, header_row: int) -> list[str]:
    """Refuse errors and uncalculated formulas. Return a warning if the format hides them from us."""
    if not _is_xlsx(content):
        blank = any((codes == BLANK).any() for codes in sheet.columns.values())
        return [f"{sheet.source} is not xlsx, so a cell with an error reads as empty."] if blank else []
    columns = set(sheet.positions.values())
    for row, column, fault in faulty_cells.find(content, name):
        if row >= header_row and column - 1 in columns:
            raise InputError(f"{sheet.source}, cell {xl_rowcol_to_cell(row - 1, column - 1)}: {fault}")
    return []


def read(content: bytes, source: str, choose: Choice) -> Sheet:
    """Return the chosen columns from the first visible sheet that has them."""
    with _reporting_damage(source):
        sheets, hidden = _sheets(content, source)
    headers = []
    for name, rows in sheets.items():
        first_rows = [list(map(as_text, row)) for row in rows[: limits.ROWS_ABOVE_HEADER + 1]]
        top = [(at, cells) for at, cells in enumerate(first_rows) if any(cells)]
        headers += [(misfit(choose, cells, at == top[0][0]), name, at, cells) for at, cells in top]
    unread = f". Hidden sheets are not read: {listed(hidden)}" if hidden else ""
    if not headers:
        raise InputError(f"{source}: the file is empty{unread}")
    _, name, at, cells = min(headers, key=lambda header: header[0])
    place = f"{source}, sheet {quoted(name)}" if len(sheets) + len(hidden) > 1 else source
    body = sheets[name][at + 1 :]
    try:
        with layouts.explained(cells, (list(map(as_text, row)) for row in body)):
            sheet = of_rows(place, choose, cells, body, at + 2)
    except MissingColumnError as error:
        raise MissingColumnError(f"{error}{unread}") from None
    with _reporting_damage(source):
        warnings = _refuse_faulty_cells(content, name, sheet, at + 1)
    for other in dict.fromkeys(other for missing, other, _, _ in headers if other != name and not missing):
        warnings.append(
            f"{source}: only sheet {quoted(name)} was read, though {quoted(other)} has the columns too."
        )
    titles = sum(any(cell != "" for cell in row) for row in sheets[name][:at])
    return replace(sheet, warnings=warnings, unread_rows=sheet.unread_rows | {ABOVE_HEADER: titles})


def grid(content: bytes, source: str) -> Grid:
    """Return the first visible sheet that holds anything."""
    with _reporting_damage(source):
        sheets = {name: rows for name, rows in _sheets(content, source)[0].items() if rows}
        name = next(iter(sheets), "")
        if sheets and _is_xlsx(content):
            for row, column, fault in faulty_cells.find(content, name):
                raise InputError(f"{source}, cell {xl_rowcol_to_cell(row - 1, column - 1)}: {fault}")
    warnings = [f"{source}: only sheet {quoted(name)} was read."] if len(sheets) > 1 else []
    rows = (list(map(as_text, row)) for row in sheets.get(name, []))
    return Grid.of(source, enumerate(rows, 1), warnings)


def only_sheet(content: bytes, source: str) -> list[list[Any]]:
    """Return the rows of a workbook that has one sheet, and refuse any other."""
    with _reporting_damage(source):
        sheets, hidden = _sheets(content, source)
    filled = [rows for rows in sheets.values() if rows]
    if hidden or len(filled) != 1:
        raise InputError(f"{source}: has several sheets")
    return filled[0]


def to_bytes(columns: Mapping[str, Sequence[Any]], path: Path) -> bytes:
    """Return an xlsx file. Texts go into text cells, which no spreadsheet runs or turns into numbers."""
    if (rows := max(map(len, columns.values()))) > limits.WORKBOOK_ROWS:
        raise InputError(f"{path}: {rows:,} rows do not fit in a workbook; write a .csv file")
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # So that the same table gives the same bytes.
        page = book.add_worksheet()
        as_typed = book.add_format({"num_format": "@"})
        page.freeze_panes(1, 0)
        for column, (heading, cells) in enumerate(columns.items()):
            page.set_column(column, column, min(max(len(str(cell)) for cell in [heading, *cells]) + 3, 60))
            for row, cell in enumerate([heading, *cells]):
                if not isinstance(cell, str):
                    page.write_number(row, column, cell)
                elif cell:  # Reading takes a guarding apostrophe off, so a name's own needs a second.
                    text = escaping.guarded(cell) if cell[0] == "'" else cell
                    page.write_string(row, column, text, as_typed)
    return content.getvalue()
