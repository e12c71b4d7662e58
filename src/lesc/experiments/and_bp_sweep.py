"""Belief propagation on AND answers over the degree of a random regular design, beside its prediction."""

from functools import cache, partial
from typing import Any

from lesc import designs
from lesc.bounds import algorithm2_error, density_evolution, needed_degree
from lesc.experiments.and_bp_trials import measure
from lesc.experiments.cells import Cell
from lesc.tables import Rows

MAX_DEGREE = 1000


def simulate(
    q: float, priors: list[list[float]], degrees: list[int], target_error: float, n: int, **shared: Any
) -> Rows:
    """The degrees below the one that the target needs, and that one. Beyond it errors are too few."""
    rows = []
    for prior in priors:
        predicted = cache(
            partial(density_evolution.error, density_evolution.and_channel(len(prior), q), prior)
        )
        needed = needed_degree.by_bisection(predicted, target_error, designs.regular_degrees(n, MAX_DEGREE))
        for d in [*(d for d in degrees if d < needed), needed] if needed else degrees:
            cell = Cell(n=n, prior=prior, q=q, size=d, **shared)
            exact = dict(theory=predicted(d), algorithm2=algorithm2_error.error(prior, q, d))
            rows += [
                measure(cell, cell.and_on(designs.random_regular), learnt)
                | dict(k=cell.k, **exact, target_error=target_error, needed=d == needed)
                for learnt in (False, True)
            ]
    return rows
