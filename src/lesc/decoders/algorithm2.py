"""The paper's Algorithm 2: label each element by counting its AND answers."""

import numpy as np
from numpy.typing import ArrayLike

from lesc.answers import Answers
from lesc.support.arrays import Floats, Ints, Prior


def cutoffs(d: ArrayLike, prior: Prior, q: float) -> Floats:
    """Return Cᵢ = d·q/(k−1) + (d·pᵢ/2)·(1 − qk/(k−1)) for i = 1 … k−1, along a new last axis.

    >>> cutoffs(10, [0.5, 0.5], 0.105).round(6).tolist()
    [3.025]
    """
    k = len(prior)
    return np.multiply.outer(np.asarray(d), q / (k - 1) + np.asarray(prior[1:]) / 2 * (1 - q * k / (k - 1)))


def thresholds(d: ArrayLike, prior: Prior, q: float) -> Ints:
    """Return ⌈Cᵢ⌉. C is often an exact integer that floats overshoot, so it is rounded first.

    >>> thresholds(10, [0.5, 0.5], 0.1).tolist()
    [3]
    """
    return np.ceil(cutoffs(d, prior, q).round(9)).astype(int)


def decode(answers: Answers, prior: Prior, q: float) -> Ints:
    r"""Return the first label i ≥ 1 that an element was given at least ⌈Cᵢ⌉ times, or else 0.

    Result: Algorithm 2 | alg1 | labelling by noisy AND queries
    As printed: Ask about each item with d others. The right answer is i if both have label i, and otherwise
        0.

        1. For each label i from 1 to k − 1, set
           $C_i = \frac{dq}{k-1} + \frac{dp_i}{2}\left(1 - \frac{qk}{k-1}\right)$.
        2. Give an item the first label i that at least $\lceil C_i \rceil$ of its answers name.
        3. If there is none, give it label 0.
    As evaluated: C is rounded to nine decimals first, since it is often an integer that floats overshoot. An
        item's own number of answers stands for d, so the graph need not be regular. In the figures it is a
        shuffled ring, with d/2 neighbours on each side.
    Curves:
        fig07 | q = {q:g} | simulations/algorithm2: percent_of_pairs error ci_low ci_high size queries
        fig08 | AND: Algorithm 2 | simulations/queries_for_accuracy:
            q queries ci_low ci_high reached limit where method == 'algorithm2'
        fig09 | AND: Algorithm 2 | simulations/comparison_algorithm2:
            queries error ci_low ci_high per q where q in @noise
    Tests: noisy_queries/test_paper_algorithms.py::test_algorithm2_against_the_pseudo_code
    Claims: algorithm2-beats-algorithm1 and-wins-high-noise and-needs-no-more thm10-scaling

    >>> answers = Answers(3, *np.array([[0, 1], [1, 2], [1, 0]]))
    >>> decode(answers, [0.5, 0.5], 0).tolist()
    [1, 1, 0]
    """
    counts = answers.counts(len(prior))
    degrees = counts.sum(axis=1)
    reached = counts[:, 1:] >= thresholds(degrees, prior, q)
    return np.where(reached.any(axis=1) & (degrees > 0), reached.argmax(axis=1) + 1, 0)
