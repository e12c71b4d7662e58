"""Same-cluster queries on anchors, on the comparison's grid: as many anchors as n·d/2 queries pay for."""

from typing import Any

import numpy as np

from lesc import designs
from lesc.bounds.anchors import and_floor, majority_error
from lesc.decoders import algorithm1
from lesc.experiments.columns import SWEEP
from lesc.experiments.noisy_queries.cells import Cell
from lesc.scoring import clustering_error
from lesc.support.declarations import declares, exact
from lesc.support.tables import Rows


def _errors(cell: Cell) -> list[float]:
    return [
        clustering_error(labels, algorithm1.decode_at_its_best(answers, cell.size, cell.prior, cell.q))
        for labels, answers in cell.same_on_anchors()
    ]


@declares(
    "extensions/comparison_anchors",
    **SWEEP,
    anchors=exact("how many; here `size` is the mean degree that pays for them"),
    theory=exact("the error of a majority of so many answers, for two equal clusters"),
    and_floor=exact("a floor under the error of any n·d/2 AND queries, for two equal clusters"),
)
def simulate(sizes: list[int], n: int, **shared: Any) -> Rows:
    rows = []
    for d in sizes:
        cell = Cell(n=n, size=designs.anchors_within(n, n * d // 2), **shared)
        row = cell.row(_errors(cell), designs.anchored_queries(n, cell.size))
        row |= dict(size=d, anchors=cell.size, theory=np.nan, and_floor=np.nan)
        if list(cell.prior) == [0.5, 0.5] and cell.q <= 0.5:
            row |= dict(theory=float(majority_error(cell.size, cell.q)), and_floor=and_floor(d / 2, cell.q))
        rows.append(row)
    return rows
