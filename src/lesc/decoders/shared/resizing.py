"""Bringing a partition to the number of clusters that the user has given."""

from dataclasses import replace

import numpy as np

from lesc.decoders.shared import colouring
from lesc.decoders.shared.labelling import Labelling, commonest, shares
from lesc.decoders.shared.neighbourhoods import NeighbourSearch
from lesc.decoders.shared.partition import Search
from lesc.support.arrays import Ints

HALVINGS = 10


def _split(search: Search, k: int) -> None:
    """Charge each pair within a cluster more, until the loosest clusters fall into their densest pieces."""
    coarse, best = search.state.cluster.copy(), search.state.cluster.copy()
    low, high, most = 0.0, float(search.weight.max(initial=0)), search.count
    for _ in range(HALVINGS):
        search.resolution = (low + high) / 2
        search.restart(within=coarse)
        # A few too many are fine, since merging then undoes the weakest splits.
        if most < search.count <= 1.2 * k:
            best, most = search.state.cluster.copy(), search.count
        low, high = (search.resolution, high) if search.count < k else (low, search.resolution)
        if search.count == k:
            break
    search.assign(best)


def _merge_neighbours(search: Search, k: int) -> None:
    """While that is likelier than joining two clusters that were never compared."""
    while search.count > k:
        first, second, gain = search.mergers()
        size = search.state.size.astype(float)
        if among_neighbours := isinstance(search, NeighbourSearch):
            gain -= search.size_gain(size[first], size[second])  # It would draw all into one cluster.
        if chosen := among_neighbours or not search.by_sizes:
            gain -= np.log(size[first] * size[second])  # A wrong merger costs in proportion to its pairs.
        likely = gain > -np.log(k if chosen else search.alpha) - 1e-6
        if not likely.any():
            return
        search.merge(first[likely], second[likely], gain[likely], most=(search.count - k + 1) // 2)


def _join_strangers(search: Search, k: int) -> Ints:
    """The k largest clusters stay. The others join the smallest that they were not called different from."""
    labels, graph = search.labels, search.evidence.graph
    sizes, anchored = np.bincount(labels), np.bincount(labels, search.state.held) > 0
    rank = np.argsort(np.lexsort((-sizes, ~anchored)))
    first, second = labels[search.owner], labels[graph.neighbour]
    apart = (first < second) & ((rank[first] >= k) | (rank[second] >= k))
    stays = rank < k
    # These answers are noisy, so there may well be no way to please them all.
    joined, _ = colouring.colour(
        sizes, first[apart], second[apart], k, np.where(stays, rank, -1), stays, thorough=False
    )
    return joined[labels]


def to_clusters(search: Search, k: int) -> tuple[Labelling, float]:
    """At most k clusters, and their score. This changes the search."""
    free = search.result()
    if search.count < k:
        _split(search, k)
    _merge_neighbours(search, k)
    labels = _join_strangers(search, k) if search.count > k else search.labels
    search.resolution = 0
    if np.array_equal(labels, free.labels):
        return free, search.score()
    # An element that the answers alone would have put elsewhere is doubtful.
    moved = (commonest(labels, free.labels)[labels] != free.labels) | (
        commonest(free.labels, labels)[free.labels] != labels
    )
    confidence = np.where(moved, np.minimum(free.confidence, 0.5), free.confidence)
    return replace(free, labels=labels, confidence=confidence, prior=shares(labels)), search.place(
        labels
    ).score()
