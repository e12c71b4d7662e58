"""Spectral starts for the block-model decoder, from the Bethe Hessian of the centred answers."""

import numpy as np

from lesc.decoders.shared import kmeans, lanczos
from lesc.decoders.shared.evidence import Evidence
from lesc.support.arrays import Floats, Ints, tally


def centred(evidence: Evidence) -> Floats:
    """For each kind of pair, its mean answer less what its workers say on average.

    Workers differ most in how readily they say "same", which tells nothing about the pair.
    """
    usual = evidence.same_rates(evidence.pairs)
    return tally(evidence.kind, evidence.value - usual[evidence.worker]) / np.bincount(evidence.kind)


def embedding(evidence: Evidence, dimensions: int) -> Floats:
    """A row for each element: the lowest eigenvectors of the weighted Bethe Hessian.

    With weights w scaled so that their non-backtracking walks neither grow nor die out by chance,
    H(u, v) = −w/(1 − w²) and H(u, u) = 1 + Σ w²/(1 − w²). Unlike the adjacency matrix's, its eigenvectors do
    not gather on well-connected elements, and so it works on sparse graphs too.
    """
    starts, neighbour, _, kind = evidence.graph
    n, degrees = len(starts) - 1, np.diff(starts)
    weight = centred(evidence)
    branching = max(degrees @ degrees / max(len(kind), 1) - 1, 1)
    spread = np.sqrt(branching * (evidence.pairs @ weight**2) / max(evidence.pairs.sum(), 1))
    weight = np.clip(weight / max(spread, 1e-9), -0.95, 0.95)
    coupling = weight / (1 - weight**2)
    # An element without answers would otherwise have an eigenvector to itself.
    diagonal = tally(neighbour, (weight * coupling)[kind], n) + 100 * (degrees == 0)
    negated = lanczos.Matrix(
        starts + np.arange(n + 1),
        np.insert(neighbour, starts[:-1], np.arange(n)),
        np.insert(coupling[kind], starts[:-1], -diagonal),
    )
    return lanczos.leading(
        negated, min(dimensions, n), np.empty((0, n)), tolerance=2e-3, steps=48, restarts=6
    ).T


def clusterings(evidence: Evidence, k: int, count: int) -> list[Ints]:
    """Up to `count` different clusterings, the most promising first."""
    points = kmeans.unit_rows(embedding(evidence, k - 1))
    distinct: dict[bytes, Ints] = {}
    for clusters in kmeans.clusterings(points, k, starts=1 if k == 2 else max(10, count)):
        _, first, numbers = np.unique(clusters, return_index=True, return_inverse=True)
        distinct.setdefault(first[numbers].tobytes(), clusters)
    return list(distinct.values())[:count]
