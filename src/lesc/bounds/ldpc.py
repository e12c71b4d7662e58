"""Theorem 3: exact recovery from the XOR queries of a random (c, Δ) ensemble."""

from collections.abc import Callable

import numpy as np

from lesc.bounds.information import LN2, entropy
from lesc.bounds.parity import query_exponent, smallest_distance
from lesc.bounds.search import holds_up_to, maximum
from lesc.support.arrays import Bools, Floats

READINGS = ("printed", "natural_log", "exact_spectrum")


def spectrum_exponent(c: int, locality: int) -> Callable[[Floats], Floats]:
    """x ↦ (1/n)·log P(a word of weight xn has all-zero answers), for large n.

    It is min over y > 0 of [(c/Δ)·log(((1+y)^Δ + (1−y)^Δ)/2) − c·x·log y] − c·H(x).

    This is the known weight spectrum of regular LDPC ensembles. At x = ½ each query is a fair coin:

    >>> spectrum_exponent(3, 10)(np.array([0.5])).round(4).tolist()
    [-0.3]
    """

    def log_even_part(y: Floats) -> Floats:
        # Two forms of log(((1+y)^Δ + (1−y)^Δ)/2): the first keeps its digits at tiny y.
        small = np.minimum(y, 0.5)
        angle = locality * np.arctanh(small)
        exact = locality / 2 * np.log1p(-(small**2)) + np.log1p(2 * np.sinh(angle / 2) ** 2)
        plain = locality * np.log1p(y) + np.log1p(((1 - y) / (1 + y)) ** locality) - LN2
        return np.where(y < 0.5, exact, plain)

    # The minimiser solves Δx = d(log even part)/d(log y). Being a minimum, it forgives interpolation.
    log_y = np.linspace(-25, 8, 40_001)
    weight = np.gradient(log_even_part(np.exp(log_y)), log_y) / locality

    def exponent(x: Floats) -> Floats:
        best = np.interp(x, weight, log_y)
        return c * ((log_even_part(np.exp(best)) / locality - x * best) / LN2 - entropy(x))

    return exponent


def largest_prior(c: int, locality: int, reading: str = "printed", from_zero: bool = False) -> float:
    """The largest p up to which Theorem 3's condition holds at rate c/Δ.

    The condition: for all x in [β, 2p], p·H(x/2p) + (1−p)·H(x/2(1−p)) < (c/Δ)·(1 − log(1 + (1−2x)^Δ)).
    An empty range counts as holding. With `from_zero`, the range is all of (0, 2p].

    >>> round(largest_prior(3, 10), 4)
    0.0024
    """
    if reading not in READINGS:
        raise ValueError(f"Theorem 3 has no reading {reading!r}")
    spectrum = spectrum_exponent(c, locality) if reading == "exact_spectrum" else None

    def holds(p: Floats) -> Bools:
        column = p[:, None]

        def excess(x: Floats) -> Floats:
            rivals = column * entropy(x / (2 * column)) + (1 - column) * entropy(x / (2 * (1 - column)))
            unnoticed = spectrum(x) if spectrum else -c / locality * query_exponent(x, locality, reading)
            return (rivals + unnoticed) / x

        beta = np.full_like(p, 1e-12) if from_zero else smallest_distance(p, c, locality)
        return maximum(excess, np.minimum(beta, 2 * p), 2 * p) < 0

    return holds_up_to(holds, 1e-9 if from_zero else empty_up_to(c, locality), 0.5)


def empty_up_to(c: int, locality: int) -> float:
    """The p below which β exceeds 2p, so that Theorem 3's range is empty.

    >>> round(empty_up_to(3, 10), 4)
    0.0024
    """
    return holds_up_to(lambda p: smallest_distance(p, c, locality) > 2 * p, 1e-12, 0.5)
