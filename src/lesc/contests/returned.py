"""Reading what a user's decoder, design, oracle or metric has returned."""

import math
from numbers import Real
from typing import Any

import numpy as np

from lesc.answers import Answers
from lesc.designs import Pairs, pair_keys
from lesc.support.arrays import Ints

MOST_WORKERS = 10**7


class FaultError(ValueError):
    """Its message says what was returned, and what is wrong with that."""


def _array(given: Any, noun: str, length: int | None) -> np.ndarray:
    """Return so many numbers."""
    if np.ma.is_masked(given):
        raise FaultError(f"an array with masked {noun}s")
    try:
        values = np.asarray(given)
    except ValueError:
        raise FaultError(f"rows of unequal lengths, and not one list of {noun}s") from None
    if values.ndim == 0:
        raise FaultError(f"a value of the type {type(given).__name__}, and not an array or a list of {noun}s")
    if values.shape != (len(values) if length is None else length,):
        wanted = "it must be flat" if length is None else f"its length must be {length}"
        raise FaultError(f"an array of {noun}s of the shape {values.shape}; {wanted}")
    if values.dtype.kind not in "biuf":
        raise FaultError(f"values of the type {type(values.tolist()[0]).__name__}; {noun}s are numbers")
    return values


def _whole_numbers(given: Any, noun: str, length: int | None, most: int) -> Ints:
    values = _array(given, noun, length)
    if len(fractions := values[values != np.round(values.astype(float))]):
        raise FaultError(f"the {noun} {fractions[0]}; {noun}s are whole numbers")
    if len(outside := values[(values < 0) | (values > most)]):
        raise FaultError(f"the {noun} {outside[0]}; the range is 0 to {most}")
    return values.astype(int)


def _index(given: Any) -> np.ndarray | None:
    """Return the index of a pandas Series, or None for anything else."""
    return given.index.to_numpy() if hasattr(given, "iloc") else None


def _refuse_unaligned(*columns: Any) -> None:
    """Columns go together by position, so Series must not say otherwise."""
    indexes = [index for index in map(_index, columns) if index is not None]
    if not all(np.array_equal(index, indexes[0]) for index in indexes):
        raise FaultError("Series whose indexes differ; put them in one order, and return arrays")


def labels(given: Any, n: int, most: int) -> Ints:
    """Return each item's label. A Series says by its index which item each is of."""
    values = _whole_numbers(given, "label", n, most)
    index = _index(given)
    if index is None:
        return values
    if set(index.tolist()) != set(range(n)):
        raise FaultError(f"a Series whose index is not the items 0 to {n - 1}")
    return values[np.argsort(index)]


def pairs(given: Any, n: int) -> Pairs:
    try:
        first, second = given
    except (TypeError, ValueError):
        kind = type(given).__name__
        raise FaultError(f"a value of the type {kind}, and not two arrays, left and right") from None
    left = _whole_numbers(first, "item", None, n - 1)
    right = _whole_numbers(second, "item", len(left), n - 1)
    _refuse_unaligned(first, second)
    if len(alone := left[left == right]):
        raise FaultError(f"the item {alone[0]}, paired with itself")
    if not len(left):
        raise FaultError("no pairs")
    return left, right


def answers(given: Any, n: int, asked: Pairs, most: int) -> Answers:
    """Return the answers to these pairs. They may come in any order, and either way round."""
    if not isinstance(given, Answers):
        raise FaultError(f"a value of the type {type(given).__name__}, and not an Answers")
    if given.n != n:
        raise FaultError(f"answers about {given.n} items, and not {n}")
    count = len(asked[0])
    value = _whole_numbers(given.value, "answer", count, most)
    left, right = pairs((given.left, given.right), n)
    if not np.array_equal(np.sort(pair_keys(n, left, right)), np.sort(pair_keys(n, *asked))):
        raise FaultError("answers about other pairs than it was asked")
    worker = None if given.worker is None else _whole_numbers(given.worker, "worker", count, MOST_WORKERS)
    sort = None if given.sort is None else _whole_numbers(given.sort, "sort", count, MOST_WORKERS)
    weight = None if given.weight is None else _array(given.weight, "weight", count).astype(float)
    if weight is not None and len(faulty := weight[~(np.isfinite(weight) & (weight >= 0))]):
        raise FaultError(f"the weight {faulty[0]}; weights are finite, and not negative")
    _refuse_unaligned(*vars(given).values())
    return Answers(n, left, right, value, worker, weight, sort)


def score(given: Any) -> float:
    if not (isinstance(given, Real | np.bool_) and math.isfinite(given)):
        raise FaultError(f"{given!r:.60}, and not a finite number")
    return float(given)
