"""Entropy and divergence, in bits."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import rel_entr, xlog1py, xlogy

from lesc.support.arrays import Floats

LN2 = float(np.log(2))


def entropy(p: ArrayLike) -> Floats:
    r"""Return the binary entropy.

    Result: H(p) | | the entropy bound
    As printed: A yes-or-no answer holds at most one bit, so to recover every label
        $$\frac mn \ge H(p) = -p\log p - (1-p)\log(1-p).$$
    Curves:
        fig01 | H(p) | bounds/any_query: p entropy where locality == @locality
    Tests: exact_recovery/test_bounds.py::test_entropy_against_scipy
    Claims: thm5-beats-entropy

    >>> entropy([0, 0.5, 1]).tolist()
    [0.0, 1.0, 0.0]
    """
    x = np.clip(np.asarray(p, dtype=float), 0, 1)
    return np.abs(xlogy(x, x) + xlog1py(1 - x, -x)) / LN2


def inverse_entropy(bits: ArrayLike) -> Floats:
    """The p in [0, ½] with H(p) = bits.

    >>> round(float(inverse_entropy(0.5)), 3)
    0.11
    """
    target = np.asarray(bits, dtype=float)
    low = np.zeros_like(target)
    high = np.full_like(target, 0.5)
    for _ in range(64):
        middle = (low + high) / 2
        below = entropy(middle) < target
        low = np.where(below, middle, low)
        high = np.where(below, high, middle)
    return np.where(target >= 1, 0.5, low)


def divergence_from_half(p: float) -> float:
    """D(½ ‖ p).

    >>> round(divergence_from_half(0.1), 4)
    0.737
    """
    return float(rel_entr(0.5, p) + rel_entr(0.5, 1 - p)) / LN2
