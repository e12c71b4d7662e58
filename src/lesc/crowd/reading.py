"""Reading a user's file, in whichever format it was saved."""

from pathlib import Path

from lesc import text
from lesc.crowd import delimited, formulas, limits
from lesc.crowd.table import Table, Wanted

WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read(path: Path, wanted: Wanted, encoding: str | None = None) -> Table:
    """The content decides the format, not the file's name."""
    content = text.read_bytes(path, limits.BYTES)
    if content.startswith(WORKBOOK_MARKS):
        from lesc.crowd import workbooks

        table = workbooks.read(content, path, wanted)
    else:
        table = delimited.read(content, path, wanted, encoding)
    table = table.tidied(wanted)
    if "'" in "".join(table.texts):
        table = table.rewritten(list(map(formulas.unguarded, table.texts)))
    return table
