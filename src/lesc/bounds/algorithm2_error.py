"""The exact error of Algorithm 2 on a d-regular graph, with labels drawn from the prior."""

from math import comb

import numpy as np
from scipy.special import gammaln, xlogy

from lesc.bounds import binomial
from lesc.bounds.arguments import bound, require
from lesc.decoders.algorithm2 import thresholds
from lesc.support.arrays import Floats, Prior


@bound()
def threshold_error(p: float, q: float, d: int, at_least: int) -> float:
    r"""Return the error, for two labels, of giving label 1 to the elements with `at_least` yeses or more.

    Result: The error at a threshold | | the two cases in the proof of Theorem 10
    As printed: The paper gives only Chernoff bounds on this error.
    As evaluated: This exact sum is ours. An item with label 1 hears a yes with chance
        $y = p(1-q) + (1-p)q$, and one with label 0 with chance q. If label 1 takes at least t yeses out of d,
        the share of wrong labels is
        $$p \sum_{j \lt t} \binom dj y^j (1-y)^{d-j} + (1-p) \sum_{j \ge t} \binom dj q^j (1-q)^{d-j}.$$
        In Figure 5, t = T + 1.
    Curves:
        fig05 | Exact at each T, q = {q:.3g} | simulations/survey: queries theory degree per threshold
    Tests: noisy_queries/test_bounds.py::test_the_error_at_a_threshold_by_enumerating_the_answers
    Claims: survey-threshold survey-gap

    >>> threshold_error(0.5, 0, 4, at_least=1)
    0.03125
    """
    missed = binomial.fewer_than(at_least, d, p * (1 - q) + (1 - p) * q)
    return float(p * missed + (1 - p) * binomial.at_least(at_least, d, q))


@bound()
def error(prior: Prior, q: float, d: int) -> float:
    r"""Return the expected share of wrong labels.

    Result: Algorithm 2's error | | the exact error of counting AND answers
    As printed: For two labels, label 1 takes at least t yeses, where
        $$t = \left\lceil dq + \frac{dp}{2}(1-2q) \right\rceil.$$
        The paper gives only Chernoff bounds on the error.
    As evaluated: This exact sum is ours:
        $$p \sum_{j \lt t} \binom dj y^j (1-y)^{d-j} + (1-p) \sum_{j \ge t} \binom dj q^j (1-q)^{d-j},
        \qquad y = p(1-q) + (1-p)q.$$
        The ceiling gives the curves their teeth. For more labels we sum over the multinomial counts.
    Curves:
        fig03 | q = {q:g} | bounds/algorithm2_error: d error
            where p == @p and q in @noise and d <= @max_degree
        fig04 | p = {p:g} | bounds/algorithm2_error: q error where p in @p and d == @degree and q <= 0.5
        fig05 | Exact at Algorithm 2's midway T | simulations/survey: queries algorithm2_error degree
    Tests: noisy_queries/test_bounds.py::test_algorithm2s_error_by_enumerating_the_answers
    Claims: error-falls-with-degree half-noise-half-error

    >>> round(error([0.5, 0.5], 0.105, 10), 4)
    0.0935
    """
    k = len(prior)
    needed = thresholds(d, prior, q)
    if k == 2:
        return threshold_error(prior[1], q, d, int(needed[0]))

    # An element's counts are multinomial, which is independent Poisson counts given that they sum to d.
    counts = np.arange(d + 1)

    def poisson(share: float) -> Floats:
        mean = d * max(share, 0)
        return np.exp(xlogy(counts, mean) - mean - gammaln(counts + 1))

    def plus(first: Floats, second: Floats) -> Floats:
        return np.fft.irfft(np.fft.rfft(first, 2 * d + 2) * np.fft.rfft(second, 2 * d + 2))[: d + 1]

    stray = q / (k - 1)
    right = 0.0
    none_reached = poisson(0)  # The total of the counts so far, with each below its threshold.
    for label in range(1, k):
        own = stray + prior[label] * (1 - stray * k)
        first_reached = plus(none_reached, poisson(own) * (counts >= needed[label - 1]))
        right += prior[label] * np.sum(first_reached * poisson(1 - own - (label - 1) * stray)[::-1])
        none_reached = plus(none_reached, poisson(stray) * (counts < needed[label - 1]))
    right += prior[0] * np.sum(none_reached * poisson(1 - q)[::-1])
    return float(np.clip(1 - right / poisson(1)[d], 0, 1))


@bound()
def with_known_sizes(n: int, ones: int, q: float, d: int) -> float:
    """Remark 2: the error on any labelling with so many ones, if the graph is shuffled after it is chosen.

    >>> with_known_sizes(4, 2, 0, 3)
    0.0
    """
    require(0 < ones < n and d < n, "0 < ones < n, and d < n")
    needed = int(thresholds(d, [1 - ones / n, ones / n], q)[0])
    missed = 0.0
    for alike in range(d + 1):  # The partners with label 1 are hypergeometric.
        chance = comb(ones - 1, alike) * comb(n - ones, d - alike) / comb(n - 1, d)
        right = np.arange(alike + 1)
        missed += chance * float(
            binomial.pmf(right, alike, 1 - q) @ binomial.fewer_than(needed - right, d - alike, q)
        )
    return float(ones / n * missed + (1 - ones / n) * binomial.at_least(needed, d, q))
