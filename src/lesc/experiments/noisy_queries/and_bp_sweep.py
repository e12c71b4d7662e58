"""Belief propagation on AND answers over the degree of a random regular design, beside its prediction."""

from functools import cache, partial
from typing import Any

from lesc import designs
from lesc.bounds import algorithm2_error, density_evolution, needed_degree
from lesc.experiments.columns import PARAMETERS, SWEEP, UNCONVERGED
from lesc.experiments.noisy_queries.and_bp_trials import measure
from lesc.experiments.noisy_queries.cells import Cell
from lesc.support.declarations import declares, exact, noted
from lesc.support.tables import Rows

MAX_DEGREE = 1000


@declares(
    "extensions/and_bp",
    **SWEEP,
    parameters=PARAMETERS,
    unconverged=UNCONVERGED,
    k=noted("the number of labels"),
    theory=exact("density evolution's error"),
    algorithm2=exact("Algorithm 2's exact error"),
    target_error=noted("δ"),
    needed=noted("whether this is the least degree that reaches δ"),
)
def simulate(
    q: float, priors: list[list[float]], degrees: list[int], target_error: float, n: int, **shared: Any
) -> Rows:
    """The degrees below the one that the target needs, and that one. Beyond it errors are too few."""
    rows = []
    for prior in priors:
        predicted = cache(
            partial(density_evolution.error, density_evolution.and_channel(len(prior), q), prior)
        )
        allowed = designs.regular_degrees(n, MAX_DEGREE)
        needed = needed_degree.between_known(predicted, target_error, allowed, known=degrees)
        too_few = [d for d in degrees if needed is None or d < needed]
        for d in [*too_few, needed] if needed else too_few:
            cell = Cell(n=n, prior=prior, q=q, size=d, **shared)
            exact = dict(theory=predicted(d), algorithm2=algorithm2_error.error(prior, q, d))
            rows += [
                measure(cell, cell.and_on("regular"), learnt)
                | dict(k=cell.k, **exact, target_error=target_error, needed=d == needed)
                for learnt in (False, True)
            ]
    return rows
