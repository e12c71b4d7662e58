"""Spectral starts for the block-model decoder, from the Bethe Hessian of the centred answers."""

from collections.abc import Iterator
from itertools import takewhile

import numpy as np
from scipy.sparse import csr_array

from lesc.decoders.shared import kmeans, lanczos
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.posterior import shrunk
from lesc.support.arrays import Floats, Ints, tally

SHUFFLES = 5


def centred(evidence: Evidence) -> Floats:
    """Return each kind of pair's mean answer, less what its workers say on average.

    Workers differ most in how readily they say "same", which tells nothing about the pair.
    """
    usual = shrunk(*evidence.same_and_all(evidence.pairs, weighted=False))
    return tally(evidence.kind, evidence.value - usual[evidence.worker]) / np.bincount(evidence.kind)


def _negated_hessian(evidence: Evidence, kind: Ints) -> lanczos.Matrix:
    """Return the identity less the weighted Bethe Hessian, with these kinds on the half-edges.

    With weights w scaled so that their non-backtracking walks neither grow nor die out by chance,
    H(u, v) = −w/(1 − w²) and H(u, u) = 1 + Σ w²/(1 − w²). Unlike the adjacency matrix's, its eigenvectors do
    not gather on well-connected elements, and so it works on sparse graphs too.
    """
    starts, neighbour, _, _ = evidence.graph
    n = len(starts) - 1
    degrees = np.diff(starts)
    weight = centred(evidence)
    branching = max(degrees @ degrees / max(len(kind), 1) - 1, 1)
    spread = np.sqrt(branching * (evidence.pairs @ weight**2) / max(evidence.pairs.sum(), 1))
    weight = np.clip(weight / max(spread, 1e-9), -0.95, 0.95)
    coupling = weight / (1 - weight**2)
    # An element without answers would otherwise have an eigenvector to itself.
    diagonal = tally(neighbour, (weight * coupling)[kind], n) + 100 * (degrees == 0)
    return lanczos.Matrix(
        starts + np.arange(n + 1),
        np.insert(neighbour, starts[:-1], np.arange(n)),
        np.insert(coupling[kind], starts[:-1], -diagonal),
    )


def count_clusters(evidence: Evidence, most: int) -> int:
    """Estimate the number of clusters.

    It is one more than the eigenvalues that stand out from those of shuffled answers, and at most `most`.
    """
    graph = evidence.graph
    rng = np.random.default_rng(0)
    n = len(graph.starts) - 1
    forward = np.flatnonzero(np.arange(len(graph.kind)) < graph.reverse)

    def eigenvalues(kind: Ints) -> Iterator[float]:
        matrix = _negated_hessian(evidence, kind)
        eigenvectors: Floats = np.empty((0, n))
        product = csr_array((matrix.values, matrix.columns, matrix.starts), shape=(n, n))
        for count in range(1, min(most, n)):
            eigenvectors = lanczos.leading(matrix, count, eigenvectors, tolerance=5e-3, steps=48, restarts=3)
            yield eigenvectors[-1] @ (product @ eigenvectors[-1])

    by_chance = []
    shuffled = graph.kind.copy()
    for _ in range(SHUFFLES if len(forward) < 10**6 else 1):
        shuffled[forward] = shuffled[graph.reverse[forward]] = rng.permutation(graph.kind[forward])
        by_chance.append(next(eigenvalues(shuffled), np.inf))
    edge = max(by_chance) + np.ptp(by_chance) / 2
    return 1 + len(list(takewhile(lambda value: value > edge, eigenvalues(graph.kind))))


def embedding(evidence: Evidence, dimensions: int) -> Floats:
    """Return a row for each element: the lowest eigenvectors of the Bethe Hessian."""
    n = len(evidence.graph.starts) - 1
    negated = _negated_hessian(evidence, evidence.graph.kind)
    none_known = np.empty((0, n))
    return lanczos.leading(negated, min(dimensions, n), none_known, tolerance=2e-3, steps=48, restarts=6).T


def clusterings(evidence: Evidence, k: int, count: int) -> list[Ints]:
    """Return up to `count` different clusterings, the most promising first."""
    points = kmeans.unit_rows(embedding(evidence, k - 1))
    distinct: dict[bytes, Ints] = {}
    for clusters in kmeans.clusterings(points, k, starts=1 if k == 2 else max(10, count)):
        _, first, numbers = np.unique(clusters, return_index=True, return_inverse=True)
        distinct.setdefault(first[numbers].tobytes(), clusters)
    return list(distinct.values())[:count]
