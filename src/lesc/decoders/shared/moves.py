"""Local moves on a partition, at a cost that does not grow with the number of clusters.

A pair adds the `weight` of either half-edge to the log-posterior if its elements share a cluster. The
prior gives opening a cluster the log-weight `opening`. Joining one of s elements costs s·`per_member`,
and gains log s if the prior is `by_sizes`. A cluster's number is below n.
"""

import math
from typing import NamedTuple

import numpy as np

from lesc.decoders.shared.evidence import Graph
from lesc.support.arrays import Bools, Floats, Ints
from lesc.support.compiled import kernel, prefetch

LOOK_AHEAD = 16
NEGLIGIBLE = -14.0  # In log-odds.
UNSEEN = 1e300
BEST, STAY = -1.0, -2.0  # In place of a random draw.


class State(NamedTuple):
    cluster: Ints
    size: Ints
    held: Bools  # Elements that never move. Two clusters that have some never merge.


@kernel(inline="always")
def _gather(
    graph: Graph, weight: Floats, cluster: Ints, u: int, total: Floats, seen: Ints, count: int, in_order: bool
) -> int:
    """Add u's pairs to each neighbouring cluster's total, and list those clusters in `seen`."""
    last = len(graph.neighbour) - 1
    for edge in range(graph.starts[u], graph.starts[u + 1]):
        if in_order:
            prefetch(cluster, graph.neighbour[min(edge + 2 * LOOK_AHEAD, last)])
            prefetch(total, cluster[graph.neighbour[min(edge + LOOK_AHEAD, last)]])
        other = cluster[graph.neighbour[edge]]
        if total[other] == UNSEEN:
            total[other], seen[count] = 0.0, other
            count += 1
        total[other] += weight[edge]
    return count


@kernel(error_model="numpy")
def relocate(
    graph: Graph,
    weight: Floats,
    state: State,
    opening: float,
    by_sizes: bool,
    per_member: float,
    draws: Floats,
    mass: Floats,
    chance: Floats,
) -> int:
    """Move each element to a neighbour's cluster or to a new one, and count the moves.

    The choice is sampled, by `draws`, unless the draw is `BEST` or `STAY`. Adds the expected
    half-edges within a cluster to `mass`, by kind, and puts the chance of each choice in `chance`.
    """
    cluster, size, held = state
    n = len(cluster)
    total, seen, unused, spare = np.full(n, UNSEEN), np.empty(n, np.int64), np.empty(n + 1, np.int64), 0
    for number in range(n):
        unused[spare] = number
        spare += size[number] == 0
    moved = 0
    for u in range(n):
        own, count = cluster[u], _gather(graph, weight, cluster, u, total, seen, 0, True)
        size[own] -= 1
        best, top = -1, opening
        for at in range(count):
            other = seen[at]
            total[other] += (math.log(size[other]) if by_sizes else 0.0) - per_member * size[other]
            if total[other] > top + 1e-9 or (other == own and total[other] > top - 1e-9):
                best, top = other, total[other]
        alone = everything = math.exp(opening - top)
        for at in range(count):
            lead = total[seen[at]] - top
            total[seen[at]] = math.exp(lead) if lead > NEGLIGIBLE else 0.0
            everything += total[seen[at]]
        if draws[u] >= 0:
            best, left = -1, draws[u] * everything
            for at in range(count):
                left -= total[seen[at]]
                if left < 0:
                    best = seen[at]
                    break
        if draws[u] == STAY:
            best = own if size[own] else -1
        if held[u]:
            best, everything, alone = own, 1.0, 1.0
            for at in range(count):
                total[seen[at]] = seen[at] == own
        chance[u] = (alone if best < 0 or total[best] == UNSEEN else total[best]) / everything
        for edge in range(graph.starts[u], graph.starts[u + 1]):
            mass[graph.kind[edge]] += total[cluster[graph.neighbour[edge]]] / everything
        for at in range(count):
            total[seen[at]] = UNSEEN
        if size[own] == 0:
            unused[spare] = own
            spare += not held[u]
        if best < 0:
            spare -= 1
            best = unused[spare]
        moved += best != own
        cluster[u] = best
        size[best] += 1
    return moved


@kernel()
def between(
    graph: Graph, weight: Floats, cluster: Ints, members: Ints, floor: float
) -> tuple[Ints, Ints, Floats]:
    """The pairs of neighbouring clusters whose total weight exceeds `floor`. `members` is by cluster."""
    n = len(cluster)
    total, seen, count = np.full(n, UNSEEN), np.empty(n, np.int64), 0
    room = len(graph.neighbour) // 2
    first, second, sums, found = np.empty(room, np.int32), np.empty(room, np.int32), np.empty(room), 0
    for place in range(n):
        own = cluster[members[place]]
        if (
            place + 8 < n
        ):  # The members lie anywhere, so each step of the way to their totals is fetched early.
            prefetch(graph.starts, members[place + 8])
            prefetch(graph.neighbour, graph.starts[members[place + 4]])
            prefetch(weight, graph.starts[members[place + 4]])
            for edge in range(graph.starts[members[place + 2]], graph.starts[members[place + 2] + 1]):
                prefetch(cluster, graph.neighbour[edge])
            for edge in range(graph.starts[members[place + 1]], graph.starts[members[place + 1] + 1]):
                prefetch(total, cluster[graph.neighbour[edge]])
        count = _gather(graph, weight, cluster, members[place], total, seen, count, False)
        if place == n - 1 or cluster[members[place + 1]] != own:
            for at in range(count):
                if seen[at] > own and total[seen[at]] > floor:
                    first[found], second[found], sums[found] = own, seen[at], total[seen[at]]
                    found += 1
                total[seen[at]] = UNSEEN
            count = 0
    return first[:found], second[:found], sums[:found]


@kernel()
def match(first: Ints, second: Ints, most: int, target: Ints, taken: Bools) -> int:
    """Merge up to `most` of these pairs of clusters, in order, and no cluster twice. Returns how many."""
    merged = 0
    for at in range(len(first)):
        if merged < most and not (taken[first[at]] or taken[second[at]]):
            taken[first[at]] = taken[second[at]] = True
            target[second[at]] = first[at]
            merged += 1
    return merged
