"""Theorems 6 and 7 and Conjecture 1: distortion against the rate m/n, with p the rarer share."""

import numpy as np
from scipy.special import expit

from lesc.bounds.arguments import BOTH_LABELS, EITHER_LABEL, bound, require_one_of
from lesc.bounds.information import LN2, entropy, inverse_entropy
from lesc.support.arrays import Floats

# The natural logarithm of the base of the power in Theorem 6's denominator.
FLOOR_READINGS = {"printed": 1.0, "consistent_base": LN2}


@bound(p=EITHER_LABEL)
def rate_distortion(p: float, rate: Floats) -> Floats:
    r"""Return the least distortion when a query may involve any number of elements.

    Result: δ̃ | | the rate-distortion function
    As printed: If a query may be about any number of items, the least distortion is
        $$\tilde\delta = H^{-1}\left(H(p) - \frac mn\right).$$
    As evaluated: The inverse is the one in [0, ½], by bisection. It is 0 from m/n = H(p) on.
    Curves:
        fig02 | Rate-distortion function | bounds/distortion_floor: rate rate_distortion
    Tests: approximate_recovery/test_bounds.py::test_theorem6_and_the_rate_distortion_function_as_printed
    Claims: thm6-below-schemes local-floor

    >>> rate_distortion(0.5, np.array([0.5])).round(3).tolist()
    [0.11]
    """
    return np.where(rate == 0, p, inverse_entropy(entropy(p) - rate))


@bound(p=EITHER_LABEL)
def floor(p: float, rate: Floats, locality: int, reading: str = "printed") -> Floats:
    r"""Return Theorem 6's floor under the distortion.

    Result: Theorem 6 | thm:3 | the lower bound for approximate recovery by any queries
    As printed: With $\tilde\delta = H^{-1}(H(p) - m/n)$, and h′ the derivative of H, queries about Δ items
        leave a distortion of
        $$\delta \ge \tilde\delta + \frac{H(p) - H(\tilde\delta)}
        {h'(\tilde\delta)\left(1 + e^{\Delta h'(\tilde\delta)}\right)}.$$
    As evaluated: The numerator is m/n, and $h'(x) = \log\frac{1-x}{x}$. The reading `printed`, which is
        drawn, has h′ in bits under the printed e. `consistent_base` has 2 for e. In Figure 2 the curve all
        but covers the rate-distortion function.
    Curves:
        fig02 | Lower bound: Theorem 6 | bounds/distortion_floor: rate distortion
            where reading == 'printed'
    Tests: approximate_recovery/test_bounds.py::test_theorem6_and_the_rate_distortion_function_as_printed
    Claims: thm6-below-schemes thm6-proof-step local-floor

    >>> floor(0.5, np.array([0, 0.5, 1]), 2).round(4).tolist()
    [0.5, 0.1104, 0.0]
    """
    require_one_of("reading", reading, FLOOR_READINGS)
    rates = np.atleast_1d(rate)
    distortion = rate_distortion(p, rates)
    inside = (distortion > 0) & (distortion < 0.5)  # The correction tends to 0 at both ends.
    slope = np.log2((1 - distortion[inside]) / distortion[inside])
    distortion[inside] += rates[inside] / slope * expit(-locality * slope * FLOOR_READINGS[reading])
    return distortion.reshape(np.shape(rate))


@bound(p=EITHER_LABEL)
def same_cluster_achievable(p: float, rate: Floats) -> Floats:
    r"""Return the distortion that same-cluster queries reach.

    Result: Theorem 7 | | the distortion of same-cluster queries
    As printed: Some scheme of m same-cluster queries has
        $$\delta = p\left(1 - \frac mn\right).$$
    As evaluated: δ is the mean over the labels' prior, and is 0 from m = n on.
    Curves:
        fig02 | Same-cluster: Theorem 7 | bounds/same_cluster_distortion: rate achievable
    Tests: approximate_recovery/test_bounds.py::test_theorem7_and_conjecture1_as_printed
    Claims: thm7-distortion good-for-any-labels same-cluster-optimum

    >>> same_cluster_achievable(0.1, np.array([0.5])).tolist()
    [0.05]
    """
    return p * np.maximum(1 - rate, 0)


@bound(p=BOTH_LABELS)
def same_cluster_conjectured(p: float, rate: Floats) -> Floats:
    r"""Return the floor that the paper conjectures for same-cluster queries.

    Result: Conjecture 1 | | the lower bound for same-cluster queries
    As printed: Every scheme of m same-cluster queries has
        $$\delta \ge p\left(1 - \frac{m}{nH(p)}\right).$$
    As evaluated: It is 0 from m/n = H(p) on. At p = ½ it is the line of Theorem 7.
    Curves:
        fig02 | Conjecture 1 | bounds/same_cluster_distortion: rate conjectured
    Tests: approximate_recovery/test_bounds.py::test_theorem7_and_conjecture1_as_printed
    Claims: conjecture1 conjecture1-matched conjecture1-adaptive

    >>> same_cluster_conjectured(0.3, np.array([0.5])).round(4).tolist()
    [0.1298]
    """
    return p * np.maximum(1 - rate / entropy(p), 0)
