"""Theorems 6 and 7 and Conjecture 1: distortion against the rate m/n, for 0 < p ≤ ½."""

import numpy as np
from scipy.special import expit

from lesc.bounds.information import LN2, entropy, inverse_entropy
from lesc.support.arrays import Floats

# The natural logarithm of the base of the power in Theorem 6's denominator.
FLOOR_READINGS = {"printed": 1.0, "consistent_base": LN2}


def rate_distortion(p: float, rate: Floats) -> Floats:
    """δ̃ = H⁻¹(H(p) − m/n): the least distortion when a query may involve any number of elements.

    >>> rate_distortion(0.5, np.array([0.5])).round(3).tolist()
    [0.11]
    """
    return np.where(rate == 0, p, inverse_entropy(entropy(p) - rate))


def floor(p: float, rate: Floats, locality: int, reading: str = "printed") -> Floats:
    """Theorem 6: δ̃ + (H(p) − H(δ̃)) / (h′(δ̃)·(1 + e^(Δ·h′(δ̃)))), with h′(x) = log((1−x)/x).

    >>> floor(0.5, np.array([0, 0.5, 1]), 2).round(4).tolist()
    [0.5, 0.1104, 0.0]
    """
    distortion = rate_distortion(p, rate)
    inside = (distortion > 0) & (distortion < 0.5)  # The correction tends to 0 at both ends.
    slope = np.log2((1 - distortion[inside]) / distortion[inside])
    distortion[inside] += rate[inside] / slope * expit(-locality * slope * FLOOR_READINGS[reading])
    return distortion


def same_cluster_achievable(p: float, rate: Floats) -> Floats:
    """Theorem 7: p·(1 − m/n).

    >>> same_cluster_achievable(0.1, np.array([0.5])).tolist()
    [0.05]
    """
    return p * np.maximum(1 - rate, 0)


def same_cluster_conjectured(p: float, rate: Floats) -> Floats:
    """Conjecture 1: p·(1 − m/(n·H(p))).

    >>> same_cluster_conjectured(0.3, np.array([0.5])).round(4).tolist()
    [0.1298]
    """
    return p * np.maximum(1 - rate / entropy(p), 0)
