"""The table of Algorithm 2's exact error for two labels: the points of Figures 3 and 4."""

from typing import Any

from lesc.bounds.algorithm2_error import error
from lesc.experiments.columns import C, P, Q
from lesc.experiments.grids import steps
from lesc.support.declarations import declares, exact
from lesc.support.tables import Rows


@declares(
    "bounds/algorithm2_error", p=P, q=Q, d=C, error=exact("Algorithm 2's expected share of wrong labels")
)
def table(by_degree: dict[str, Any], by_noise: dict[str, Any]) -> Rows:
    degrees, levels = range(2, by_degree["max_degree"] + 1, 2), steps(by_noise["noise_step"], 0.5).tolist()
    points = {(by_degree["p"], q, d) for q in by_degree["noise"] for d in degrees}
    points |= {(p, q, by_noise["degree"]) for p in by_noise["p"] for q in levels}
    return [dict(p=p, q=q, d=d, error=error([1 - p, p], q, d)) for p, q, d in sorted(points)]
