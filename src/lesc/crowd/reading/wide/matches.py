"""A list of the pairs that match, and of no others."""

from collections.abc import Container

from lesc.crowd.reading.wide.table import WideTable
from lesc.crowd.reading.words import plain
from lesc.files.grid import Row
from lesc.files.wording import folded, listed
from lesc.support.errors import InputError


def _guess_header(table: WideTable, left: int, right: int) -> None:
    first = [table.header.cells[left], table.header.cells[right]]
    names = {*table.column(left), *table.column(right)}
    if names.intersection(first) or all(map(str.isdecimal, first)):
        table.first_row_is_data()
    elif list(map(folded, first)) != ["left", "right"]:
        table.warnings.append(
            f"{listed(first)} was read as the header. If it is a match, give --header left,right."
        )


def _as_answer(left: str, right: str, skip: Container[str]) -> list[str]:
    """A word of --skip stands for "no match". As the answer, it leaves the other item listed."""
    for item, other in ((left, right), (right, left)):
        if skip and plain(other) in skip:
            return ["", "", other] if plain(item) in skip else [item, item, other]
    return [left, right, "1"]


def pairs(table: WideTable) -> list[tuple[Row, list[str]]]:
    """Return the matches as pairs that were called the same."""
    table.account.layout = 'matches, with every row a "same" (--layout matches)'
    left = table.named("left")
    right = table.named("right")
    if left is None or right is None:
        used = [at for at in table.free if table.header.cells[at] or table.column(at)]
        if len(used) < 2:  # --where may name one of the two.
            used = sorted({*used, *table.filters.values()})
        if len(used) != 2:
            raise InputError(
                f"{table.source}: has {len(used)} columns, and --layout matches takes two; name them with "
                "--left-column and --right-column"
            )
        left, right = used
        if not table.options.header:
            _guess_header(table, left, right)
    table.take("left", [left])
    table.take("right", [right])
    return [(row, _as_answer(row.cells[left], row.cells[right], table.options.skip)) for row in table.body]
