"""Theorems 4 and 5: the queries per element that exact recovery needs."""

import numpy as np
from numpy.typing import ArrayLike

from lesc.bounds.arguments import EITHER_LABEL, bound, require
from lesc.bounds.information import entropy
from lesc.bounds.search import maximum
from lesc.support.arrays import Floats


@bound(p=EITHER_LABEL)
def gallager(p: ArrayLike, locality: int) -> Floats:
    r"""Return the queries per element that XOR queries need.

    Result: Theorem 4 | thm:Gallager | Gallager's bound
    As printed: XOR queries about at most Δ items fail, with a chance that stays above 0 as n grows, if
        $$\frac mn < \frac{H(p)}{H\left(\frac{1 + (1-2p)^\Delta}{2}\right)}.$$
    As evaluated: H is symmetric, so we give it $\frac{1 - (1-2p)^\Delta}{2}$, which keeps its digits at small
        p. At p = 0 nothing need be asked.
    Curves:
        fig01 | Theorem 4 (Gallager, XOR) | bounds/gallager: p rate where locality == @locality
    Tests: exact_recovery/test_bounds.py::test_theorem4_against_the_parity_of_every_labelling
    Claims: thm4-converse lone-elements

    >>> gallager([0.05, 0.5], 10).round(4).tolist()
    [0.3146, 1.0]
    """
    prior = np.asarray(p, dtype=float)
    odd = -np.expm1(locality * np.log1p(-np.minimum(2 * prior, np.nextafter(1, 0)))) / 2
    return np.divide(entropy(prior), entropy(odd), out=np.zeros_like(prior), where=prior > 0)


@bound()
def any_query_term(p: ArrayLike, locality: int, rho: ArrayLike) -> Floats:
    """The rate that one value of ρ demands in Theorem 5: H(p)·(1−ρ) / H((1−ρ)·2p(1−p)·Δ/ρ).

    >>> round(float(any_query_term(0.1, 2, 0.27)), 2)
    1.93
    """
    prior = np.asarray(p, dtype=float)
    share = np.asarray(rho, dtype=float)
    numerator = (1 - share) * 2 * prior * (1 - prior) * locality
    require((share > 0) & (numerator <= share), "(1 − ρ)·2p(1 − p)·Δ ≤ ρ")
    return entropy(prior) * (1 - share) / entropy(numerator / share)


@bound()
def any_query(p: ArrayLike, locality: int) -> Floats:
    r"""Return the queries per element that queries of any kind need.

    Result: Theorem 5 | thm:2 | the lower bound for exact recovery by any queries
    As printed: With $r(p) = 2p(1-p)$, queries about at most Δ items that recover every label need
        $$\frac mn \ge H(p) \cdot \max\left(1,\ \max_\rho
        \frac{1-\rho}{H\left(\frac{(1-\rho)\,r(p)\,\Delta}{\rho}\right)}\right).$$
    As evaluated: Only the ρ for which H's argument a is at most ½ count;
        [otherwise the theorem is false](findings.md#theorem-5-needs-a-restriction-on-ρ). We search over a
        itself, by $1 - \rho = a/(a + r(p)\Delta)$.
    Curves:
        fig01 | Theorem 5, ρ restricted | bounds/any_query: p rate where locality == @locality
    Tests: exact_recovery/test_bounds.py::test_theorem5_against_a_dense_grid_of_rho
    Claims: thm5-printed thm5-restricted thm5-near-gallager thm5-beats-entropy

    >>> any_query([0.001], 10).round(4).tolist()
    [0.0506]
    """
    prior = np.asarray(p, dtype=float)
    reach = (2 * prior * (1 - prior) * locality).reshape(-1, 1)
    # In terms of H's argument a, 1 − ρ = a / (a + reach).
    ends = np.full(prior.size, 1e-300), np.full(prior.size, 0.5)
    gain = maximum(lambda a: a / (a + reach) / entropy(a), *ends)
    return entropy(prior) * np.maximum(1, gain.reshape(prior.shape))


@bound()
def coverage(locality: int) -> float:
    r"""Return the queries per element that it takes to ask about every element.

    Result: 1/Δ | | the coverage bound
    As printed: To recover every label, each item must be in some query, so
        $$\frac mn \ge \frac1\Delta.$$
    Curves:
        fig01 | 1/Δ | bounds/any_query: p coverage where locality == @locality
    Tests: exact_recovery/test_bounds.py::test_no_fewer_queries_touch_every_element
    Claims: coverage-bound

    >>> coverage(10)
    0.1
    """
    return 1 / locality
