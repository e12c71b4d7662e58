"""Algorithm 1 on the comparison's grid: the largest S that n·d/2 queries pay for."""

from typing import Any

from lesc import designs
from lesc.experiments import algorithm1_sweep
from lesc.experiments.cells import Cell
from lesc.tables import Rows


def simulate(sizes: list[int], n: int, **shared: Any) -> Rows:
    rows = []
    for d in sizes:
        anchors = designs.anchors_within(n, n * d // 2)
        rows.append(algorithm1_sweep.row(Cell(n=n, size=anchors, **shared)) | dict(size=d, anchors=anchors))
    return rows
