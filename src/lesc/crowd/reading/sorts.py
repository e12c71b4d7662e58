"""Sorts of several items into groups, as answers about their pairs."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lesc.crowd import limits
from lesc.crowd.reading.account import Account
from lesc.crowd.reading.items import look_alikes
from lesc.crowd.reading.words import having, loosely
from lesc.files import limits as file_limits
from lesc.files.sheet import BLANK, Sheet, interned, numbered
from lesc.files.wording import listed, quoted
from lesc.support.arrays import Floats, Ints
from lesc.support.errors import InputError

NOT_SORTED = re.compile(r"[-‐‑‒–—−_.]+")


def _combined(first: Ints, second: Ints) -> Ints:
    """Return one number for each distinct combination of the two columns."""
    return np.unique(first.astype(np.int64) * (int(second.max()) + 1) + second, return_inverse=True)[1]


def _pairs_within(sort: Ints) -> tuple[Ints, Ints]:
    """Return the rows of each pair within a sort."""
    order = np.argsort(sort, kind="stable")
    sizes = np.bincount(sort)
    later = np.repeat(np.cumsum(sizes), sizes) - np.arange(len(sort)) - 1
    first = np.repeat(np.arange(len(sort)), later)
    steps = np.arange(len(first)) - np.repeat(np.cumsum(later) - later, later) + 1
    return order[first], order[first + steps]


class Sorts(NamedTuple):
    of_pair: Ints  # The sort that each pair is from.
    sizes: Ints  # The items in each sort.
    piles: Ints  # Its number of piles.


def weights(sizes: Ints, piles: Ints) -> Floats:
    """Return the weight of a pair in each sort. An item is placed once, however many pairs that decides.

    In a sort of G items into P piles, about 2(G − 1)/P pairs tell an item's pile from the next likeliest.
    P is the mean over the sorts of that size, so that a weight does not depend on what was answered.
    """
    usual = np.bincount(sizes, piles) / np.maximum(np.bincount(sizes), 1)
    return np.minimum(np.maximum(usual[sizes], 2) / (2 * np.maximum(sizes - 1, 1)), 1)


def by_pile_id(sheet: Sheet) -> Sheet:
    """Return the sheet with each pile's name under "pile name", and under "group" its id if it has one."""
    names = sheet.columns["group"]
    ids = sheet.columns.get("pile id", names)
    piles = {"group": np.where(ids == BLANK, names, ids), "pile name": names}
    return replace(sheet, columns=sheet.columns | piles)


def without_dashes(sheet: Sheet, account: Account) -> Sheet:
    """Empty each pile that is a dash or a dot, as people type for "not sorted". Beside + it is a pile."""
    names = {sheet.texts[code] for code in sheet.codes_in("pile name")}
    dashes = set() if "+" in names else set(filter(NOT_SORTED.fullmatch, names))
    if not dashes:
        return sheet
    account.notes.append(f"Read {listed(sorted(dashes))} as not sorted.")
    groups = np.where(having(sheet, "pile name", dashes), BLANK, sheet.columns["group"])
    return replace(sheet, columns=sheet.columns | {"group": groups})


def _pile_names(sheet: Sheet) -> list[list[str]]:
    """Return the names that each sort has for its piles."""
    keys = (sheet.columns[role].tolist() for role in ("question", "worker") if role in sheet.columns)
    piles = defaultdict[tuple[int, ...], list[str]](list)
    for code, *sort in dict.fromkeys(zip(sheet.columns["group"].tolist(), *keys, strict=True)):
        piles[tuple(sort)].append(sheet.texts[code])
    return list(piles.values())


def _spelt_in_two_ways(names: list[str]) -> list[str]:
    first_typed: dict[str, str] = {}
    for name in names:
        if (first := first_typed.setdefault(loosely(name), name)) != name:
            return [
                f"{quoted(first)} and {quoted(name)} were taken as one pile. If they are two, rename one."
            ]
    return look_alikes(names, "piles")


def _listing_several(names: list[str]) -> list[str]:
    parts = {name: {part.strip() for part in re.split("[,;|]", name)} - {""} for name in names}
    uses = Counter(part for each in parts.values() for part in each)
    lists = [name for name, each in parts.items() if len(each) > 1 and any(uses[part] > 1 for part in each)]
    if not lists:
        return []
    return [
        f"Cells such as {quoted(lists[0])} seem to list several piles, and each was taken as one pile of "
        "that name. An item can be in only one pile of a sort."
    ]


def doubts_about_piles(sheet: Sheet) -> list[str]:
    """Return a warning for each way in which a sort's cells may not be one pile each."""
    sorts = _pile_names(sheet)
    checks = (_spelt_in_two_ways, _listing_several)
    return [warning for check in checks for warning in next(filter(None, map(check, sorts)), [])]


def of_each_row(sheet: Sheet) -> Ints:
    """Return the sort that each row belongs to, numbered as they first appear."""
    nothing = np.zeros(len(sheet.rows), int)
    sort = _combined(sheet.columns.get("question", nothing), sheet.columns.get("worker", nothing))
    return numbered(sort, len(sort))[0]


def as_pairs(sheet: Sheet) -> tuple[Sheet, Sorts]:
    """Return the sheet of pairs, and the sorts that they are from. Each row must have a group."""
    if not {"question", "worker"} & sheet.columns.keys():
        raise InputError(
            f"{sheet.source}: sorts need a question or a worker column, to tell one sort from another; name "
            "it with --question-column or --worker-column"
        )
    for role in ("item", "question" if "question" in sheet.columns else "worker"):
        if (blank := sheet.columns[role] == BLANK).any():
            raise sheet.blank_fault(blank.argmax(), role, f"there is a group, but no {role}")
    sort = of_each_row(sheet)
    pile = _combined(sort, interned(map(loosely, sheet.texts))[0][sheet.columns["group"]])
    placement = _combined(sort, sheet.columns["item"])
    _, first, same_item = np.unique(placement, return_index=True, return_inverse=True)
    if (twice := pile != pile[first][same_item]).any():
        item = sheet.texts[sheet.columns["item"][twice.argmax()]]
        before = sheet.rows[first[same_item[twice.argmax()]]]
        cause = f"{quoted(item)} is in another group of the same sort, in row {before}"
        raise sheet.fault(twice.argmax(), f"{cause}; if these are two sorts, give --question-column")
    once = np.isin(np.arange(len(sort)), first)
    sheet = sheet.only(once)
    sort = sort[once]
    pile = pile[once]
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
    piles = np.bincount(sort[np.unique(pile, return_index=True)[1]])
    return paired, Sorts(sort[left], sizes, piles)
