"""Theorems 4 and 5: the queries per element that exact recovery needs, for 0 ≤ p ≤ ½."""

import numpy as np
from numpy.typing import ArrayLike

from lesc.bounds.information import entropy
from lesc.bounds.search import maximum
from lesc.support.arrays import Floats


def gallager(p: ArrayLike, locality: int) -> Floats:
    """Theorem 4, for XOR queries: H(p) / H((1 + (1−2p)^Δ)/2). At p = 0 nothing need be asked.

    >>> gallager([0.05, 0.5], 10).round(4).tolist()
    [0.3146, 1.0]
    """
    prior = np.atleast_1d(np.asarray(p, dtype=float))
    odd = -np.expm1(locality * np.log1p(-np.minimum(2 * prior, np.nextafter(1, 0)))) / 2
    return np.divide(entropy(prior), entropy(odd), out=np.zeros_like(prior), where=prior > 0)


def any_query_term(p: ArrayLike, locality: int, rho: ArrayLike) -> Floats:
    """The rate that one value of ρ demands in Theorem 5: H(p)·(1−ρ) / H((1−ρ)·2p(1−p)·Δ/ρ).

    >>> round(float(any_query_term(0.1, 2, 0.27)), 2)
    1.93
    """
    prior, share = np.asarray(p, dtype=float), np.asarray(rho, dtype=float)
    return entropy(prior) * (1 - share) / entropy((1 - share) * 2 * prior * (1 - prior) * locality / share)


def any_query(p: ArrayLike, locality: int) -> Floats:
    """Theorem 5, for any queries, over the ρ for which H's argument is at most ½.

    >>> any_query([0.001], 10).round(4).tolist()
    [0.0506]
    """
    prior = np.atleast_1d(np.asarray(p, dtype=float))
    reach = (2 * prior * (1 - prior) * locality)[:, None]
    # In terms of H's argument a, 1 − ρ = a / (a + reach).
    ends = np.full(len(prior), 1e-300), np.full(len(prior), 0.5)
    gain = maximum(lambda a: a / (a + reach) / entropy(a), *ends)
    return entropy(prior) * np.maximum(1, gain)
