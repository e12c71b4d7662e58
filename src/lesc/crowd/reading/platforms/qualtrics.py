"""Qualtrics' responses. A second row of headings words the questions, and a third may hold their ids."""

import re
from collections.abc import Sequence
from itertools import takewhile

from lesc.crowd.reading.platforms.export import Export, GridQuestion, Mark, has_any_spelling
from lesc.files.wanted import Cells
from lesc.files.wording import folded
from lesc.support.errors import InputError

# An export has either the words or their codes.
PREVIEWS = ("survey preview", "offline survey preview", "offline preview", "survey test", "1", "2", "17")
SPAM = ("spam", "preview spam", "survey preview spam", "imported spam", "ex spam", "8", "9", "12", "40")
NO_RESPONSE = PREVIEWS + SPAM
STATUS = Mark("Status", "previews, tests or spam", NO_RESPONSE, is_outside_study=True)
SEEN_BUT_UNANSWERED = ("-99", "−99", "-99.0")


def is_export(header: Cells) -> bool:
    return has_any_spelling(header, "StartDate") or has_any_spelling(header, "ResponseId")


def _marks(header: Cells) -> list[Mark]:
    # Many tables have a status that is 1, so it takes two of Qualtrics' own headings to believe its codes.
    own = ("StartDate", "EndDate", "ResponseId", "Finished", "RecordedDate", "Progress")
    if sum(has_any_spelling(header, name) for name in own) >= 2:
        return [STATUS]
    words = tuple(value for value in NO_RESPONSE if not value.isdecimal())
    return [STATUS._replace(values=words)] if is_export(header) else []


EXPORT = Export(marks=_marks)


def _split(codes: Cells, worded: Cells) -> list[tuple[str, str] | None]:
    split = [re.fullmatch(r"(.+) - (.+)", cell, re.S) for cell in worded]
    questions = [re.sub(r"[_#]\d+$", "", code) for code in codes]
    for at, question in enumerate(questions):
        # A card's own name may hold a dash, so the question ends where its columns stop agreeing.
        cells = [cell for cell, other in zip(worded, questions, strict=True) if other == question]
        parts = zip(*(cell.split(" - ")[:-1] for cell in cells), strict=False)
        stem = " - ".join(each[0] for each in takewhile(lambda each: len(set(each)) == 1, parts))
        if stem and len(cells) > 1:
            split[at] = re.fullmatch(f"({re.escape(stem)}) - (.+)", worded[at], re.S)
    return [parts and (parts[1], parts[2]) for parts in split]


def grid_question(source: str, header: Cells, below: Sequence[Cells]) -> GridQuestion | None:
    """Return the headings, if the two rows `below` the header show that they are Qualtrics'."""
    if any(re.search(r"_\d+_GROUP$", code) for code in header):
        raise InputError(
            f"{source}: holds a Qualtrics question of the kind Pick, Group and Rank, which is not read; give"
            " a row for each pile (sorter, pile, items) with --layout pile-per-row"
        )
    id_rows = [at for at, row in enumerate(below) if any("ImportId" in cell for cell in row)]
    if not (id_rows or (below and folded(below[0][0]) in ("start date", "responseid", "response id"))):
        return None
    worded = [cell.replace(" – ", " - ") for cell in (header if id_rows == [0] else below[0])]
    return GridQuestion("Qualtrics", _split(header, worded), max(id_rows, default=0) + 1, SEEN_BUT_UNANSWERED)
