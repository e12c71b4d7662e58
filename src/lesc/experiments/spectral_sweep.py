"""Spectral clustering over the number of random pairs."""

from typing import Any

from lesc.decoders import spectral
from lesc.experiments.cells import Cell
from lesc.scoring import clustering_error
from lesc.tables import Rows


def simulate(sizes: list[int], **shared: Any) -> Rows:
    rows = []
    for cell in (Cell(size=size, **shared) for size in sizes):
        instances = cell.same_on_random_pairs()
        rows.append(
            cell.row(
                [clustering_error(labels, spectral.decode(answers, cell.k)) for labels, answers in instances]
            )
        )
    return rows
