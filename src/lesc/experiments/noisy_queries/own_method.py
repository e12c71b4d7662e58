"""A user's own decoder on the comparison's instances, and the paper's on the very same answers."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from lesc import designs
from lesc.experiments.columns import SWEEP
from lesc.experiments.noisy_queries import entrant
from lesc.experiments.noisy_queries.cells import Cell, Instances
from lesc.experiments.noisy_queries.entrant import DIFFERENCE_INTERVAL, Entrant
from lesc.experiments.noisy_queries.own_functions import OwnFunctions, Place
from lesc.support import tables
from lesc.support.declarations import declares, noted
from lesc.support.streams import stream

PAPERS = {"and": "algorithm2", "same": "spectral"}


def _instances(cell: Cell, method: Entrant, design: str | Place) -> Instances:
    """Where one of our sweeps has this design, these are its instances."""
    if method.query == "and":
        return cell.and_on(method.design)
    if design == "random":
        return cell.same_on_random_pairs()
    if design == "anchors":
        return replace(cell, size=designs.anchors_within(cell.n, cell.n * cell.size // 2)).same_on_anchors()
    return cell.same_on(method.design, design if isinstance(design, str) else "own")


@declares(
    "methods/NAME",
    **SWEEP,
    difference=noted("`error`, less that of Algorithm 2 or of spectral clustering on the same answers"),
    **DIFFERENCE_INTERVAL,
)
def simulate(
    files: Sequence[Path],
    decoder: str | Place,
    query: str,
    design: str | Place,
    options: dict[str, Any],
    sizes: list[int],
    **shared: Any,
) -> list[bytes]:
    own = OwnFunctions(files)
    method = Entrant(own, decoder, query, design, options)
    papers = Entrant(own, PAPERS[query], query, design, {})
    rows = []
    for cell in (Cell(size=size, **shared) for size in sizes):
        entrant.seed_global_generators(stream(cell.seed, "own_method", q=cell.q, size=cell.size))
        trials = [
            (len(answers), method.error(cell, labels, answers), papers.error(cell, labels, answers))
            for labels, answers in _instances(cell, method, design)
        ]
        rows.append(entrant.row(cell, *np.transpose(trials)))
    own.refuse_unseen_imports()
    return [tables.to_bytes(rows)]
