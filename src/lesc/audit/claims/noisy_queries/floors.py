"""The floor under noise."""

import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, listed, strict
from lesc.support import sampling


@claim(
    "noisy-floor",
    "Beyond the paper",
    "Under independent noise, no design that is fixed in advance and repeats no pair "
    "errs by less than our floor, and so no simulated point "
    "lies below it by more than sampling error. For same-cluster queries it holds as n grows.",
    "extensions/above_floor",
    basis="proof",
    form="limit",
    weight="settles",
    figures="fig_and_bp fig_fair_error",
    origin="ours",
)
def noisy_floor(curves: pd.DataFrame) -> Finding:
    points = curves["points"].sum()
    limit = sampling.critical(points)
    above = curves["least_lead"] >= -limit
    lowest = curves.loc[curves["least_lead"].idxmin()]
    return Finding(
        strict(above),
        f"Of {len(curves)} curves with {points:,} points, in {curves['sweep'].nunique()} sweeps, "
        f"{(~above).sum()} have a point significantly below its floor. The lowest is "
        f"{lowest.least_lead:+.1f} standard errors from it, in {lowest.sweep} at q = {lowest.q:g}; chance "
        f"allows {-limit:.1f}.",
    )


@claim(
    "and-bp-near-floor",
    "Beyond the paper",
    "For 1% error from AND answers, with 2 or 5 equal clusters and q from 0.05 to 0.3, belief propagation "
    "puts each element in under two queries more than the floor demands.",
    "extensions/and_bp_gain",
    basis="exact",
    form="experiment",
    weight="settles",
    figures="fig_and_bp",
    origin="ours",
)
def and_bp_near_floor(gain: pd.DataFrame) -> Finding:
    rows = gain[gain["floor_degree"] > 0]
    spare = rows["bp_degree"] - rows["floor_degree"]
    factor = rows["algorithm2_degree"] / rows["floor_degree"]
    return Finding(
        strict(spare < 2),
        f"At q = {listed(rows['q'])}, density evolution puts its degree {spare.min():.1f} to "
        f"{spare.max():.1f} above the floor. Algorithm 2's is {factor.min():.1f} to {factor.max():.1f} times "
        "the floor.",
    )
