"""What is wrong with the value that a user's decoder, design or oracle has returned, if anything is."""

from typing import Any

import numpy as np

from lesc.answers import Answers
from lesc.designs import Pairs, pair_keys


def _of_numbers(returned: Any, noun: str, length: int | None, most: float) -> str | None:
    """It must be so many whole numbers, from 0 to `most`."""
    try:
        values = np.asarray(returned)
    except ValueError:
        return f"rows of unequal lengths, and not one list of {noun}s"
    if values.ndim == 0:
        return f"a value of the type {type(returned).__name__}, and not an array or a list of {noun}s"
    if values.shape != (len(values) if length is None else length,):
        wanted = "it must be flat" if length is None else f"its length must be {length}"
        return f"an array of {noun}s of the shape {values.shape}; {wanted}"
    if values.dtype.kind not in "biuf":
        return f"values of the type {type(values.tolist()[0]).__name__}; {noun}s are whole numbers"
    if len(fractions := values[values != np.round(values.astype(float))]):
        return f"the {noun} {fractions[0]}; {noun}s are whole numbers"
    if len(outside := values[(values < 0) | (values > most)]):
        return f"the {noun} {outside[0]}; the range is 0 to {most}"
    return None


def of_labels(returned: Any, n: int, most: int) -> str | None:
    return _of_numbers(returned, "label", n, most)


def of_pairs(returned: Any, n: int) -> str | None:
    try:
        left, right = returned
    except (TypeError, ValueError):
        return f"a value of the type {type(returned).__name__}, and not two arrays, left and right"
    if fault := _of_numbers(left, "item", None, n - 1) or _of_numbers(right, "item", len(left), n - 1):
        return fault
    if len(alone := np.asarray(left)[np.equal(left, right)]):
        return f"the item {alone[0]}, paired with itself"
    return None if len(left) else "no pairs"


def of_answers(returned: Any, n: int, pairs: Pairs, most: int) -> str | None:
    if not isinstance(returned, Answers):
        return f"a value of the type {type(returned).__name__}, and not an Answers"
    if returned.n != n:
        return f"answers about {returned.n} items, and not {n}"
    count = len(pairs[0])
    fault = _of_numbers(returned.value, "answer", count, most) or of_pairs((returned.left, returned.right), n)
    if not fault and returned.worker is not None:
        fault = _of_numbers(returned.worker, "worker", count, 10**7)
    if fault:
        return fault
    answered = pair_keys(n, np.asarray(returned.left), np.asarray(returned.right))
    if not np.array_equal(np.sort(answered), np.sort(pair_keys(n, *pairs))):
        return "answers about other pairs than it was asked"
    return None
