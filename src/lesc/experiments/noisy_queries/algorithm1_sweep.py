"""Algorithm 1 over the size of S."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from lesc import designs
from lesc.decoders import algorithm1
from lesc.experiments.columns import SWEEP
from lesc.experiments.noisy_queries.cells import Cell
from lesc.scoring import clustering_error
from lesc.support.arrays import Ints
from lesc.support.declarations import declares, noted
from lesc.support.tables import Rows


def errors(cell: Cell, decode: Callable[..., Ints] = algorithm1.decode) -> Iterator[float]:
    """Each trial's error. It is 1 exactly when the first stage does not give k components."""
    for labels, answers in cell.same_on_anchors():
        clusters = decode(answers, cell.size, cell.prior, cell.q)
        yield clustering_error(labels, clusters) if clusters.max() + 1 == cell.k else 1.0


def row(cell: Cell) -> dict[str, Any]:
    found = list(errors(cell))
    measured = cell.row(found, designs.anchored_queries(cell.n, cell.size), elements=1)
    return {**measured, "first_stage_failures": np.mean(np.equal(found, 1))}


@declares(
    "simulations/algorithm1",
    **SWEEP,
    first_stage_failures=noted("the share of trials in which the first stage did not find k components"),
)
def simulate(sizes: list[int], **shared: Any) -> Rows:
    return [row(Cell(size=size, **shared)) for size in sizes]
