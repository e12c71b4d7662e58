"""Theorem 8: the distortion of m random, noiseless AND queries."""

import numpy as np
from scipy.special import xlog1py

from lesc.bounds import binomial
from lesc.support.arrays import Floats


def _missed(p: float, m: int, others: int, pairs: float) -> float:
    """p·Σⱼ Bin(others, p)(j)·(1 − j/pairs)^m: label 1, and no query joins it to one of the j other ones."""
    reach = 40 * np.sqrt(others * p * (1 - p)) + 40
    ones = np.arange(max(int(others * p - reach), 0), min(int(others * p + reach), others) + 1)
    weights = binomial.pmf(ones, others, p)
    return p * float(np.sum(weights * np.exp(xlog1py(m, -ones / pairs))) / weights.sum())


def printed(n: int, m: int, p: float) -> float:
    """The theorem's δ. Its alternating sum cancels in floats, so this is an equal sum of positive terms.

    >>> round(printed(2, 2, 0.5), 6)
    0.1875
    """
    return _missed(p, m, n, n * n / 2)


def of_scheme(n: int, m: int, p: float) -> float:
    """The scheme's true distortion. The theorem's count lets an element be its own partner.

    >>> round(of_scheme(2, 1, 0.5), 6)
    0.25
    """
    return _missed(p, m, n - 1, n * (n - 1) / 2)


def limit(p: float, rate: Floats) -> Floats:
    """Theorem 8 for large n: p·e^(−2p·m/n).

    >>> limit(0.5, np.array([0.5])).round(3).tolist()
    [0.303]
    """
    return p * np.exp(-2 * p * rate)
