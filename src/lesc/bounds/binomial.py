"""Binomial probabilities. `scipy.stats` has them, but importing it takes longer than most of our jobs."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc, gammaln, xlog1py, xlogy

from lesc.arrays import Floats


def pmf(count: ArrayLike, n: ArrayLike, p: float) -> Floats:
    j, size = np.asarray(count), np.asarray(n)
    ways = gammaln(size + 1) - gammaln(j + 1) - gammaln(size - j + 1)
    return np.exp(ways + xlogy(j, p) + xlog1py(size - j, -p))


def at_least(count: ArrayLike, n: ArrayLike, p: ArrayLike) -> Floats:
    """P(Bin(n, p) ≥ count), accurate far into the tail."""
    j, size = np.asarray(count), np.asarray(n)
    tail = betainc(np.maximum(j, 1), np.maximum(size - j + 1, 1), p)
    return np.where(j <= 0, 1.0, np.where(j > size, 0.0, tail))


def fewer_than(count: ArrayLike, n: ArrayLike, p: ArrayLike) -> Floats:
    """P(Bin(n, p) < count), accurate far into the tail."""
    return at_least(np.asarray(n) - np.asarray(count) + 1, n, 1 - np.asarray(p))
