"""Theorem 3: exact recovery from the XOR queries of a random (c, Δ) ensemble."""

from collections.abc import Callable

import numpy as np

from lesc.bounds.arguments import bound, require_ensemble, require_one_of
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


@bound()
def largest_prior(c: int, locality: int, reading: str = "printed", from_zero: bool = False) -> float:
    r"""Return the largest p up to which Theorem 3's condition holds at rate c/Δ.

    With `from_zero`, the range of x is all of (0, 2p].

    Result: Theorem 3 | thm:1 | XOR queries suffice
    As printed: Draw XOR queries at random, so that each is about Δ items and each item is in c of them, with
        $3 \le c < \Delta$. They recover every label if
        $$\frac mn > \max_{\beta \le x \le 2p}
        \frac{p\,H\left(\frac{x}{2p}\right) + (1-p)\,H\left(\frac{x}{2(1-p)}\right)}
        {1 - \log\left(1 + (1-2x)^\Delta\right)},$$
        $$\beta = \frac2\Delta \left(\frac{1}{2\Delta^2 p(1-p)\,e^{3c/2}}\right)^{1/(c-2)}.$$
        The chance of failure is then at most $n^{2-c}(1-p+p^2)(\Delta c)^c (1+o(1))$.
    As evaluated: The rate m/n is c/Δ, so each whole c gives one dot: `p_max`, the largest p up to which the
        condition holds. We multiply out the denominator and divide by x, since both vanish as x does. The
        condition is often tightest at the tiny β, so the search over x is geometric as well as uniform. An
        empty range, β > 2p, counts as holding; Figure 1 marks the dots that come only from that.

        The figures draw the reading `printed`. The reading `natural_log` takes each written log as natural,
        with H in bits, which fits the text but not the proof. `exact_spectrum` puts
        [a tighter count](findings.md#theorem-3s-proof-and-a-tighter-count) into the same proof.
    Curves:
        fig01 | Theorem 3 (achievable) | bounds/ldpc: p_max rate c
            where locality == @locality and reading == 'printed' and p_max > 0
        fig01 | Theorem 3 has no x to check | bounds/ldpc: p_max rate c
            where locality == @locality and reading == 'printed' and only_empty_range and p_max > 0
        fig10 | Theorem 3 (blue dots) | bounds/ldpc: p_max rate c per locality
            where reading == 'printed' and locality in @localities and p_max > 0
        fig10 | Theorem 3 has no x to check | bounds/ldpc: p_max rate c per locality
            where reading == 'printed' and locality in @localities and only_empty_range and p_max > 0
    Tests: exact_recovery/test_bounds.py::test_theorem3_against_its_printed_ratio_on_a_dense_grid
    Claims: thm3-achievable thm3-within-converse thm3-error-rate beta-justified thm3-tighter

    >>> round(largest_prior(3, 10), 4)
    0.0024
    """
    require_ensemble(c, locality)
    require_one_of("reading", reading, READINGS)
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


@bound()
def empty_up_to(c: int, locality: int) -> float:
    """The p below which β exceeds 2p, so that Theorem 3's range is empty.

    >>> round(empty_up_to(3, 10), 4)
    0.0024
    """
    require_ensemble(c, locality)
    return holds_up_to(lambda p: smallest_distance(p, c, locality) > 2 * p, 1e-12, 0.5)
