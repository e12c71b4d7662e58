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
    """Return the first label i ≥ 1 that an element was given at least ⌈Cᵢ⌉ times, or else 0.

    Each element's own number of answers stands for d, so the graph need not be regular.

    Theorem 10 is about this decoder.

    >>> answers = Answers(3, *np.array([[0, 1], [1, 2], [1, 0]]))
    >>> decode(answers, [0.5, 0.5], 0).tolist()
    [1, 1, 0]
    """
    counts = answers.counts(len(prior))
    degrees = counts.sum(axis=1)
    reached = counts[:, 1:] >= thresholds(degrees, prior, q)
    return np.where(reached.any(axis=1) & (degrees > 0), reached.argmax(axis=1) + 1, 0)
