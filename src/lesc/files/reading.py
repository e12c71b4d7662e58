"""Reading a user's file, in whichever format it was saved."""

from pathlib import Path

from lesc.files import delimited, escaping, limits, text
from lesc.files.sheet import Sheet, Wanted

WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read(path: Path, wanted: Wanted, encoding: str | None = None) -> Sheet:
    """The content decides the format, not the file's name."""
    content = text.read_bytes(path, limits.BYTES)
    if content.startswith(WORKBOOK_MARKS):
        from lesc.files import workbooks

        sheet = workbooks.read(content, path, wanted)
    else:
        sheet = delimited.read(content, path, wanted, encoding)
    sheet = sheet.tidied(wanted)
    if "'" in "".join(sheet.texts):
        sheet = sheet.rewritten(list(map(escaping.unguarded, sheet.texts)))
    return sheet
