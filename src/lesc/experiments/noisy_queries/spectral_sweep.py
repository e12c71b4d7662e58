"""Spectral clustering over the number of random pairs."""

from typing import Any

from lesc.decoders import spectral
from lesc.experiments.columns import SWEEP
from lesc.experiments.noisy_queries.cells import Cell
from lesc.scoring import clustering_error
from lesc.support.declarations import declares
from lesc.support.tables import Rows


@declares("simulations/comparison_spectral", **SWEEP)
def simulate(sizes: list[int], **shared: Any) -> Rows:
    rows = []
    for cell in (Cell(size=size, **shared) for size in sizes):
        instances = cell.same_on_random_pairs()
        errors = [clustering_error(labels, spectral.decode(answers, cell.k)) for labels, answers in instances]
        rows.append(cell.row(errors))
    return rows
