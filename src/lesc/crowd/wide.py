"""Turning wide tables of sorts, and lists of matches, into the long form that everything else reads."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lesc.crowd import survey_tools
from lesc.crowd.options import Options
from lesc.files.grid import Grid, Row
from lesc.files.sheet import Sheet, of_rows
from lesc.files.wanted import Wanted
from lesc.files.wording import folded, listed, quoted
from lesc.support.errors import InputError

SORTER = re.compile(
    r"((sorter|worker|participant|respondent|response|subject|person|user|rater|judge)s?|name|id)[\W_]*(id|name|no)?"
)
ABOUT_THE_SORTER = re.compile(
    r"timestamp|date|time|e-?mail( address)?|age|gender|comments?|notes?|duration.*"
)
PILE = re.compile(r"(pile|group|category|cluster)[\W_]*(id|name|label)?")

MISSING = ("NA", "N/A", "n/a", "NaN", "nan", "NULL")  # How R, pandas and people write an empty cell.


class Placed(NamedTuple):
    """One item in one pile. `pile_id` is needed only where two piles may have one name."""

    row: Row
    question: str
    worker: str
    item: str
    group: str
    pile_id: str = ""


def _position(grid: Grid, header: Row, name: str) -> int:
    return Wanted({"named": name}).positions(header.cells, f"{grid.source}, row {header.number}")["named"]


def _named_position(grid: Grid, header: Row, options: Options, role: str) -> int | None:
    return _position(grid, header, name) if (name := options.named().get(role)) else None


def _note_unread(grid: Grid, header: Row, body: Sequence[Row], read: Iterable[int | None], what: str) -> None:
    others = set(range(len(header.cells))) - set(read)
    if names := [header.cells[at] for at in sorted(others) if any(row.cells[at] for row in body)]:
        grid.warnings.append(f"These columns were not read as {what}: {listed(names, 8)}.")


def _item_per_row(grid: Grid, header: Row, body: list[Row], options: Options) -> Iterator[Placed]:
    item, sorters = _named_position(grid, header, options, "item"), list[int]()
    if item is None:
        item = next((at for at, name in enumerate(header.cells) if folded(name) in ("item", "card")), 0)
    where_columns = {_position(grid, header, condition.column) for condition in options.where}
    for at in range(len(header.cells)):
        piles = [row.cells[at] for row in body if row.cells[at]]
        # A column in which no two items share a pile holds their ids or descriptions.
        if at not in (item, *where_columns) and (len(set(piles)) < len(piles) or len(piles) < len(body)):
            sorters.append(at)
    read = [item, *where_columns, *sorters]
    _note_unread(grid, header, body, read, "sorters, since no two items share a value")
    for at in sorters:
        sorter = header.cells[at] or f"column {at + 1}"
        if any(row.cells[at] for row in body):
            yield from (Placed(row, str(at), sorter, row.cells[item], row.cells[at]) for row in body)


def _sorter_column(header: Row, body: list[Row]) -> int | None:
    """Return the column that is headed as sorters are; or the first, if its values are unlike piles."""
    headed = (at for at, name in enumerate(header.cells) if SORTER.fullmatch(folded(name)))
    firsts = [row.cells[0] for row in body]
    recurring = sum(row.cells[0] in row.cells[1:] for row in body)
    counts_up = len(body) > 2 and firsts == [str(number + 1) for number in range(len(body))]
    names_rows = len(set(firsts)) == len(body) and (counts_up or recurring < len(body) / 2)
    return next(headed, 0 if names_rows or not header.cells[0] else None)


def _sorter_per_row(grid: Grid, header: Row, body: list[Row], options: Options) -> Iterator[Placed]:
    cards, body = survey_tools.cards(grid.source, header, body)
    sorter = _named_position(grid, header, options, "worker")
    sorter = _sorter_column(header, body) if sorter is None else sorter
    if not cards:
        others = {sorter, *(_position(grid, header, condition.column) for condition in options.where)}
        cards = {
            at: ("", name)
            for at, name in enumerate(header.cells)
            if name and at not in others and not ABOUT_THE_SORTER.fullmatch(folded(name))
        }
    # A column that was only guessed to hold the sorters is reported with the unread ones.
    heading = "" if sorter is None else header.cells[sorter]
    is_guess = heading and not SORTER.fullmatch(folded(heading))
    _note_unread(grid, header, body, [*cards, None if is_guess else sorter], "items")
    for row in body:
        worker = (sorter is not None and row.cells[sorter]) or f"row {row.number}"
        for at, (question, item) in cards.items():
            yield Placed(row, f"{row.number} {question}", worker, item, row.cells[at])


def _pile_per_row(grid: Grid, header: Row, body: list[Row], options: Options) -> Iterator[Placed]:
    if len(header.cells) < 3:
        raise InputError(
            f"{grid.source}: --layout pile-per-row takes a sorter, a pile's name and then its items"
        )
    is_headed = SORTER.fullmatch(folded(header.cells[0])) or PILE.fullmatch(folded(header.cells[1]))
    if not (options.header or is_headed):
        body = [header, *body]
    in_one_cell, sorter = not any(cell for row in body for cell in row.cells[3:]), ""
    if in_one_cell:
        grid.warnings.append(
            "Each pile has one cell of items, which was split at commas, semicolons and line breaks."
        )
    for row in body:
        if not (sorter := row.cells[0] or sorter):  # A merged cell is empty below its first row.
            raise InputError(f"{grid.source}, row {row.number}: there is a pile, but no sorter")
        items = map(str.strip, re.split("[,;\n]", row.cells[2])) if in_one_cell else row.cells[2:]
        for item in filter(None, items):
            yield Placed(row, sorter, sorter, item, row.cells[1], f"row {row.number}")


def _matches(grid: Grid, header: Row, body: list[Row], options: Options) -> list[tuple[Row, list[str]]]:
    left, right = (_named_position(grid, header, options, side) for side in ("left", "right"))
    if left is None or right is None:
        used = [at for at in range(len(header.cells)) if any(row.cells[at] for row in [header, *body])]
        if len(used) != 2:
            raise InputError(
                f"{grid.source}: has {len(used)} columns, and --layout matches takes two; name them with "
                "--left-column and --right-column"
            )
        left, right = used
        names = {cell for row in body for cell in row.cells if cell}
        first = [header.cells[left], header.cells[right]]
        if not options.header and (names.intersection(first) or all(map(str.isdecimal, first))):
            body = [header, *body]
        elif not options.header and list(map(folded, first)) != ["left", "right"]:
            grid.warnings.append(
                f"{listed(first)} was read as the header. If it is a match, give --header left,right."
            )
    body = [row for row in body if row.cells != header.cells or row is header]
    return [(row, [row.cells[left], row.cells[right], "1"]) for row in body]


def _header_and_body(grid: Grid, options: Options) -> tuple[Row, list[Row]]:
    rows, width = grid.rows, len(grid.rows[0].cells)
    if options.header:
        return Row(0, [*options.header, *[""] * width][:width]), rows
    header, *body = grid.below_titles()
    return header, body


def _empty_missing_cells(grid: Grid, rows: list[Row]) -> None:
    """Empty the cells that say NA or the like, except in the first column, and warn of it."""
    missing = [(row, at) for row in rows for at, cell in enumerate(row.cells) if at and cell in MISSING]
    for row, at in missing:
        row.cells[at] = ""
    if missing:
        first = missing[0][0].number
        grid.warnings.append(
            f"{len(missing):,} cells such as NA were read as empty, the first in row {first}."
        )


def to_long(grid: Grid, options: Options) -> Sheet:
    """Return the table as rows of question, worker, item and group; or of left, right and answer."""
    header, body = _header_and_body(grid, options)
    if options.layout == "matches":
        roles, long = ["left", "right", "answer"], _matches(grid, header, body, options)
    else:
        layouts = {
            "item-per-row": _item_per_row,
            "sorter-per-row": _sorter_per_row,
            "pile-per-row": _pile_per_row,
        }
        body = [row for row in body if row.cells != header.cells]  # Further files may have been joined on.
        may_lack_header = options.layout == "pile-per-row"
        _empty_missing_cells(grid, [header, *body] if may_lack_header else body)
        roles = ["question", "worker", "item", "group", "pile id"]
        long = [(row, cells) for row, *cells in layouts[str(options.layout)](grid, header, body, options)]
    if not long:
        raise InputError(f"{grid.source}: holds no answers in the layout {quoted(str(options.layout))}")
    where_columns = [_position(grid, header, condition.column) for condition in options.where]
    roles += [f"where:{at}" for at in range(len(where_columns))]
    cells = [[*cells, *(row.cells[at] for at in where_columns)] for row, cells in long]
    sheet = of_rows(grid.source, Wanted({role: role for role in roles}), roles, cells, 1)
    return replace(sheet, rows=np.array([row.number for row, _ in long]), warnings=grid.warnings).tidied()
