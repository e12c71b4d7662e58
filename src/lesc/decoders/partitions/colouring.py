"""Giving groups k labels so that two which were called different do not share one."""

import numpy as np
from scipy.sparse import coo_array

from lesc.support.arrays import Bools, Ints
from lesc.support.compiled import kernel

STEPS_PER_GROUP, LEAST_STEPS, MOST_STEPS = 300, 3_000_000, 30_000_000


@kernel()
def _greedy(starts: Ints, neighbour: Ints, k: int, preferred: Ints, order: Ints, colour: Ints) -> None:
    """Give each group its preferred colour, or else a free one. Breadth first, it is exact for two."""
    n = len(colour)
    queue, queued, barred, tail, turn = np.empty(n, np.int64), colour >= 0, np.full(k, -1), 0, 0
    for u in range(n):
        if queued[u]:
            queue[tail] = u
            tail += 1
    roots = 0
    for head in range(n):
        if head == tail:
            while queued[order[roots]]:
                roots += 1
            queue[tail], queued[order[roots]] = order[roots], True
            tail += 1
        u = queue[head]
        for v in neighbour[starts[u] : starts[u + 1]]:
            if colour[v] >= 0:
                barred[colour[v]] = u
            if not queued[v]:
                queue[tail], queued[v] = v, True
                tail += 1
        if colour[u] < 0 and preferred[u] >= 0 and barred[preferred[u]] != u:
            colour[u] = preferred[u]
        elif colour[u] < 0:
            for _ in range(k):
                turn = (turn + k - 1) % k
                if barred[turn] != u:
                    break
            colour[u] = turn


@kernel()
def _repair(starts: Ints, neighbour: Ints, k: int, fixed: Bools, colour: Ints, steps: int) -> bool:
    """Recolour groups until no pair is in conflict, or the steps run out.

    Morris's breakout method: recolour a group in conflict, and raise the price of conflicts that remain.
    """
    n, price, cost = len(colour), np.ones(len(neighbour), np.int64), np.zeros(k, np.int64)
    suspects, listed, count, state = np.arange(n), np.ones(n, np.bool_), n, np.uint64(1)
    for _ in range(steps):
        if count == 0:
            return True
        state = state * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
        at, offset = np.int64(state >> np.uint64(33)) % count, np.int64(state >> np.uint64(20)) % k
        u, clash = suspects[at], False
        for edge in range(starts[u], starts[u + 1]):
            clash |= colour[neighbour[edge]] == colour[u]
        if fixed[u] or not clash:
            count -= 1
            suspects[at], listed[u] = suspects[count], False
            continue
        cost[:] = 0
        for edge in range(starts[u], starts[u + 1]):
            cost[colour[neighbour[edge]]] += price[edge]
        colour[u] = offset
        for other in range(k):
            if cost[(offset + other) % k] < cost[colour[u]]:
                colour[u] = (offset + other) % k
        for edge in range(starts[u], starts[u + 1]):
            v = neighbour[edge]
            if colour[v] == colour[u]:
                price[edge] += 1
                if not listed[v]:
                    suspects[count], listed[v] = v, True
                    count += 1
    return False


def colour(
    sizes: Ints, first: Ints, second: Ints, k: int, preferred: Ints, fixed: Bools
) -> tuple[Ints, bool]:
    """Return a label for each group, and whether all the pairs (first, second) differ.

    A group takes its `preferred` label if it can (−1 is no preference), and a `fixed` group always does.
    With three labels or more this is graph colouring, so the search may miss a solution that exists.

    >>> none = np.full(3, -1)
    >>> colour(np.ones(3, int), np.array([0, 1]), np.array([2, 2]), 2, none, none > 0)[0].tolist()
    [1, 1, 0]
    """
    n = len(sizes)
    both_ways = np.r_[first, second], np.r_[second, first]
    graph = coo_array((np.ones(2 * len(first), bool), both_ways), shape=(n, n)).tocsr()
    starts, neighbour = graph.indptr.astype(np.int64), graph.indices.astype(np.int64)
    colours = np.where(fixed, preferred, -1).astype(np.int64)
    _greedy(starts, neighbour, k, preferred.astype(np.int64), np.argsort(-sizes, kind="stable"), colours)
    is_proper = not (colours[first] == colours[second]).any()
    if is_proper or k == 2:
        return colours, is_proper
    # Conflicts spread from a greedy choice, so the repair starts from the preferences where there are some.
    repaired = np.where(preferred >= 0, preferred, colours).astype(np.int64)
    steps = np.clip(STEPS_PER_GROUP * n, LEAST_STEPS, MOST_STEPS)
    steps = steps * 20 // max(20, len(neighbour) // n + k)
    if _repair(starts, neighbour, k, fixed, repaired, int(steps)):
        return repaired, True
    return colours, False
