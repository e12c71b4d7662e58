"""Theorem 8: the distortion of m random, noiseless AND queries."""

import numpy as np
from scipy.special import xlog1py

from lesc.bounds import binomial
from lesc.bounds.arguments import Range, bound
from lesc.support.arrays import Floats


def _missed(p: float, m: int, others: int, pairs: float) -> float:
    """p·Σⱼ Bin(others, p)(j)·(1 − j/pairs)^m: label 1, and no query joins it to one of the j other ones."""
    reach = 40 * np.sqrt(others * p * (1 - p)) + 40
    ones = np.arange(max(int(others * p - reach), 0), min(int(others * p + reach), others) + 1)
    weights = binomial.pmf(ones, others, p)
    return p * float(np.sum(weights * np.exp(xlog1py(m, -ones / pairs))) / weights.sum())


@bound(n=Range(2))
def printed(n: int, m: int, p: float) -> float:
    r"""Return Theorem 8's distortion.

    Result: Theorem 8 | thm:4 | the distortion of AND queries
    As printed: Ask m AND queries about random pairs, and give label 1 to the items that are in a yes. Then
        $$\delta = p\left(1 - \frac2n\right)^m + \sum_{d=1}^m \binom md \left(\frac2n\right)^d
        \left(1 - \frac2n\right)^{m-d} \sum_{l=1}^d \binom nl \frac{f(l,d)}{n^d}\,(1-p)^l\,p,$$
        $$f(l,d) = \sum_{i=0}^l (-1)^i \binom li (l-i)^d.$$
    As evaluated: The alternating sum cancels in floating point. The whole is the chance that an item has
        label 1, and no query joins it to any of j items with label 1. So we evaluate the equal sum
        $$\delta = p \sum_{j=0}^n \binom nj p^j (1-p)^{n-j} \left(1 - \frac{2j}{n^2}\right)^m,$$
        without the terms beyond 40 standard deviations of j. The theorem's count lets an item be its own
        partner; the column `scheme_distortion` is the scheme's true value.
    Curves:
        fig02 | AND: Theorem 8 | bounds/and_distortion: rate distortion m
    Tests: approximate_recovery/test_bounds.py::test_theorem8_equals_the_printed_sum_in_rationals
    Claims: thm8-matches-simulation and-beats-same-cluster

    >>> round(printed(2, 2, 0.5), 6)
    0.1875
    """
    return _missed(p, m, n, n * n / 2)


@bound(n=Range(2))
def of_scheme(n: int, m: int, p: float) -> float:
    """The scheme's true distortion. The theorem's count lets an element be its own partner.

    >>> round(of_scheme(2, 1, 0.5), 6)
    0.25
    """
    return _missed(p, m, n - 1, n * (n - 1) / 2)


@bound()
def limit(p: float, rate: Floats) -> Floats:
    """Theorem 8 for large n: p·e^(−2p·m/n).

    >>> limit(0.5, np.array([0.5])).round(3).tolist()
    [0.303]
    """
    return p * np.exp(-2 * p * rate)
