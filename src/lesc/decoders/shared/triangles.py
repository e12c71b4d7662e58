"""What the short paths of "same" answers say about how a survey's pairs were chosen."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lesc.decoders.shared.evidence import Evidence
from lesc.support.arrays import tally

MOST_PATHS, FEWEST_TRIANGLES = 300_000, 30
LEAST_CLOSED, TIMES_CHANCE, LEAST_AGREED = 0.1, 10, 0.7


class Shape(NamedTuple):
    # Two elements that were called the same as a third were compared too at this rate, and mostly agreed.
    # It is 0 unless far above any two elements' rate, as after the blocking step of a search for duplicates.
    closed: float
    # The "same" answers lie in small, unconnected trees, and were given once. Nothing checks them.
    unchecked: bool


def shape(evidence: Evidence) -> Shape:
    graph, n = evidence.graph, len(evidence.graph.starts) - 1
    answers_of_kind = np.bincount(evidence.kind)
    edges = np.flatnonzero((2 * tally(evidence.kind, evidence.value) > answers_of_kind)[graph.kind])
    starts = np.searchsorted(edges, graph.starts)
    same = csr_array((np.ones(len(edges), np.float32), graph.neighbour[edges], starts), (n, n))
    asked = csr_array((np.ones(len(graph.kind), bool), graph.neighbour, graph.starts), (n, n))
    degrees = np.diff(starts)
    rows = np.arange(0, n, int(degrees @ degrees) // MOST_PATHS + 1)
    paths = same[rows] @ same
    closed, agreed = (float(paths.multiply(pairs[rows]).sum()) for pairs in (asked, same))
    share = closed / max(paths.sum() - degrees[rows].sum(), 1)  # A path back to its start closes nothing.
    often = share > max(LEAST_CLOSED, TIMES_CHANCE * len(graph.kind) / n**2)
    in_groups = often and closed >= FEWEST_TRIANGLES and agreed > LEAST_AGREED * closed
    die_out = degrees @ (degrees - 1) < len(edges)
    mostly_once = evidence.pairs @ (answers_of_kind > 1) < evidence.pairs.sum() / 10
    return Shape(float(share) * in_groups, bool(die_out and mostly_once and share < LEAST_CLOSED))
