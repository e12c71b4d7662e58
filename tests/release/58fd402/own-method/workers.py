"""An oracle of twenty workers. Each misjudges a share q of the items, and answers by what they see."""

import numpy as np

from lesc.answers import Answers
from lesc.designs import Pairs

WORKERS = 20


def ask(labels: np.ndarray, pairs: Pairs, query: str, k: int, q: float, rng: np.random.Generator) -> Answers:
    is_misjudged = rng.random((WORKERS, len(labels))) < q
    another = (labels + rng.integers(1, k, is_misjudged.shape)) % k
    seen = np.where(is_misjudged, another, labels)

    left, right = pairs
    worker = rng.integers(WORKERS, size=len(left))
    look_alike = seen[worker, left] == seen[worker, right]
    value = look_alike * seen[worker, left] if query == "and" else look_alike
    return Answers(len(labels), left, right, value, worker)
