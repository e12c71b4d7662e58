"""Algorithm 2 over the degree of the ring."""

from typing import Any

import numpy as np

from lesc.bounds.algorithm2_error import error
from lesc.decoders import algorithm2
from lesc.experiments.columns import ERROR_OF_THEORY, SWEEP
from lesc.experiments.noisy_queries.cells import Cell
from lesc.support.declarations import declares, exact
from lesc.support.tables import Rows


def row(cell: Cell) -> dict[str, Any]:
    errors = [
        np.mean(algorithm2.decode(answers, cell.prior, cell.q) != labels)
        for labels, answers in cell.and_on("ring")
    ]
    return {**cell.row(errors), "theory": error(cell.prior, cell.q, cell.size)}


@declares(
    "simulations/algorithm2",
    "simulations/comparison_algorithm2",
    **SWEEP | ERROR_OF_THEORY,
    theory=exact("the exact error"),
)
def simulate(sizes: list[int], **shared: Any) -> Rows:
    return [row(Cell(size=size, **shared)) for size in sizes]
