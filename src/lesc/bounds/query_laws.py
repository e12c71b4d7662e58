"""The expressions inside the O(·) of Lemma 2 and Theorems 9 and 10, for each element."""

import math

from lesc.support.arrays import Prior


def theorem9(prior: Prior, q: float, delta: float) -> float:
    """s·log(s/δ), with s = (q(1−q) + e)/e² and e = p*·(1−2q)². Lemma 2 has the same.

    >>> theorem9([0.5, 0.5], 0, 0.5)
    4.0
    """
    signal = min(prior) * (1 - 2 * q) ** 2
    size = (q * (1 - q) + signal) / signal**2
    return size * math.log2(size / delta)


def theorem10(prior: Prior, q: float, delta: float) -> float:
    """max(q/(k·e), 1)·log(k/δ)/e, with e = p*·(1 − qk/(k−1)).

    >>> theorem10([0.5, 0.5], 0, 0.5)
    4.0
    """
    k = len(prior)
    signal = min(prior) * (1 - q * k / (k - 1))
    return max(q / (k * signal), 1) * math.log2(k / delta) / signal
