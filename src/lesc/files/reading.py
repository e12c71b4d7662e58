"""Reading a user's file, in whichever format it was saved."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from lesc.files import delimited, escaping, json_records, layouts, limits, text
from lesc.files.sheet import Sheet
from lesc.files.wanted import Choice

WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"}


def _refuse_errors(sheet: Sheet) -> None:
    """Saved as text, they would all be one name."""
    errors = [code for code, cell in enumerate(sheet.texts) if cell in SPREADSHEET_ERRORS]
    for role, codes in sheet.columns.items():
        if (
            role.startswith(("left", "right", "item", "group"))
            and (rows := np.flatnonzero(np.isin(codes, errors))).size
        ):
            raise sheet.fault(
                rows[0],
                f"the {role.partition(':')[0]} is {sheet.texts[codes[rows[0]]]}, a spreadsheet's error",
            )


def read(path: Path, choose: Choice, encoding: str | None = None) -> Sheet:
    """The content decides the format, not the file's name."""
    content, source = text.read_bytes(path, limits.BYTES), text.name_of(path)
    layouts.refuse_other_formats(content, source)
    is_json = False
    if content.startswith(WORKBOOK_MARKS):
        from lesc.files import workbooks

        sheet = workbooks.read(content, source, choose)
    else:
        content, warnings = text.as_utf8(content, source, encoding)
        is_json = json_records.is_json(content)
        sheet = replace(
            (json_records if is_json else delimited).read(content, source, choose), warnings=warnings
        )
    if sheet.wanted.unheaded:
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
