"""Mechanical Turk's batch results."""

import re
from dataclasses import replace

import numpy as np

from lesc.crowd.reading.options import Options
from lesc.crowd.reading.platforms.export import Export, Mark, has_any_spelling
from lesc.crowd.reading.words import having
from lesc.files.json_records import NESTED, inner_cells
from lesc.files.sheet import Sheet, interned
from lesc.files.wanted import Cells
from lesc.files.wording import folded, listed, quoted
from lesc.support.errors import InputError

STATUS = Mark("AssignmentStatus", "rejected rows", ("rejected",), ("approved", "accepted", "submitted"))
# A requester rejects work by writing a reason here, and uploading the file.
REJECT = Mark("Reject", "rejected rows", None)


def _marks(header: Cells) -> list[Mark]:
    return [STATUS, REJECT] if has_any_spelling(header, STATUS.heading, "Approve") else [STATUS]


EXPORT = Export(worker="WorkerId", marks=_marks)


def other_buttons(header: Cells, answer: str) -> list[str]:
    """Return the columns of the radio buttons beside this one. Each button has a column."""
    if not re.fullmatch(r"answer\..+\.\w+", answer):
        return []
    pattern = r"answer\..+\.on" if answer.endswith(".on") else re.escape(answer.rpartition(".")[0]) + r"\..+"
    return [name for name in header if re.fullmatch(pattern, folded(name)) and folded(name) != answer]


def buttons_read_alike(sheet: Sheet) -> list[str]:
    """Return a warning if "false" stands for more than one other radio button."""
    if "button:1" not in sheet.columns:
        return []
    unticked = having(sheet, "answer", {"false"})
    ticked = []
    for role in sheet.columns:
        if role.startswith("button:") and (having(sheet, role, {"true"}) & unticked).any():
            ticked.append(sheet.wanted.headings[role])
    if len(ticked) < 2:
        return []
    return [
        f"Rows that chose any of {listed(ticked)} were all read alike. Leave out those that are no answer, "
        "as with --where COLUMN=false."
    ]


def outer_heading(header: Cells, name: str) -> str:
    """Return the heading, or that of the column whose JSON holds the named field."""
    outer = (cell for cell in header if folded(name).startswith(folded(cell) + "."))
    return name if folded(name) in map(folded, header) else next(outer, name)


def with_inner_answers(sheet: Sheet, options: Options) -> Sheet:
    """Replace each answer cell that holds JSON by the field that the user has named."""
    roles = [role for role in sheet.columns if role.partition(":")[0] == "answer"]
    for role, name in zip(roles, options.columns.get("answer", ["answer"]), strict=False):
        heading = sheet.wanted.headings[role]
        field = folded(name).removeprefix(folded(heading) + ".")
        bracketed = [code for code in sheet.codes_in(role) if sheet.texts[code].startswith(("[", "{"))]
        records = {code: inner for code in bracketed if (inner := inner_cells(sheet.texts[code]))}
        if not records:
            continue
        keys = [key for record in records.values() for key, cell in record.items() if cell != NESTED]
        fields = {folded(key): key for key in keys}
        if field not in fields:
            names = listed([f"{heading}.{key}" for key in fields.values()], 12)
            raise InputError(
                f"{sheet.source}: {quoted(heading)} holds JSON; give --answer-column one of {names}"
            )
        recoded = np.arange(len(sheet.texts))
        recoded[list(records)] = len(sheet.texts) + np.arange(len(records))
        answers = [record.get(fields[field], "") for record in records.values()]
        codes, texts = interned([*sheet.texts, *answers])
        column = codes[recoded[sheet.columns[role]]]
        sheet = replace(sheet, columns=sheet.columns | {role: column}, texts=texts)
    return sheet
