"""Laying wide tables of sorts, and lists of matches, out in the long form that everything else reads."""

from dataclasses import replace

import numpy as np

from lesc.crowd.reading import mixtures
from lesc.crowd.reading.account import Account
from lesc.crowd.reading.options import Options
from lesc.crowd.reading.wide import item_per_row, matches, pile_per_row, sorter_per_row
from lesc.crowd.reading.wide.table import WideTable
from lesc.files import layouts
from lesc.files.grid import Grid
from lesc.files.sheet import Sheet, of_rows
from lesc.files.wanted import Wanted
from lesc.files.wording import quoted
from lesc.support.errors import InputError

SORTS = {"item-per-row": item_per_row, "sorter-per-row": sorter_per_row, "pile-per-row": pile_per_row}


def to_long(grid: Grid, options: Options) -> tuple[Sheet, Account]:
    """Return the table as rows of question, worker, item and group; or of left, right and answer."""
    table = WideTable(grid, options)
    if options.layout == "matches":
        roles = ["left", "right", "answer"]
        long = matches.pairs(table)
    elif layouts.is_symmetric(table.header.cells, [row.cells for row in table.body]):
        raise table.refusal(f"it seems to be {layouts.MATRIX}")
    else:
        roles = ["question", "worker", "item", "group", "pile id"]
        placed = list(SORTS[str(options.layout)].placements(table))
        like_pairs = {row.number for row in mixtures.last_rows_like_pairs(table.body)}
        items_above = {each.item for each in placed if each.row.number not in like_pairs}
        mixtures.check_wide(grid.source, grid.rows, items_above)
        long = [(row, cells) for row, *cells in placed]
    if not long:
        raise InputError(f"{grid.source}: holds no answers in the layout {quoted(str(options.layout))}")
    roles += table.filters
    cells = [[*cells, *(row.cells[at] for at in table.filters.values())] for row, cells in long]
    sheet = of_rows(grid.source, Wanted({role: role for role in roles}), roles, cells, 1)
    rows = np.array([row.number for row, _ in long])
    sheet = replace(sheet, rows=rows, header=table.header.cells, warnings=grid.warnings)
    return sheet.tidied(), table.closed_account()
