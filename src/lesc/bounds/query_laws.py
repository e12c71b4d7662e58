"""The expressions inside the O(·) of Lemma 2 and Theorems 9 and 10, for each element."""

import math

from lesc.bounds.arguments import bound, require
from lesc.support.arrays import Prior


@bound()
def theorem9(prior: Prior, q: float, delta: float) -> float:
    r"""Return the queries per element in Theorem 9, and in Lemma 2.

    Result: Theorem 9 | thm:45 | the queries that Algorithm 1 needs
    As printed: With $p^\ast$ the least share of any label, Algorithm 1 reaches a distortion δ with
        $$m = O\left(n\,s\,\log\frac s\delta\right), \qquad
        s = \frac{q(1-q) + p^\ast(1-2q)^2}{\left(p^\ast(1-2q)^2\right)^2}.$$
    As evaluated: The expression inside the O, over n. The verdicts compare its growth with that of the
        queries that the algorithm needs.
    Tests: noisy_queries/test_bounds.py::test_theorems_9_and_10_as_printed
    Claims: thm9-scaling thm9-other-parameters lemma2

    >>> theorem9([0.5, 0.5], 0, 0.5)
    4.0
    """
    require(q < 0.5 and min(prior) > 0, "q < ½, and a positive share of each label")
    signal = min(prior) * (1 - 2 * q) ** 2
    size = (q * (1 - q) + signal) / signal**2
    return size * math.log2(size / delta)


@bound()
def theorem10(prior: Prior, q: float, delta: float) -> float:
    r"""Return the queries per element in Theorem 10.

    Result: Theorem 10 | thm:5 | the queries that Algorithm 2 needs
    As printed: With $p^\ast$ the least share of any label, Algorithm 2 reaches a distortion δ with
        $$m = O\left(\frac ns \max\left(\frac{q}{ks},\ 1\right) \log\frac k\delta\right), \qquad
        s = p^\ast\left(1 - \frac{qk}{k-1}\right).$$
    As evaluated: The expression inside the O, over n. The verdicts compare its growth with that of the
        queries that the algorithm needs.
    Tests: noisy_queries/test_bounds.py::test_theorems_9_and_10_as_printed
    Claims: thm10-scaling thm10-other-parameters thm10-concentration

    >>> theorem10([0.5, 0.5], 0, 0.5)
    4.0
    """
    require(q < 1 - 1 / len(prior) and min(prior) > 0, "q < 1 − 1/k, and a positive share of each label")
    k = len(prior)
    signal = min(prior) * (1 - q * k / (k - 1))
    return max(q / (k * signal), 1) * math.log2(k / delta) / signal
