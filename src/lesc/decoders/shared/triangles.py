"""What a survey's short paths say about how its pairs were chosen."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from lesc.decoders.shared.evidence import Evidence
from lesc.support.arrays import Ints, tally

MOST_PATHS = 300_000
LEAST_CLOSED, MANY_CLOSED, STANDARD_ERRORS = 0.1, 0.4, 2.5


class Shape(NamedTuple):
    """A path of two answers is closed if its ends were compared too."""

    density: float  # The share of all pairs that were asked.
    after_same: float  # The share of the paths of two "same" answers that are closed.
    after_different: float
    # The former is well above chance, as after the blocking step of a search for duplicates.
    among_neighbours: bool
    mostly_once: bool  # Few pairs were asked again.
    lone: bool  # And the "same" answers lie in small, unconnected pieces.

    @property
    def unchecked(self) -> bool:
        """Those pieces are trees, so nothing checks them."""
        return self.lone and self.after_same < LEAST_CLOSED


def _closed_paths(steps: csr_array, asked: csr_array) -> tuple[float, float]:
    """How many are closed, and of how many. A large survey's are sampled."""
    degrees = np.diff(steps.indptr).astype(np.int64)
    rows = np.arange(0, len(degrees), int(degrees @ degrees) // MOST_PATHS + 1)
    paths = steps[rows] @ steps
    # A path back to its start closes nothing.
    return float(paths.multiply(asked[rows]).sum()), max(float(paths.sum() - degrees[rows].sum()), 1)


def shape(evidence: Evidence) -> Shape:
    graph, n = evidence.graph, len(evidence.graph.starts) - 1
    answers_of_kind = np.bincount(evidence.kind)
    called_same = (2 * tally(evidence.kind, evidence.value) > answers_of_kind)[graph.kind]

    def among(edges: Ints) -> csr_array:
        starts = np.searchsorted(edges, graph.starts)
        return csr_array((np.ones(len(edges), np.float32), graph.neighbour[edges], starts), (n, n))

    asked = csr_array((np.ones(len(graph.kind), bool), graph.neighbour, graph.starts), (n, n))
    same, density = among(np.flatnonzero(called_same)), len(graph.kind) / max(n * (n - 1), 1)
    closed, paths = _closed_paths(same, asked)
    # A triangle closes six paths at once, which widens their spread.
    surely = closed > density * paths + STANDARD_ERRORS * np.sqrt(6 * density * (1 - density) * paths + 6)
    after_same, after_different, among_neighbours = closed / paths, density, False
    if surely and after_same > LEAST_CLOSED:
        after_different = float(np.divide(*_closed_paths(among(np.flatnonzero(~called_same)), asked)))
        # Anchors and small sorts close more than chance does too, but not many, and whatever the answers.
        local = after_same > max(2 * density, MANY_CLOSED)
        among_neighbours = local or after_same > 1.5 * max(after_different, density)
    degrees = np.diff(same.indptr).astype(np.int64)
    die_out = degrees @ (degrees - 1) < same.nnz
    mostly_once = bool(evidence.pairs @ (answers_of_kind > 1) < evidence.pairs.sum() / 10)
    lone = bool(die_out and mostly_once)
    return Shape(density, after_same, after_different, among_neighbours, mostly_once, lone)
