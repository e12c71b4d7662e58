"""A decoder's result, for any number of clusters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from lesc.decoders.shared.posterior import Posterior
from lesc.support.arrays import Floats, Ints


class Candidate(NamedTuple):
    """Labels that a method proposed, and the parts of the log-probability that the judge gave them."""

    method: str
    clusters: int  # How many it proposed, before they were brought to a given number.
    labels: Ints
    parts: dict[str, float]
    plausibility: float = 1  # Its weight as a possible truth.
    expected_f1: float = 1  # Its mean pairwise F1 against all candidates, by those weights.

    @property
    def log_probability(self) -> float:
        return sum(self.parts.values())


@dataclass(frozen=True)
class Labelling:
    labels: Ints
    confidence: Floats
    prior: Floats
    noise: float
    worker_noise: Floats
    converged: bool = True
    iterations: int = 0
    beliefs: Floats | None = None  # Of each label for each element, where there are few labels.
    candidates: Sequence[Candidate] = ()  # Those that were weighed.
    worker_errors: Mapping[str, Floats] = field(default_factory=dict)  # Each worker's rate of each kind.
    are_fragments: bool = False  # The clusters are probably only pieces of the true ones.

    @classmethod
    def of(cls, posterior: Posterior, labels: Ints | None = None) -> "Labelling":
        labels = posterior.labels if labels is None else labels
        confidence = posterior.probabilities[np.arange(len(labels)), labels]
        return cls(
            labels,
            confidence,
            posterior.prior,
            posterior.noise,
            posterior.worker_noise,
            posterior.converged,
            posterior.iterations,
            posterior.probabilities,
        )


def renumbered(labels: Ints) -> Ints:
    """Return the same clusters, numbered from 0 in the order of their first members."""
    _, first, cluster = np.unique(labels, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(first)).astype(np.int32)[cluster]


def shares(labels: Ints) -> Floats:
    return np.bincount(labels) / len(labels)


def commonest(groups: Ints, values: Ints) -> Ints:
    """Return the commonest value in each group. Groups are numbered from 0, and none is empty.

    >>> commonest(np.array([0, 0, 0, 1]), np.array([5, 7, 7, 5])).tolist()
    [7, 5]
    """
    width = int(values.max()) + 1
    cells, counts = np.unique(groups.astype(np.int64) * width + values, return_counts=True)
    ordered = cells[np.lexsort((-counts, cells // width))]
    return ordered[np.unique(ordered // width, return_index=True)[1]] % width


def softmax(logs: Floats, axis: int) -> Floats:
    """Return the softmax. Importing SciPy's would slow the start of every decoding of AND answers."""
    weights = np.exp(logs - logs.max(axis=axis, keepdims=True))
    return weights / weights.sum(axis=axis, keepdims=True)
