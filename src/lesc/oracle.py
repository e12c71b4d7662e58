"""The paper's model of the truth, and of the crowd that answers."""

import numpy as np

from lesc.answers import Answers
from lesc.designs import Pairs
from lesc.support.arrays import Ints, Prior


def draw_labels(n: int, prior: Prior, rng: np.random.Generator) -> Ints:
    return np.searchsorted(np.cumsum(prior)[:-1], rng.random(n), side="right")


def ask_same(labels: Ints, pairs: Pairs, q: float, rng: np.random.Generator) -> Answers:
    """Same-cluster queries; each answer is flipped with probability q."""
    left, right = pairs
    labels = labels.astype(np.min_scalar_type(labels.max()))  # Narrow types are gathered faster.
    value = (labels[left] == labels[right]) ^ (rng.random(len(left)) < q)
    return Answers(len(labels), left, right, value.astype(np.int32))


def ask_and(labels: Ints, pairs: Pairs, k: int, q: float, rng: np.random.Generator) -> Answers:
    """AND queries; with probability q an answer is one of the k − 1 wrong ones, uniformly."""
    left, right = pairs
    first = labels[left]
    value = (first * (first == labels[right])).astype(np.int32)
    wrong = np.flatnonzero(rng.random(len(left)) < q)
    value[wrong] = (value[wrong] + rng.integers(1, k, size=len(wrong))) % k
    return Answers(len(labels), left, right, value)
