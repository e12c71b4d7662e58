"""Tables with one row per item."""

import unicodedata
from collections.abc import Mapping

import numpy as np

from lesc.crowd import limits
from lesc.crowd.table import BLANK, Table, Wanted, numbered, shown
from lesc.errors import InputError


def wanted(renamed: Mapping[str, str | None], labelled: bool = False) -> Wanted:
    return Wanted.of("item label" if labelled else "item", renamed)


def check_count(table: Table, items: int) -> None:
    if items > limits.ITEMS:
        raise InputError(f"{table.source}: has {items:,} items; the limit is {limits.ITEMS:,}")


def names(table: Table) -> list[str]:
    codes = table.columns["item"]
    check_count(table, len(codes))
    if (codes == BLANK).any():
        raise table.fault((codes == BLANK).argmax(), "there is a label, but no item")
    numbers, _ = numbered(codes, len(table.texts))
    if (repeats := np.flatnonzero(numbers != np.arange(len(codes)))).size:
        row = repeats[0]
        raise table.fault(
            row, f"duplicate item {shown(table.texts[codes[row]])}, first in row {table.rows[numbers[row]]}"
        )
    return list(map(table.texts.__getitem__, codes.tolist()))


def look_alikes(items: list[str]) -> list[str]:
    """A warning if two names may be one item, typed in two ways."""
    together = "\0".join(items) + "\0"
    folded = unicodedata.normalize("NFKC", together).casefold().replace(".\0", "\0").replace("  ", " ")
    if folded == together or len(set(keys := folded.split("\0")[:-1])) == len(items):
        return []
    first: dict[str, str] = {}
    pairs = [
        (first[key], item)
        for key, item in zip(keys, items, strict=False)
        if first.setdefault(key, item) != item
    ]
    return [
        f"{shown(one)} and {shown(other)} were taken as two items ({len(pairs):,} such pairs in all). If "
        f"they are one, spell them alike."
        for one, other in pairs[:1]
    ]
