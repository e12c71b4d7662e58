"""The degree that belief propagation needs for the target error, against Algorithm 2's."""

import pandas as pd

from lesc.bounds import needed_degree, noisy_floor
from lesc.experiments.columns import PRIOR, Q
from lesc.support.declarations import declares, exact, key, noted
from lesc.support.tables import Rows

MAX_DEGREE = 4000


@declares(
    "extensions/and_bp_gain",
    prior=PRIOR,
    q=Q,
    target_error=key("δ"),
    bp_degree=exact("the least d at which belief propagation reaches δ"),
    algorithm2_degree=exact("the least even d for Algorithm 2"),
    ratio=noted("of those two"),
    algorithm2_any_degree=exact("the least d of either parity"),
    floor_degree=exact("the mean degree below which no fixed design reaches δ"),
    simulated_known=noted("the simulated error at `bp_degree`"),
    simulated_learnt=noted("the same, with learnt parameters"),
)
def table(sweep: pd.DataFrame, priors: list[list[float]]) -> Rows:
    """Algorithm 2's ring has even degrees only; `algorithm2_any_degree` lets it have any regular graph."""
    rows = []
    for prior, (name, of_prior) in zip(priors, sweep.groupby("prior", sort=False), strict=True):
        for q, curve in of_prior.groupby("q"):
            target = curve["target_error"].iloc[0]
            there = curve[curve["needed"]].set_index("parameters")
            degree = there["size"].get("known")
            even, any_ = (
                needed_degree.for_algorithm2(prior, q, target, range(step, MAX_DEGREE, step))
                for step in (2, 1)
            )
            rows.append(
                dict(prior=name, q=q, target_error=target, bp_degree=degree, algorithm2_degree=even)
                | dict(ratio=degree and even and round(degree / even, 3), algorithm2_any_degree=any_)
                | dict(floor_degree=noisy_floor.least_degree("and", prior, q, target))
                | {f"simulated_{kind}": there["error"].get(kind) for kind in ("known", "learnt")}
            )
    return rows
