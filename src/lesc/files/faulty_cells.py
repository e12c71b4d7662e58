"""Finding the cells of an xlsx sheet that hold an error or an uncalculated formula. Both read as empty."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree


def column_number(letters: str) -> int:
    """Return the number of a spreadsheet's column.

    >>> column_number("A"), column_number("AB")
    (1, 28)
    """
    return sum((ord(letter) - ord("@")) * 26**place for place, letter in enumerate(reversed(letters)))


def _xml_of(archive: zipfile.ZipFile, name: str) -> bytes:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    sheet = next(sheet for sheet in book.iterfind(".//{*}sheet") if sheet.get("name") == name)
    wanted = next(value for key, value in sheet.attrib.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(link.attrib["Target"] for link in links if link.get("Id") == wanted)
    return archive.read(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/"))


def _cells(xml: bytes) -> Iterator[tuple[int, int, ElementTree.Element]]:
    number = 0
    for _, row in ElementTree.iterparse(io.BytesIO(xml)):
        if row.tag.rpartition("}")[2] == "row":
            number, column = int(row.get("r", number + 1)), 0
            for cell in row:
                column = column_number(cell.get("r", "").rstrip("0123456789")) or column + 1
                yield number, column, cell
            row.clear()


def find(content: bytes, name: str) -> list[tuple[int, int, str]]:
    """Return the row, the column (both from 1) and the fault of each such cell in the named sheet."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        xml = _xml_of(archive, name)
        never_calculated = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    if not re.search(rb"t=[\"']e[\"']|<(\w+:)?f[ />]", xml):
        return []
    faults, formulas = [], []
    for row, column, cell in _cells(xml):
        value = cell.findtext("{*}v")
        if cell.get("t") == "e":
            faults.append((row, column, f"holds the error {value!r}"))
        elif cell.find("{*}f") is not None:
            formulas.append((row, column, value, cell.get("t") == "str"))
    # Some programs store 0 for every formula, and leave the spreadsheet to work them out.
    placeholders = never_calculated and all(value == "0" for _, _, value, _ in formulas)
    for row, column, value, is_text in formulas:
        if placeholders or value is None or not (value or is_text):
            fault = "is a formula with no stored value; open the file in a spreadsheet and save it"
            faults.append((row, column, fault))
    return sorted(faults)
