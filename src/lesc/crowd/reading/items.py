"""Tables with one row per item."""

import unicodedata
from collections.abc import Mapping, Sequence

import numpy as np

from lesc.crowd import limits
from lesc.files.sheet import BLANK, Sheet, numbered
from lesc.files.wanted import Cells, Wanted
from lesc.files.wording import composed, listed, quoted
from lesc.support.errors import InputError


def wanted(renamed: Mapping[str, str | None], labelled: bool = False) -> Wanted:
    return Wanted.of("item label", renamed, optional="source") if labelled else Wanted.of("item", renamed)


def heading(name: str | None, shared: bool, header: Cells) -> str:
    """Return the item column's heading. A `name` that is `shared` with the answers may be theirs alone."""
    as_named = wanted(dict(item=name))
    return "item" if shared and as_named.missing(header) else as_named.headings["item"]


def check_count(source: str, items: int) -> None:
    if items > limits.ITEMS:
        raise InputError(f"{source}: has {items:,} items; the limit is {limits.ITEMS:,}")


def names(sheet: Sheet, by_source: bool = False) -> list[str]:
    """Return the items' names, and refuse a repeat. With `by_source`, two tables may share a name."""
    codes = sheet.columns["item"]
    check_count(sheet.source, len(codes))
    if (codes == BLANK).any():
        raise sheet.fault((codes == BLANK).argmax(), "there is a label, but no item")
    numbers, _ = numbered(codes, len(sheet.texts))
    if by_source:
        keys = sheet.columns["source"].astype(np.int64) * len(codes) + numbers
        numbers, _ = numbered(np.unique(keys, return_inverse=True)[1], len(codes))
    if (repeats := np.flatnonzero(numbers != np.arange(len(codes)))).size:
        row = repeats[0]
        item = quoted(sheet.texts[codes[row]])
        raise sheet.fault(row, f"duplicate item {item}, first in row {sheet.rows[numbers[row]]}")
    return list(map(sheet.texts.__getitem__, codes.tolist()))


def match_keys(names: Sequence[str], sources: Sequence[str] | None = None) -> list[str]:
    """Return the keys by which two tables' items are matched: the name, and the source if there is one."""
    keys = list(map(composed, names))
    if sources is None:
        return keys
    return [f"{source}\0{key}" for source, key in zip(sources, keys, strict=True)]


def needs_source_column(table: str, sources: Sequence[str]) -> InputError:
    """Return the error for a table whose names alone do not tell the items of these sources apart."""
    choices = listed(sorted(set(sources)))
    return InputError(f"{table}: some names are in both tables, so it needs a source column, with {choices}")


def refuse_two_spellings(source: str, items: list[str]) -> None:
    """Refuse 11 beside 11.0. pandas writes an id in the second way where its column has an empty cell."""
    if ".0\0" not in "\0".join(items) + "\0":
        return
    whole = {item for item in items if item.isdecimal()}
    for item in items:
        if item.endswith(".0") and item.removesuffix(".0") in whole:
            raise InputError(
                f"{source}: {quoted(item.removesuffix('.0'))} and {quoted(item)} may be one item or two. "
                "If they are one, write the ids as whole numbers; if they are two, rename one"
            )


def look_alikes(items: list[str], what: str = "items") -> list[str]:
    """Return a warning if two names may be one, typed in two ways."""
    together = "\0".join(items) + "\0"
    folded = unicodedata.normalize("NFKC", together).casefold().replace(".\0", "\0").replace("  ", " ")
    if folded == together or len(set(keys := folded.split("\0")[:-1])) == len(items):
        return []
    first: dict[str, str] = {}
    pairs = []
    for key, item in zip(keys, items, strict=False):
        if first.setdefault(key, item) != item:
            pairs.append((first[key], item))
    if not pairs:
        return []
    one, other = map(quoted, pairs[0])
    return [
        f"{one} and {other} were taken as two {what} ({len(pairs):,} such pairs in all). "
        "If they are one, spell them alike."
    ]
