"""XOR designs that belief propagation can decode, with nearly as few queries as Gallager's bound allows.

These are irregular low-density parity-check codes, used to compress, with at most Δ elements a query.
"""

import math
from numbers import Real

import numpy as np
from scipy.sparse import csr_array, eye_array

from lesc.bounds import irregular
from lesc.support.arrays import Ints
from lesc.support.compiled import kernel
from lesc.support.errors import InputError, check_whole

MOST_ELEMENTS, MOST_LOCALITY = 10**7, 200
MARGIN = 3  # A word's share of ones may exceed p by this many standard deviations.
NEARBY = 200  # An element's next query is not among so many nearest to it, so that no cycle is short.


@kernel()
def _grow_edges(starts: Ints, sockets: Ints, members: Ints, nearby: int) -> None:
    """Reorder `sockets` so that no element's queries are near each other: progressive edge growth.

    `sockets` lists each query once for each member that it is to have, and element i takes those from
    `starts[i]` to `starts[i + 1]`. `members` is room for each query's members.
    """
    sizes, seen_by = np.zeros(len(members), np.int64), np.full(len(members), -1)
    queue = np.zeros(len(members), np.int64)
    for element in range(len(starts) - 1):
        for edge in range(starts[element], starts[element + 1]):
            # Search breadth first from the element's queries so far. Those of earlier elements are final.
            head = tail = 0
            for own in range(starts[element], edge):
                if seen_by[sockets[own]] != edge:
                    seen_by[sockets[own]], queue[tail] = edge, sockets[own]
                    tail += 1
            while head < tail < nearby:
                for place in range(sizes[queue[head]]):
                    member = members[queue[head], place]
                    for theirs in range(starts[member], starts[member + 1]):
                        if seen_by[sockets[theirs]] != edge:
                            seen_by[sockets[theirs]], queue[tail] = edge, sockets[theirs]
                            tail += 1
                head += 1
            for other in range(edge, min(edge + nearby, len(sockets))):
                if seen_by[sockets[other]] != edge:
                    sockets[edge], sockets[other] = sockets[other], sockets[edge]
                    break
        for edge in range(starts[element], starts[element + 1]):
            members[sockets[edge], sizes[sockets[edge]]] = element
            sizes[sockets[edge]] += 1


def _check(n: int, p: float, locality: int, seed: int) -> None:
    check_whole("n", n, 1, MOST_ELEMENTS)
    check_whole("locality", locality, 2, MOST_LOCALITY)
    check_whole("seed", seed, 0)
    if not isinstance(p, Real) or not 0 < float(p) < 0.5:
        raise InputError(f"p: must be the share of the rarer label, above 0 and below 0.5, not {p!r}")


def _sample(n: int, degrees: irregular.Degrees, rng: np.random.Generator) -> csr_array:
    element_shares = degrees.edge_shares / irregular.DEGREES
    counts = np.diff(np.rint(n * np.cumsum(element_shares) / element_shares.sum()).astype(int), prepend=0)
    # The elements of low degree choose first, since it is their cycles that spoil exact recovery.
    of_element = np.repeat(irregular.DEGREES, counts)
    edges = int(of_element.sum())
    m = math.ceil(edges / degrees.query_size)
    sockets, members = rng.permutation(edges) % m, np.zeros((m, math.ceil(edges / m)), np.int64)
    _grow_edges(np.append(0, np.cumsum(of_element)), sockets, members, min(NEARBY, m // 10 + 2))
    elements = np.repeat(rng.permutation(n), of_element)
    design = csr_array((np.ones(edges, np.uint8), (sockets, elements)), shape=(m, n))
    design.data[:] = 1  # The last few edges may have had no choice but to repeat a query.
    return design


def xor_design(n: int, p: float, locality: int, seed: int = 0) -> csr_array:
    """Return XOR queries from which belief propagation can recover n labels exactly, with high probability.

    The degrees are chosen for this p and Δ, with a margin for the chance variation among n labels. Where that
    would save nothing, as for p near ½ or a small n, each label is asked by itself.

    Parameters
    ----------
    n : int
        The number of labels, up to 10⁷. Well below 50,000, fewer words may be recovered.
    p : float
        The chance that a label is 1, above 0 and below 0.5.
    locality : int
        Δ, the most labels in a query, from 2 to 200.
    seed : int
        The same seed gives the same design.

    Returns
    -------
    scipy.sparse.csr_array
        A row of zeros and ones for each query, with n columns. The answers are `design @ labels % 2`.

    Raises
    ------
    lesc.InputError
        If an argument is outside its range.

    Examples
    --------
    >>> design = xor_design(10_000, 0.1, 7)
    >>> round(design.shape[0] / 10_000, 1), int(design.sum(axis=1).max())
    (0.5, 7)
    """
    _check(n, p, locality, seed)
    designed_for = min(p + MARGIN * math.sqrt(p * (1 - p) / n), 0.5)
    degrees = irregular.best_degrees(float(designed_for), int(locality))
    if degrees.rate < 1 and (design := _sample(int(n), degrees, np.random.default_rng(seed))).shape[0] < n:
        return design
    return eye_array(n, dtype=np.uint8, format="csr")
