"""Sorts of several items into groups, as answers about their pairs."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from lesc.crowd import limits
from lesc.crowd.items import look_alikes
from lesc.crowd.words import plain
from lesc.files import limits as file_limits
from lesc.files.sheet import BLANK, Sheet, interned, numbered
from lesc.files.wording import quoted
from lesc.support.arrays import Floats, Ints
from lesc.support.errors import InputError


def _combined(first: Ints, second: Ints) -> Ints:
    """Return one number for each distinct combination of the two columns."""
    return np.unique(first.astype(np.int64) * (int(second.max()) + 1) + second, return_inverse=True)[1]


def _pairs_within(sort: Ints) -> tuple[Ints, Ints]:
    """Return the rows of each pair within a sort."""
    order, sizes = np.argsort(sort, kind="stable"), np.bincount(sort)
    later = np.repeat(np.cumsum(sizes), sizes) - np.arange(len(sort)) - 1
    first = np.repeat(np.arange(len(sort)), later)
    steps = np.arange(len(first)) - np.repeat(np.cumsum(later) - later, later) + 1
    return order[first], order[first + steps]


def _weights(sort: Ints, pile: Ints) -> Floats:
    """Return the weight of a pair in each sort. An item is placed once, however many pairs that decides.

    In a sort of G items into P piles, about 2(G − 1)/P pairs tell an item's pile from the next likeliest.
    P is the mean over the sorts of that size, so that a weight does not depend on what was answered.
    """
    sizes, piles = np.bincount(sort), np.bincount(sort[np.unique(pile, return_index=True)[1]])
    usual = np.bincount(sizes, piles) / np.maximum(np.bincount(sizes), 1)
    return np.minimum(np.maximum(usual[sizes], 2) / (2 * np.maximum(sizes - 1, 1)), 1)


def by_pile_id(sheet: Sheet) -> Sheet:
    """Return the sheet with each pile's name under "pile name", and under "group" its id if it has one."""
    names = sheet.columns["group"]
    ids = sheet.columns.get("pile id", names)
    piles = {"group": np.where(ids == BLANK, names, ids), "pile name": names}
    return replace(sheet, columns=sheet.columns | piles)


def look_alike_piles(sheet: Sheet) -> list[str]:
    """Return a warning if two piles of one sort may be one, typed in two ways."""
    if not any(sheet.texts[code].endswith(".") for code in np.unique(sheet.columns["group"])):
        return []
    keys = (sheet.columns[role].tolist() for role in ("question", "worker") if role in sheet.columns)
    piles = defaultdict[tuple[int, ...], dict[str, str]](dict)
    for code, *sort in zip(sheet.columns["group"].tolist(), *keys, strict=True):
        piles[tuple(sort)].setdefault(plain(sheet.texts[code]), sheet.texts[code])
    return next(filter(None, (look_alikes(list(names.values()), "piles") for names in piles.values())), [])


def as_pairs(sheet: Sheet) -> tuple[Sheet, Floats, Ints]:
    """Return the sheet of pairs, and the weight and the sort of each. Each row must have a group."""
    if not {"question", "worker"} & sheet.columns.keys():
        raise InputError(
            f"{sheet.source}: sorts need a question or a worker column, to tell one sort from another; name "
            "it with --question-column or --worker-column"
        )
    for role in ("item", "question" if "question" in sheet.columns else "worker"):
        if (blank := sheet.columns[role] == BLANK).any():
            raise sheet.fault(blank.argmax(), f"there is a group, but no {role}")
    nothing = np.zeros(len(sheet.rows), int)
    sort = _combined(sheet.columns.get("question", nothing), sheet.columns.get("worker", nothing))
    sort = numbered(sort, len(sort))[0]
    pile = _combined(sort, interned(map(plain, sheet.texts))[0][sheet.columns["group"]])
    placement = _combined(sort, sheet.columns["item"])
    _, first, same_item = np.unique(placement, return_index=True, return_inverse=True)
    if (twice := pile != pile[first][same_item]).any():
        item = sheet.texts[sheet.columns["item"][twice.argmax()]]
        before = sheet.rows[first[same_item[twice.argmax()]]]
        cause = f"{quoted(item)} is in another group of the same sort, in row {before}"
        raise sheet.fault(twice.argmax(), cause)
    once = np.isin(np.arange(len(sort)), first)
    sheet, sort, pile = sheet.only(once), sort[once], pile[once]
    sizes = np.bincount(sort)
    if sizes.max() > limits.SORT_ITEMS:
        row = (sort == sizes.argmax()).argmax()
        raise sheet.fault(row, f"this sort has {sizes.max():,} items; the limit is {limits.SORT_ITEMS:,}")
    if (pairs := sizes @ (sizes - 1) // 2) > file_limits.ROWS or not pairs:
        raise InputError(
            f"{sheet.source}: its sorts hold {pairs:,} pairs; there must be some, and the limit is "
            f"{file_limits.ROWS:,}"
        )
    left, right = _pairs_within(sort)
    columns = dict(left=sheet.columns["item"][left], right=sheet.columns["item"][right])
    columns["answer"] = len(sheet.texts) + (pile[left] == pile[right])
    if "worker" in sheet.columns:
        columns["worker"] = sheet.columns["worker"][left]
    paired = replace(sheet, rows=sheet.rows[left], columns=columns, texts=[*sheet.texts, "0", "1"])
    return paired, _weights(sort, pile)[sort[left]], sort[left]
