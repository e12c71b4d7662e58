"""Belief propagation on AND answers, at one point of a sweep."""

from typing import Any

import numpy as np

from lesc.decoders import and_bp
from lesc.experiments.columns import SWEEP, UNCONVERGED
from lesc.experiments.noisy_queries.cells import Cell, Instances
from lesc.support.declarations import declares, noted
from lesc.support.tables import Rows


def measure(cell: Cell, instances: Instances, learnt: bool = False) -> dict[str, Any]:
    errors, unconverged = [], 0
    for labels, answers in instances:
        found = (
            and_bp.decode(answers, cell.k) if learnt else and_bp.decode(answers, cell.k, cell.prior, cell.q)
        )
        errors.append(float(np.mean(found.labels != labels)))
        unconverged += not found.converged
    return cell.row(errors) | dict(parameters="learnt" if learnt else "known", unconverged=unconverged)


@declares("extensions/comparison_and_bp", **SWEEP, parameters=noted("always known"), unconverged=UNCONVERGED)
def on_ring(sizes: list[int], **shared: Any) -> Rows:
    """On the very answers that Algorithm 2 gets."""
    return [measure(cell, cell.and_on("ring")) for cell in (Cell(size=size, **shared) for size in sizes)]
