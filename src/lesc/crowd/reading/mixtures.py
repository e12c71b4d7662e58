"""Refusing a table that is really two, such as sorts with a round of pairs appended."""

from collections.abc import Container, Sequence
from itertools import takewhile

import numpy as np

from lesc.crowd.reading.words import having, is_answer, number
from lesc.files.grid import Row
from lesc.files.sheet import BLANK, ONLY_OTHER_COLUMNS, Sheet
from lesc.support.arrays import Bools
from lesc.support.errors import InputError

TWO_FILES = (
    "give the tables as two files, which are decoded together: `lesc decode A B`, or a list of them in Python"
)
PAIRS_AMONG_SORTS = f"answers about pairs seem to start here, below the sorts; {TWO_FILES}"
HEADINGS = ({"left", "right"}, {"item", "group"})


def _without_items(sheet: Sheet) -> Bools:
    roles = [role for role in ("left", "right", "item") if role in sheet.columns]
    return np.all([sheet.columns[role] == BLANK for role in roles], axis=0)


def _refuse_other_columns(sheet: Sheet) -> None:
    """`pd.concat` gives each table its own columns, and leaves them empty in the other's rows."""
    if others := [codes != BLANK for role, codes in sheet.columns.items() if role.startswith("other:")]:
        of_other_table = np.all(others[:2], axis=0) & _without_items(sheet)
        if of_other_table.any():
            raise sheet.fault(
                of_other_table.argmax(), f"it is a row of another table, in other columns; {TWO_FILES}"
            )


def _refuse_another_header(sheet: Sheet) -> None:
    """Find it by its last column that was read, which has few different texts."""
    last = max(sheet.positions, key=sheet.positions.__getitem__)
    for row in np.flatnonzero(having(sheet, last, {"left", "right", "answer", "item", "group", "worker"}))[
        :100
    ]:
        cells = {sheet.texts[codes[row]].casefold() for codes in sheet.columns.values()}
        if any(headings <= cells for headings in HEADINGS) and len(cells & {"answer", "question", "worker"}):
            raise sheet.fault(row, f"another table starts here, with another header; {TWO_FILES}")


def _refuse_pairs_below_sorts(sheet: Sheet) -> None:
    """Such rows end the table, start with two items, and hold a yes or a no.

    Numbered sorts can do all that by chance, so the rows must also break with those above.
    """
    at_position = {at: sheet.columns[role] for role, at in sheet.positions.items()}
    names = [codes for at, codes in at_position.items() if at < 2]
    later = [codes for at, codes in at_position.items() if at >= 2]
    if not (names and later):
        return
    words = [code for code in np.unique(later).tolist() if is_answer(sheet.texts[code])]
    has_word = np.asarray(np.isin(later, words).any(axis=0))
    in_tail = np.logical_and.accumulate(has_word[::-1])[::-1]
    like_a_pair = in_tail & np.isin(names, sheet.columns["item"]).all(axis=0)
    sort = np.array([sheet.columns[role] for role in ("question", "worker") if role in sheet.columns])
    if not (like_a_pair.any() and len(sort)):
        return
    starts_a_sort = np.append(True, (sort[:, 1:] != sort[:, :-1]).any(axis=0))
    is_alone = starts_a_sort & np.append(starts_a_sort[1:], True)

    # Above, each sort's rows stand together. From here on, most stand alone.
    if (lone := np.flatnonzero(like_a_pair & is_alone)).size:
        first = lone[0]
        is_numbered = all(number(sheet.texts[codes[first]]) is not None for codes in names)
        were_together = starts_a_sort[:first].sum() > is_numbered and is_alone[:first].mean() < 0.1
        if were_together and len(lone) > is_numbered and len(lone) >= (len(is_alone) - first) / 2:
            raise sheet.fault(first, PAIRS_AMONG_SORTS)
    # Or nothing above is called "yes" or "no".
    first = int((like_a_pair & starts_a_sort).argmax())
    new_words = [
        code for code in np.setdiff1d(words, np.array(later)[:, :first]) if len(sheet.texts[code]) > 1
    ]
    with_new_word = like_a_pair & np.isin(later, new_words).any(axis=0)
    if first and starts_a_sort[first:].sum() >= 2 and with_new_word[first:].mean() > 0.5:
        raise sheet.fault(first, PAIRS_AMONG_SORTS)


def check_long(sheet: Sheet) -> None:
    """Refuse a long table that holds another, and warn of one that may."""
    _refuse_other_columns(sheet)
    _refuse_another_header(sheet)
    if "group" in sheet.columns:
        _refuse_pairs_below_sorts(sheet)
    strangers = sheet.unread_rows.get(ONLY_OTHER_COLUMNS, 0) + int(_without_items(sheet).sum())
    if strangers > max(len(sheet.rows) / 10, 1):
        sheet.warnings.append(
            f"{strangers:,} rows of {sheet.source} name no item in the columns that were read. If they are "
            f"another table's, {TWO_FILES}."
        )


def last_rows_like_pairs(body: Sequence[Row]) -> list[Row]:
    """Return the rows that end a wide table with two cells, a yes or a no, and at most a worker."""

    def is_like_a_pair(row: Row) -> bool:
        return (
            len(row.cells) > 2 and all(row.cells[:2]) and is_answer(row.cells[2]) and not any(row.cells[4:])
        )

    return list(takewhile(is_like_a_pair, reversed(body)))[::-1]


def check_wide(source: str, rows: Sequence[Row], items_above: Container[str]) -> None:
    """Refuse a wide table that holds pairs. `items_above` are those above its last rows like pairs."""
    for row in rows:
        if {"left", "right", "answer"} <= set(map(str.casefold, row.cells)):
            raise InputError(
                f"{source}, row {row.number}: it has the headings of a table of pairs; {TWO_FILES}"
            )
    pairs = [
        row for row in last_rows_like_pairs(rows[1:]) if all(cell in items_above for cell in row.cells[:2])
    ]
    is_numbered = all(cell.isdecimal() for row in pairs for cell in row.cells[:3])
    if len(pairs) >= (3 if is_numbered else 1):
        raise InputError(f"{source}, row {pairs[0].number}: {PAIRS_AMONG_SORTS}")
