"""What Theorems 3 and 11 share: the chance that a difference between labellings goes unnoticed."""

import numpy as np

from lesc.bounds.information import LN2
from lesc.support.arrays import Floats


def log_unit(reading: str) -> float:
    """The factor that turns a natural logarithm into the reading's `log`."""
    return 1.0 if reading == "natural_log" else 1 / LN2


def query_exponent(x: Floats, locality: int, reading: str) -> Floats:
    """1 − log(1 + (1 − 2x)^Δ), without the cancellation that the plain form has at tiny x.

    It is the denominator in Theorems 3 and 11.

    >>> query_exponent(np.array([0.5]), 10, "printed").tolist()
    [1.0]
    """
    near_zero = np.expm1(locality * np.log1p(-2 * np.minimum(x, 0.25)))
    power_less_one = np.where(x < 0.25, near_zero, (1 - 2 * x) ** locality - 1)
    half = np.maximum(power_less_one / 2, np.nextafter(-1, 0))
    return (1 - LN2 * log_unit(reading)) - np.log1p(half) * log_unit(reading)


def smallest_distance(p: Floats, c: int, locality: int) -> Floats:
    """Theorem 3's β = (2/Δ)·(2Δ²p(1−p)e^(3c/2))^(−1/(c−2)).

    >>> smallest_distance(np.array([0.00236]), 3, 10).round(5).tolist()
    [0.00472]
    """
    return 2 / locality * np.exp(-(np.log(2 * locality**2 * p * (1 - p)) + 1.5 * c) / (c - 2))
