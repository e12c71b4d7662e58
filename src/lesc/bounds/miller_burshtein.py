"""Theorem 11: Miller and Burshtein's condition for the ensemble of Theorem 3."""

import numpy as np

from lesc.bounds.arguments import bound, require_ensemble, require_one_of
from lesc.bounds.information import entropy
from lesc.bounds.parity import log_unit, query_exponent, smallest_distance
from lesc.bounds.search import holds_up_to, maximum
from lesc.support.arrays import Bools, Floats

# Each reading, with the p below which its result is reported as 0. As printed, the condition holds for
# some vanishingly small p at any rate, which is no bound in practice.
READINGS = {"printed": 1e-4, "like_for_like": 1e-9, "natural_log": 1e-9}


@bound()
def largest_prior(c: int, locality: int, reading: str, allow_empty: bool = False) -> float:
    r"""Return the largest p up to which some γ ≤ ½ meets both of Theorem 11's conditions at rate c/Δ.

    An empty range of x counts as holding only with `allow_empty`.

    Result: Theorem 11 | thm:miller | Miller and Burshtein's bound
    As printed: The random XOR queries of Theorem 3 recover every label if, for some $0 \le \gamma \le
        \frac12$,
        two conditions hold:
        $$\frac mn > \max_{\beta \le x \le \gamma} \frac{x\log\sqrt{2p(1-p)} + H(x)}{E(x)},$$
        $$\frac mn > \frac{H(p)}{E(\gamma)}.$$
        Here
        $$E(x) = 1 - \log\left(1 + (1-2x)^\Delta\right),$$
        $$\beta = \frac2\Delta \exp\left(-12 - \frac{6\ln\Delta}{c}\right).$$
    As evaluated: As for Theorem 3, each c gives one dot, at the rate c/Δ. The least γ that meets the second
        condition is the best for the first. The reading `printed` is reported as 0 if it admits no
        p ≥ 0.0001. It is vacuous at the paper's Δ, and false by a hair at some larger ones. So Figure 10
        draws the repair that we
        [prove](proofs.md#theorem-11-repaired-and-theorem-3s-β), the reading `like_for_like`. It has two
        changes:
        $$2\sqrt{p(1-p)} \text{ for } \sqrt{2p(1-p)}, \qquad
        \beta = \frac2\Delta \left(\frac{1}{2\Delta^2 p(1-p)\,e^{3c/2}}\right)^{1/(c-2)}
        \text{ as in Theorem 3.}$$
        The theorem is silent on γ < β. The column `p_max` requires γ ≥ β. Our proof does not, and nor does
        `p_max_empty_range`, which is drawn. The reading `natural_log` takes each written log as natural.
    Curves:
        fig10 | Theorem 11 (Miller and Burshtein), repaired (red dots) | bounds/miller_burshtein:
            p_max_empty_range rate c per locality
            where reading == 'like_for_like' and locality in @localities and p_max_empty_range > 0
    Tests: exact_recovery/test_bounds.py::test_theorem11_against_its_ratios_on_a_dense_grid
    Claims: thm11-printed thm11-within-converse thm11-repaired thm3-tighter

    >>> largest_prior(3, 10, "printed"), round(largest_prior(3, 10, "like_for_like"), 4)
    (0.0, 0.0011)
    """
    require_ensemble(c, locality)
    require_one_of("reading", reading, READINGS)
    rate = c / locality
    unit = log_unit(reading)

    def holds(p: Floats) -> Bools:
        power = np.expm1((1 - entropy(p) / rate) / unit)  # (1 − 2γ)^Δ
        gamma = (1 - np.clip(power, 0, 1) ** (1 / locality)) / 2
        if reading == "like_for_like":
            beta = smallest_distance(p, c, locality)
            bhattacharyya = 2 * np.sqrt(p * (1 - p))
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
