"""Noiseless yes-or-no queries on a block of a few elements, decoded optimally by listing every labelling."""

import itertools
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from lesc.support.arrays import Floats, Ints, tally

# Up to swapping yes and no, these are the functions that depend on both of two labels.
PAIR_FUNCTIONS = {"same": 0b1001, "00": 0b0001, "10": 0b0010, "01": 0b0100, "11": 0b1000}
LABEL, MAJORITY = 0b10, 0b11101000


class Query(NamedTuple):
    """Bit i of `function` is the answer when the elements' labels, the first lowest, spell the number i."""

    elements: tuple[int, ...]
    function: int

    def ask(self, labels: Ints) -> Ints:
        """For each row of labels."""
        spelt = labels[:, self.elements] @ (1 << np.arange(len(self.elements)))
        return self.function >> spelt & 1


@cache
def labellings(n: int) -> Ints:
    return np.arange(2**n)[:, None] >> np.arange(n) & 1


def chances(n: int, p: float) -> Floats:
    return np.where(labellings(n), p, 1 - p).prod(axis=1)


def answers(queries: Sequence[Query], labels: Ints) -> Ints:
    """For each row of labels, all its answers as the bits of one number."""
    return sum((query.ask(labels) << at for at, query in enumerate(queries)), np.zeros(len(labels), int))


def _masses(n: int, queries: Sequence[Query], p: float) -> Floats:
    """The chance of each label (axis 0) of each element (1) together with each set of answers (2)."""
    seen, weight = answers(queries, labellings(n)), chances(n, p)
    size = 2 ** len(queries)
    return np.array([[tally(seen, weight * (own == a), size) for own in labellings(n).T] for a in (0, 1)])


def decoder(n: int, queries: Sequence[Query], p: float) -> Ints:
    """The likeliest label of each element (column) for each set of answers (row)."""
    return _masses(n, queries, p).argmax(axis=0).T


def distortion(n: int, queries: Sequence[Query], p: float) -> float:
    """The expected share of wrong labels under that decoder.

    >>> distortion(3, [Query((0, 1, 2), MAJORITY)], 0.5)
    0.25
    """
    return float(_masses(n, queries, p).min(axis=0).sum() / n)


def all_pair_queries(n: int, functions: Sequence[int], single_labels: bool) -> list[Query]:
    pairs = [Query(pair, function) for pair in itertools.combinations(range(n), 2) for function in functions]
    return pairs + [Query((element,), LABEL) for element in range(n) if single_labels]


def exhaustive(
    n: int, candidates: Sequence[Query], m: int, priors: Sequence[float]
) -> Iterator[tuple[float, float]]:
    """For each p, over all designs of m candidates: the least distortion, and the least chance of any error.

    >>> next(exhaustive(3, all_pair_queries(3, [PAIR_FUNCTIONS["same"]], False), 2, [0.25]))
    (0.15625, 0.15625)
    """
    said = np.array([query.ask(labellings(n)) for query in candidates])
    designs = np.array(list(itertools.combinations(range(len(candidates)), m)), int)
    seen = (said[designs] << np.arange(m)[:, None]).sum(axis=1)
    cells, size = (seen + (np.arange(len(designs)) << m)[:, None]).ravel(), len(designs) << m
    for p in priors:
        weight = np.tile(chances(n, p), len(designs))
        total, wrong, likeliest = tally(cells, weight, size), np.zeros(size), np.zeros(size)
        for own in labellings(n).T:
            ones = tally(cells, weight * np.tile(own, len(designs)), size)
            wrong += np.minimum(ones, total - ones)
        np.maximum.at(likeliest, cells, weight)
        by_design = (len(designs), -1)
        least_wrong = wrong.reshape(by_design).sum(axis=1).min()
        yield float(least_wrong / n), float(1 - likeliest.reshape(by_design).sum(axis=1).max())
