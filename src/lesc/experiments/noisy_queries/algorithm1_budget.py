"""Algorithm 1 on the comparison's grid: the largest S that n·d/2 queries pay for."""

from typing import Any

from lesc import designs
from lesc.experiments.columns import SWEEP
from lesc.experiments.noisy_queries import algorithm1_sweep
from lesc.experiments.noisy_queries.cells import Cell
from lesc.support.declarations import declares, exact, noted
from lesc.support.tables import Rows


@declares(
    "extensions/comparison_algorithm1",
    **SWEEP,
    first_stage_failures=noted("the share of trials in which the first stage did not find k components"),
    anchors=exact("the size of S; here `size` is the mean degree that pays for it"),
)
def simulate(sizes: list[int], n: int, **shared: Any) -> Rows:
    rows = []
    for d in sizes:
        anchors = designs.anchors_within(n, n * d // 2)
        rows.append(algorithm1_sweep.row(Cell(n=n, size=anchors, **shared)) | dict(size=d, anchors=anchors))
    return rows
