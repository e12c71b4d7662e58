"""Theorems 1 and 2 and Lemma 1: labelling groups by their majority, for 0 < p < ½."""

import math

import numpy as np
from numpy.typing import ArrayLike

from lesc.bounds import binomial
from lesc.bounds.arguments import BOTH_LABELS, EITHER_LABEL, Range, bound, require
from lesc.bounds.information import divergence_from_half
from lesc.support.arrays import Floats, Ints


@bound(n=Range(2), p=BOTH_LABELS)
def saving(n: int, p: float) -> float:
    """D(½‖p)/log n. Theorems 1 and 2 save a multiple of this share of the queries.

    >>> round(saving(1024, 0.1), 4)
    0.0737
    """
    return divergence_from_half(p) / math.log2(n)


@bound(n=Range(2), p=BOTH_LABELS)
def queries_saved(n: int, p: float, factor: float) -> int:
    """⌈factor·n·D(½‖p)/log n⌉ groups, each of which saves a query. Theorem 1 has ½, Theorem 2 has 2 + ε.

    >>> queries_saved(1024, 0.1, 0.5)
    38
    """
    return min(math.ceil(factor * n * saving(n, p)), n)


@bound(n=Range(2), p=BOTH_LABELS)
def theorem1_bound(n: int, p: float) -> float:
    r"""Return Theorem 1's bound on the chance of failure.

    Result: Theorem 1 | thm:-1 | the group scheme
    As printed: Split the items into groups. Compare each group's members with one of them, and give label 0
        to its larger part. Then $n - \frac{nD}{2\log n}$ same-cluster queries recover every label, except
        with a chance of at most
        $$\frac{D}{2n\log n},
        \qquad D = D(\tfrac12 \| p) = \tfrac12\ln\frac{1}{2p} + \tfrac12\ln\frac{1}{2(1-p)}.$$
    As evaluated: D is in bits, which saves more queries than nats; the theorem stands in both. The number
        of groups is rounded down, and their sizes are as equal as can be.
    Tests: exact_recovery/test_groups.py::test_theorem1_as_printed_against_the_exact_failure
    Claims: thm1-error-bound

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


@bound()
def group_failure(size: ArrayLike, p: float) -> Floats:
    """The chance that label 1 wins a group. A tie is guessed right half the time.

    >>> group_failure([1, 2, 3], 0.1).round(6).tolist()
    [0.1, 0.1, 0.028]
    """
    count = np.asarray(size)
    return (binomial.at_least(count // 2 + 1, count, p) + binomial.at_least((count + 1) // 2, count, p)) / 2


@bound(p=EITHER_LABEL)
def failure(n: int, groups: int, p: float) -> float:
    """The exact chance that the group scheme gets some label wrong.

    >>> round(failure(6, 2, 0.1), 6)
    0.055216
    """
    require(groups <= n, "groups ≤ n")
    size, count = np.unique(sizes(n, groups), return_counts=True)
    return float(-np.expm1(np.sum(count * np.log1p(-group_failure(size, p)))))


@bound(p=EITHER_LABEL)
def least_failure(n: int, groups: int, p: float) -> float:
    r"""Return a floor under the failure of every scheme with at most n − `groups` same-cluster queries.

    Result: Theorem 2 | thm:d2 | the converse of the group scheme
    As printed: For any $\epsilon > 0$, and with D as in Theorem 1, every scheme of same-cluster queries fails
        with positive probability if
        $$m < n - \frac{(2+\epsilon)\,nD}{\log n}.$$
    As evaluated: The theorem gives no chance of failure, so we compute a floor under it, with D in bits. The
        query graph has at least n − m components, each at best labelled by its majority. If that fails with
        chance $f(s)$ at size s, the component costs $-\log(1 - f(s))$. The cost falls with s, is the same at
        2j − 1 and 2j, and is convex over the odd sizes. So the line through the odd sizes lies under it, and
        Jensen's inequality applies.
    Tests: exact_recovery/test_groups.py::test_no_split_into_groups_beats_the_floor
    Claims: thm2-converse lemma1 group-constant

    >>> round(least_failure(6, 2, 0.1), 6)
    0.055216
    """
    require(groups <= n, "groups ≤ n")
    odd = (n // groups - 1) // 2 * 2 + np.array([1, 3])
    return float(-np.expm1(groups * np.interp(n / groups, odd, np.log1p(-group_failure(odd, p)))))


@bound()
def lemma1_bound(n: int, p: float, bits: bool) -> float:
    """2^(−n·D(½‖p))/(n + 1)², with D in bits or, as the paper defines it, in nats.

    >>> round(lemma1_bound(2, 0.1, bits=True), 6)
    0.04
    """
    require(0 < p < 0.5, "0 < p < ½")
    return 2 ** (-n * divergence_from_half(p) * (1 if bits else math.log(2))) / (n + 1) ** 2


@bound(n=Range(2), p=BOTH_LABELS)
def saving_constant(n: float, p: float, failure_chance: float, equal_groups: bool = False) -> float:
    """Return the most queries that any design can save at this chance of failure, over nD(½‖p)/log n.

    Groups of two neighbouring odd sizes meet the floor of `least_failure`, so this is also reached. With
    `equal_groups`, all groups have the larger of those sizes.

    >>> round(saving_constant(1e6, 0.1, 0.5), 2)
    1.59
    """
    require(p != 0.5, "labels with unequal shares")
    # Beyond these sizes, a group's chance of failure is far below 1/n.
    odd = np.arange(1, 2 * math.log2(n) / divergence_from_half(p) + 9, 2)
    # With groups of mean size s, −log(success) = n·cost(s)/s, and cost is linear between the odd sizes.
    excess = -np.log1p(-group_failure(odd, p)) * n + odd * math.log1p(-failure_chance)
    size = float(np.interp(0, -excess, odd))
    if equal_groups:
        size = float(odd[odd >= size][0])
    return math.log2(n) / (size * divergence_from_half(p))
