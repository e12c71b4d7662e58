"""Combining many copies of one thing in logarithmically many steps."""

from collections.abc import Callable
from typing import TypeVar

Item = TypeVar("Item")


def repeat(item: Item, count: int, combine: Callable[[Item, Item], Item]) -> Item:
    """`count` ≥ 1 copies of `item`, combined.

    >>> repeat("ab", 3, str.__add__)
    'ababab'
    """
    result = item
    for bit in f"{count:b}"[1:]:
        result = combine(result, result)
        if bit == "1":
            result = combine(result, item)
    return result
