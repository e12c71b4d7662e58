"""A list of the pairs that match, and of no others."""

import re
from collections.abc import Iterator
from itertools import product

from lesc.crowd.reading.options import Options
from lesc.crowd.reading.wide.table import WideTable
from lesc.crowd.reading.words import form, plain
from lesc.files.grid import Row
from lesc.files.wording import folded, listed
from lesc.support.errors import InputError


def _is_like(heading: str, cells: list[str]) -> bool:
    """Return whether the heading could be one of the items below it. A true one has a digit at most."""
    if digits := re.findall(r"\d", heading):
        return len(digits) > 1 or form(heading) in map(form, cells)
    return any(not re.search(r"\d", cell) and ("_" in cell or "_" not in heading) for cell in cells)


def _guess_header(table: WideTable, columns: list[int]) -> None:
    first = [table.header.cells[at] for at in columns]
    names = {item for at in columns for cell in table.column(at) for item in _items(cell, table.options)}
    first_items = [item for cell in first for item in _items(cell, table.options)]
    if names.intersection(first_items) or all(map(str.isdecimal, first_items)):
        table.first_row_is_data()
    elif list(map(folded, first)) != ["left", "right"] and all(
        map(_is_like, first, map(table.column, columns))
    ):
        table.warnings.append(
            f"{listed(first)} was read as the header. If it is a match, give --header left,right."
        )


def _items(cell: str, options: Options) -> list[str]:
    """Return the items that a cell lists. A program prints its list in brackets, and may quote each."""
    if not options.split:
        return [cell] if cell else []
    bracketed = re.fullmatch(r"\[(.*)\]|\{(.*)\}|c?\((.*)\)", cell, re.S)
    parts = (bracketed[bracketed.lastindex or 0] if bracketed else cell).split(options.split)
    return list(filter(None, (part.strip().strip("'\"" if bracketed else "") for part in parts)))


def _answers(cells: list[str], options: Options) -> Iterator[list[str]]:
    """An item without a match is paired with itself, which keeps it listed. A word of --skip is no item."""
    written = [_items(cell, options) for cell in cells]
    skipped = [item for items in written for item in items if options.skip and plain(item) in options.skip]
    sides = [[item for item in items if item not in skipped] for items in written]
    if len(sides) < 2 or not all(sides):
        first, *others = [item for side in sides for item in side] or [""]
        sides = [[first], others]
        if not others:
            yield [first, first, skipped[0] if skipped else ""]
    yield from ([left, right, "1"] for left, right in product(*sides))


def _columns(table: WideTable) -> list[int]:
    left, right = table.named("left"), table.named("right")
    if left is not None and right is not None:
        return [left, right]
    if len(table.free) > 2:
        table.pass_over_row_names()
    used = [at for at in table.free if table.header.cells[at] or table.column(at)]
    if len(used) < 2:  # --where may name one of the two.
        used = sorted({*used, *table.filters.values()})
    if len(used) != 2 and not (len(used) == 1 and table.options.split):
        raise InputError(
            f"{table.source}: has {len(used)} columns, and --layout matches takes two; name them with "
            "--left-column and --right-column"
        )
    if not table.options.header:
        _guess_header(table, used)
    return used


def pairs(table: WideTable) -> list[tuple[Row, list[str]]]:
    """Return the matches as pairs that were called the same."""
    table.account.layout = 'matches, with every row a "same" (--layout matches)'
    columns = _columns(table)
    table.take("left", columns[:1])
    table.take("right", columns[-1:])
    cells = ((row, [row.cells[at] for at in columns]) for row in table.body)
    return [(row, answer) for row, named in cells for answer in _answers(named, table.options)]
