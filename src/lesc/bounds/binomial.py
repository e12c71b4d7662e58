"""Binomial probabilities. `scipy.stats` has them, but importing it takes longer than most of our jobs."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc, gammaln, xlog1py, xlogy

from lesc.support.arrays import Floats


def pmf(count: ArrayLike, n: ArrayLike, p: float) -> Floats:
    """P(Bin(n, p) = count).

    >>> pmf([0, 1, 2], 2, 0.5).round(6).tolist()
    [0.25, 0.5, 0.25]
    """
    j, size = np.asarray(count), np.asarray(n)
    ways = gammaln(size + 1) - gammaln(j + 1) - gammaln(size - j + 1)
    return np.exp(ways + xlogy(j, p) + xlog1py(size - j, -p))


def at_least(count: ArrayLike, n: ArrayLike, p: ArrayLike) -> Floats:
    """P(Bin(n, p) ≥ count), accurate far into the tail.

    >>> round(float(at_least(2, 3, 0.1)), 6)
    0.028
    """
    j, size = np.asarray(count), np.asarray(n)
    tail = betainc(np.maximum(j, 1), np.maximum(size - j + 1, 1), p)
    return np.where(j <= 0, 1.0, np.where(j > size, 0.0, tail))


def fewer_than(count: ArrayLike, n: ArrayLike, p: ArrayLike) -> Floats:
    """P(Bin(n, p) < count), accurate far into the tail.

    >>> round(float(fewer_than(2, 3, 0.1)), 6)
    0.972
    """
    return at_least(np.asarray(n) - np.asarray(count) + 1, n, 1 - np.asarray(p))
