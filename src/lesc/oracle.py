"""The paper's model of the truth, and of the crowd that answers."""

import numpy as np

from lesc.answers import Answers
from lesc.designs import Pairs
from lesc.support.arrays import Ints, Prior

AT_ONCE = 1 << 15  # Few enough to stay in the cache.


def draw_labels(n: int, prior: Prior, rng: np.random.Generator) -> Ints:
    return np.searchsorted(np.cumsum(prior)[:-1], rng.random(n), side="right")


def ask_same(labels: Ints, pairs: Pairs, q: float, rng: np.random.Generator) -> Answers:
    """Same-cluster queries; each answer is flipped with probability q."""
    left, right = pairs
    labels = labels.astype(np.min_scalar_type(labels.max()))  # Narrow types are gathered faster.
    value = np.empty(len(left), np.int32)
    for start in range(0, len(left), AT_ONCE):
        part = slice(start, start + AT_ONCE)
        same = labels.take(left[part]) == labels.take(right[part])
        np.not_equal(same, rng.random(len(same)) < q, out=value[part], casting="unsafe")
    return Answers(len(labels), left, right, value)


def ask_and(labels: Ints, pairs: Pairs, k: int, q: float, rng: np.random.Generator) -> Answers:
    """AND queries; with probability q an answer is one of the k − 1 wrong ones, uniformly."""
    left, right = pairs
    first = labels[left]
    value = (first * (first == labels[right])).astype(np.int32)
    wrong = np.flatnonzero(rng.random(len(left)) < q)
    value[wrong] = (value[wrong] + rng.integers(1, k, size=len(wrong))) % k
    return Answers(len(labels), left, right, value)
