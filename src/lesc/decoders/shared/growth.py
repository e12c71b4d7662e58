"""A greedy start for the block-model decoder. On a ring or a tree, eigenvectors see only a stretch."""

import heapq
from typing import TYPE_CHECKING

import numpy as np

from lesc.support.arrays import Floats, Ints
from lesc.support.compiled import kernel

if TYPE_CHECKING:
    from lesc.decoders.shared.evidence import Graph


@kernel(inline="always")
def _lead(votes: Floats) -> float:
    best = second = -np.inf
    for vote in votes:
        best, second = max(best, vote), max(second, min(best, vote))
    return best - second


@kernel()
def clustering(graph: "Graph", weight: Floats, k: int) -> Ints:
    """Place the elements one by one, the clearest first. A pair of kind i is `weight[i]` votes to join."""
    starts, neighbour, _, kind = graph
    n = len(starts) - 1
    clusters, votes, queued = np.full(n, -1), np.zeros((n, k)), np.full(n, -1.0)
    for root in range(n):
        if clusters[root] >= 0:
            continue
        waiting = [(0.0, np.int64(root))]
        while waiting:
            priority, u = heapq.heappop(waiting)
            if clusters[u] >= 0:
                continue
            if _lead(votes[u]) < -priority:  # Its lead has shrunk since it was queued.
                queued[u] = _lead(votes[u])
                heapq.heappush(waiting, (-queued[u], u))
                continue
            clusters[u] = votes[u].argmax()
            for edge in range(starts[u], starts[u + 1]):
                v = np.int64(neighbour[edge])
                if clusters[v] < 0:
                    votes[v, clusters[u]] += weight[kind[edge]]
                    if _lead(votes[v]) > queued[v]:
                        queued[v] = _lead(votes[v])
                        heapq.heappush(waiting, (-queued[v], v))
    return clusters
