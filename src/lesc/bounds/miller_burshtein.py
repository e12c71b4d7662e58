"""Theorem 11: Miller and Burshtein's condition for the ensemble of Theorem 3."""

import numpy as np

from lesc.bounds.information import entropy
from lesc.bounds.parity import log_unit, query_exponent, smallest_distance
from lesc.bounds.search import holds_up_to, maximum
from lesc.support.arrays import Bools, Floats

# Each reading, with the p below which its result is reported as 0. As printed, the condition holds for
# some vanishingly small p at any rate, which is no bound in practice.
READINGS = {"printed": 1e-4, "like_for_like": 1e-9, "natural_log": 1e-9}


def largest_prior(c: int, locality: int, reading: str, allow_empty: bool = False) -> float:
    """The largest p up to which some γ ≤ ½ meets both of Theorem 11's conditions at rate c/Δ.

    With E(x) = 1 − log(1 + (1−2x)^Δ), they are H(p) < (c/Δ)·E(γ) and, for all x in [β, γ],
    x·log √(2p(1−p)) + H(x) < (c/Δ)·E(x). The smallest γ that meets the first is the best for the second.
    The theorem is silent on γ < β, where the range is empty: it counts only with `allow_empty`.

    >>> largest_prior(3, 10, "printed"), round(largest_prior(3, 10, "like_for_like"), 4)
    (0.0, 0.0011)
    """
    rate, unit = c / locality, log_unit(reading)

    def holds(p: Floats) -> Bools:
        power = np.expm1((1 - entropy(p) / rate) / unit)  # (1 − 2γ)^Δ
        gamma = (1 - np.clip(power, 0, 1) ** (1 / locality)) / 2
        if reading == "like_for_like":
            beta, bhattacharyya = smallest_distance(p, c, locality), 2 * np.sqrt(p * (1 - p))
        else:
            beta = np.full_like(p, 2 / locality * np.exp(-12 - 6 * np.log(locality) / c))
            bhattacharyya = np.sqrt(2 * p * (1 - p))

        def excess(x: Floats) -> Floats:
            gain = (entropy(x) - rate * query_exponent(x, locality, reading)) / x
            return gain + unit * np.log(bhattacharyya)[:, None]

        beta = np.minimum(beta, 0.5)
        second_holds = maximum(excess, beta, np.maximum(beta, gamma)) < 0
        return (power > 0) & (second_holds | (allow_empty & (gamma < beta)))

    p_max = holds_up_to(holds, READINGS[reading], 0.5)
    return p_max if p_max > READINGS[reading] else 0.0
