"""Algorithm 1's counts, on answers packed 64 to a word."""

import numpy as np

from lesc.support.arrays import Ints
from lesc.support.compiled import count_ones, kernel


@kernel()
def pack(left: Ints, right: Ints, value: Ints, anchors: int, rows: Ints) -> None:
    """Set bit u of row v to the answer about the anchor u and the element v."""
    for at in range(len(value)):
        u, v, answer = np.uint64(left[at]), np.uint64(right[at]), np.uint64(value[at])
        rows[v, u >> np.uint64(6)] |= answer << (u & np.uint64(63))
        if v < anchors:
            rows[u, v >> np.uint64(6)] |= answer << (v & np.uint64(63))


@kernel()
def link(rows: Ints, most: int, lowest: Ints) -> None:
    """Join anchors whose other answers differ at most so often. Each gets its component's lowest."""
    for u in range(len(lowest)):
        for v in range(u):
            if lowest[u] == lowest[v]:
                continue
            differences = np.uint64(0)
            for word in range(rows.shape[1]):
                differences += count_ones(rows[u, word] ^ rows[v, word])
            # Their answer about each other is in both rows, and does not count.
            mutual = rows[u, v >> 6] >> np.uint64(v & 63) & np.uint64(1)
            if np.int64(differences - mutual - mutual) <= most:
                kept, dropped = min(lowest[u], lowest[v]), max(lowest[u], lowest[v])
                for anchor in range(dropped, u + 1):
                    if lowest[anchor] == dropped:
                        lowest[anchor] = kept


@kernel()
def place(rows: Ints, masks: Ints, sizes: Ints, clusters: Ints) -> None:
    """Give each row the first cluster with its highest share of ones."""
    for row in range(len(rows)):
        best = -1.0
        for cluster in range(len(masks)):
            ones = np.uint64(0)
            for word in range(rows.shape[1]):
                ones += count_ones(rows[row, word] & masks[cluster, word])
            if ones / sizes[cluster] > best:
                best, clusters[row] = ones / sizes[cluster], cluster
