"""Elements that no XOR answer of the (c, Δ) ensemble depends on, which Theorem 3's error rate overlooks."""

from fractions import Fraction
from math import comb

from lesc.bounds.arguments import EITHER_LABEL, bound, require_ensemble


def all_even(n: int, c: int, locality: int, sockets: int) -> Fraction:
    """The chance that each query gets an even number of `sockets` sockets, placed at random among nc.

    >>> all_even(2, 2, 2, sockets=2)
    Fraction(1, 3)
    """
    queries = n * c // locality
    # ways[s]: placements of s sockets in `used` given queries, with a positive even number in each.
    ways, total = [1] + [0] * sockets, 0
    for used in range(1, sockets // 2 + 1):
        ways = [sum(ways[s - j] * comb(locality, j) for j in range(2, s + 1, 2)) for s in range(sockets + 1)]
        total += comb(queries, used) * ways[sockets]
    return Fraction(total, comb(n * c, sockets))


@bound(p=EITHER_LABEL)
def error_floor(n: int, c: int, locality: int, p: float) -> float:
    """A lower bound on any decoder's error: some element is silent, and is then guessed wrongly.

    By Bonferroni's inequality. Two silent elements also make a pair whose 2c sockets are all even.

    >>> error_floor(10**12, 4, 10, 0.01) > printed_error(10**12, 4, 10, 0.01)
    True
    """
    require_ensemble(c, locality)
    some_silent = n * all_even(n, c, locality, c) - comb(n, 2) * all_even(n, c, locality, 2 * c)
    return p * max(float(some_silent), 0)


@bound()
def printed_error(n: int, c: int, locality: int, p: float) -> float:
    """Theorem 3's n^(2−c)·(1 − p + p²)·(Δc)^c.

    >>> round(printed_error(10**6, 3, 10, 0), 6)
    0.027
    """
    require_ensemble(c, locality)
    return float(n) ** (2 - c) * (1 - p + p * p) * (locality * c) ** c


def lemma4_bounds(n: int, c: int, locality: int, t: int) -> tuple[float, float]:
    """Lemma 4's two bounds on the chance that t changed labels change no answer, for an even tc.

    The first is stated only for t ≤ 2m/c, and is NaN beyond.

    >>> lemma4_bounds(2, 2, 2, 1)
    (0.5, 1.25)
    """
    m = n * c // locality
    first = comb(m, t * c // 2) * (t * c / (2 * m)) ** (t * c) if t * c <= 2 * m else float("nan")
    return first, (m * locality + 1) * ((1 + (1 - 2 * t / n) ** locality) / 2) ** m
