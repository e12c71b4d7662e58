"""Finding the cards of a sort among the columns that Qualtrics and Google Forms export."""

import re
from collections import defaultdict
from itertools import takewhile

from lesc.crowd.words import is_answer
from lesc.files.grid import Grid, Row
from lesc.files.wording import folded
from lesc.support.errors import InputError

Cards = dict[int, tuple[str, str]]  # The question and the item of each column.


def _headings(header: Row, body: list[Row]) -> tuple[list[re.Match[str] | None], list[Row]]:
    """Return each column's heading, split into a question and an item if it can be; and the answers."""
    marks = [at for at, row in enumerate(body[:2]) if any("ImportId" in cell for cell in row.cells)]
    if marks or (body and folded(body[0].cells[0]) in ("start date", "responseid", "response id")):
        # Qualtrics words the questions in a second row of headings, and may add a third.
        worded = [cell.replace(" – ", " - ") for cell in (header if marks == [0] else body[0]).cells]
        split = [re.fullmatch(r"(.+) - (.+)", cell, re.S) for cell in worded]
        codes = [re.sub(r"[_#]\d+$", "", code) for code in header.cells]
        for at, code in enumerate(codes):
            # An item's own name may hold a dash, so the question ends where its columns stop agreeing.
            cells = [cell for cell, other in zip(worded, codes, strict=True) if other == code]
            parts = zip(*(cell.split(" - ")[:-1] for cell in cells), strict=False)
            stem = " - ".join(each[0] for each in takewhile(lambda each: len(set(each)) == 1, parts))
            if stem and len(cells) > 1:
                split[at] = re.fullmatch(f"({re.escape(stem)}) - (.+)", worded[at], re.S)
        return split, body[max(marks, default=0) + 1 :]
    return [re.fullmatch(r"(.*?) ?\[(.+)\]", cell, re.S) for cell in header.cells], body


def cards(source: str, header: Row, body: list[Row]) -> tuple[Cards, list[Row]]:
    """Return the columns of the largest grid question, and of any with the same piles; and the answers."""
    if any(re.search(r"_\d+_GROUP$", code) for code in header.cells):
        raise InputError(
            f"{source}: holds a Qualtrics question of the kind Pick, Group and Rank, which is not read; give"
            " a row for each pile (sorter, pile, items) with --layout pile-per-row"
        )
    headings, body = _headings(header, body)
    by_question = defaultdict[str, dict[int, str]](dict)
    for at, heading in enumerate(headings):
        if heading:
            by_question[heading[1]][at] = heading[2].strip()

    def piles(columns: dict[int, str]) -> set[str]:
        return {row.cells[at] for row in body for at in columns} - {""}

    largest = max(by_question.values(), key=len, default={})
    if len(largest) < 2 or (len(largest) < len(header.cells) / 2 and not _is_export(header)):
        return {}, body
    questions = {
        name: columns
        for name, columns in by_question.items()
        if len(columns) > 1 and piles(columns) & piles(largest)
    }
    items = [item for columns in questions.values() for item in columns.values()]
    is_one_sort = len(set(items)) == len(items)  # A long list of cards may be spread over several questions.
    card_columns: Cards = {}
    for name, columns in questions.items():
        card_columns |= {at: ("" if is_one_sort else name, item) for at, item in columns.items()}
    return card_columns, body


def _is_export(header: Row) -> bool:
    names = {folded(name).replace(" ", "") for name in header.cells}
    return not names.isdisjoint({"timestamp", "startdate", "responseid"})


def holds_sorts(grid: Grid) -> bool:
    """Return whether it is such an export, with a grid question whose answers are not just yes and no."""
    header, *body = grid.below_titles()
    if not _is_export(header):
        return False
    card_columns, body = cards(grid.source, header, body)
    return not all(is_answer(row.cells[at]) for row in body for at in card_columns if row.cells[at])
