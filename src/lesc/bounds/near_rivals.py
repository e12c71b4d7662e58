"""Why Theorem 3's β is right: labellings nearer than βn to the truth rarely have the same answers."""

import math

from lesc.bounds import arguments
from lesc.bounds.silent_columns import all_even


@arguments.bound()
def expected(n: int, c: int, locality: int, p: float, weight: int) -> float:
    """Return the union bound's term for rivals at this distance w: (n choose w)·Dʷ·P(no answer changes).

    D = 2√(p(1−p)) bounds the chance, for each label, that the rival is as likely as the truth.

    >>> round(expected(2, 2, 2, 0.5, weight=1), 4)
    0.6667
    """
    arguments.require(weight <= n, "weight ≤ n")
    rivals = math.comb(n, weight) * all_even(n, c, locality, weight * c)
    return float(rivals) * (2 * math.sqrt(p * (1 - p))) ** weight


@arguments.bound()
def bound(n: int, c: int, beta: float, weight: int) -> float:
    """Return our bound on `expected`, for a weight w ≤ βn: [θ·(w/βn)^(c/2 − 1)]ʷ, with θ = e^(1 − c/4)/√2.

    >>> round(bound(100, 3, beta=0.01, weight=1), 3)
    0.908
    """
    arguments.require(c >= 3 and weight <= beta * n, "c ≥ 3, and weight ≤ beta·n")
    theta = math.exp(1 - c / 4) / math.sqrt(2)
    return float(theta * (weight / (beta * n)) ** (c / 2 - 1)) ** weight
