"""The block-model decoder, on the very answers that spectral clustering gets."""

from typing import Any

import numpy as np

from lesc.bounds.density_evolution import detectability_degree
from lesc.decoders import block_model
from lesc.experiments.columns import SWEEP, UNCONVERGED
from lesc.experiments.noisy_queries.cells import Cell
from lesc.scoring import clustering_error
from lesc.support.declarations import declares, exact
from lesc.support.tables import Rows


def row(cell: Cell, learnt: bool) -> dict[str, Any]:
    errors, unconverged = [], 0
    for labels, answers in cell.same_on_random_pairs():
        found = block_model.decode(answers, cell.k, *(() if learnt else (cell.prior, cell.q)))
        errors.append(clustering_error(labels, found.labels))
        unconverged += not found.converged
    # Unequal clusters have no threshold: an element's share of "same" answers always says something.
    threshold = detectability_degree(cell.k, cell.q) if np.ptp(cell.prior) < 1e-6 else np.nan
    return cell.row(errors) | dict(unconverged=unconverged, detectable_from=cell.n * threshold / 2)


@declares(
    "extensions/comparison_block_model",
    "extensions/comparison_block_model_learnt",
    **SWEEP,
    unconverged=UNCONVERGED,
    detectable_from=exact("the queries at the detectability threshold"),
)
def simulate(sizes: list[int], learnt: bool, **shared: Any) -> Rows:
    return [row(Cell(size=size, **shared), learnt) for size in sizes]
