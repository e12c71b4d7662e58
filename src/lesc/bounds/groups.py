"""Theorems 1 and 2 and Lemma 1: labelling groups by their majority, for 0 < p < ½."""

import math

import numpy as np
from numpy.typing import ArrayLike

from lesc.bounds import binomial
from lesc.bounds.information import divergence_from_half
from lesc.support.arrays import Floats, Ints


def saving(n: int, p: float) -> float:
    """D(½‖p)/log n.

    Theorems 1 and 2 save a multiple of this share of the queries.

    >>> round(saving(1024, 0.1), 4)
    0.0737
    """
    return divergence_from_half(p) / math.log2(n)


def queries_saved(n: int, p: float, factor: float) -> int:
    """⌈factor·n·D(½‖p)/log n⌉ groups, each of which saves a query. Theorem 1 has ½, Theorem 2 has 2 + ε.

    >>> queries_saved(1024, 0.1, 0.5)
    38
    """
    return min(math.ceil(factor * n * saving(n, p)), n)


def theorem1_bound(n: int, p: float) -> float:
    """Theorem 1's bound on the chance of failure: D(½‖p)/(2n·log n).

    >>> round(theorem1_bound(2, 0.1), 4)
    0.1842
    """
    return saving(n, p) / (2 * n)


def sizes(n: int, groups: int) -> Ints:
    """Group sizes that are as equal as whole numbers can be.

    >>> sizes(7, 3).tolist()
    [3, 2, 2]
    """
    return n // groups + (np.arange(groups) < n % groups)


def group_failure(size: ArrayLike, p: float) -> Floats:
    """The chance that label 1 wins a group. A tie is guessed right half the time.

    >>> group_failure([1, 2, 3], 0.1).round(6).tolist()
    [0.1, 0.1, 0.028]
    """
    count = np.asarray(size)
    return (binomial.at_least(count // 2 + 1, count, p) + binomial.at_least((count + 1) // 2, count, p)) / 2


def failure(n: int, groups: int, p: float) -> float:
    """The exact chance that the group scheme gets some label wrong.

    >>> round(failure(6, 2, 0.1), 6)
    0.055216
    """
    size, count = np.unique(sizes(n, groups), return_counts=True)
    return float(-np.expm1(np.sum(count * np.log1p(-group_failure(size, p)))))


def least_failure(n: int, groups: int, p: float) -> float:
    """A floor under the failure of every scheme with at most n − `groups` same-cluster queries.

    Its query graph has at least `groups` components, and each is at best labelled by its majority. A
    component of size s costs −log(1 − f(s)), which falls with s, is the same at 2j − 1 and 2j, and is
    convex over the odd sizes. So the line through the odd sizes lies under it, and Jensen's inequality
    applies.

    >>> round(least_failure(6, 2, 0.1), 6)
    0.055216
    """
    odd = (n // groups - 1) // 2 * 2 + np.array([1, 3])
    return float(-np.expm1(groups * np.interp(n / groups, odd, np.log1p(-group_failure(odd, p)))))


def lemma1_bound(n: int, p: float, bits: bool) -> float:
    """2^(−n·D(½‖p))/(n + 1)², with D in bits or, as the paper defines it, in nats.

    >>> round(lemma1_bound(2, 0.1, bits=True), 6)
    0.04
    """
    return 2 ** (-n * divergence_from_half(p) * (1 if bits else math.log(2))) / (n + 1) ** 2


def saving_constant(n: float, p: float, failure_chance: float, equal_groups: bool = False) -> float:
    """Return the most queries that any design can save at this chance of failure, over nD(½‖p)/log n.

    Groups of two neighbouring odd sizes meet the floor of `least_failure`, so this is also reached. With
    `equal_groups`, all groups have the larger of those sizes.

    >>> round(saving_constant(1e6, 0.1, 0.5), 2)
    1.59
    """
    # Beyond these sizes, a group's chance of failure is far below 1/n.
    odd = np.arange(1, 2 * math.log2(n) / divergence_from_half(p) + 9, 2)
    # With groups of mean size s, −log(success) = n·cost(s)/s, and cost is linear between the odd sizes.
    excess = -np.log1p(-group_failure(odd, p)) * n + odd * math.log1p(-failure_chance)
    size = float(np.interp(0, -excess, odd))
    if equal_groups:
        size = float(odd[odd >= size][0])
    return math.log2(n) / (size * divergence_from_half(p))
