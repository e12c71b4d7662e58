"""Tables with one row per item."""

from collections.abc import Mapping

import numpy as np

from lesc.crowd import limits
from lesc.crowd.table import BLANK, Table, Wanted, numbered, shown
from lesc.errors import InputError


def wanted(renamed: Mapping[str, str | None], labelled: bool = False) -> Wanted:
    return Wanted.of("item label" if labelled else "item", renamed)


def names(table: Table) -> list[str]:
    codes = table.columns["item"]
    if len(codes) > limits.ITEMS:
        raise InputError(f"{table.source}: has {len(codes):,} items; the limit is {limits.ITEMS:,}")
    if (codes == BLANK).any():
        raise table.fault((codes == BLANK).argmax(), "there is a label, but no item")
    numbers, _ = numbered(codes, len(table.texts))
    if (repeats := np.flatnonzero(numbers != np.arange(len(codes)))).size:
        row = repeats[0]
        raise table.fault(
            row, f"duplicate item {shown(table.texts[codes[row]])}, first in row {table.rows[numbers[row]]}"
        )
    return list(map(table.texts.__getitem__, codes.tolist()))
