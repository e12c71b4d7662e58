"""How near the schemes for exact recovery come to the floors."""

import numpy as np
import pandas as pd

from lesc.audit.claims.exact_recovery.converses import CLOSE
from lesc.audit.claims.verdicts import Finding, claim, graded, listed, strict, untestable
from lesc.bounds import binomial, local_floors
from lesc.support import sampling

ROUNDING = 1e-3  # Of a rate, since the number of queries is whole.


def _recovers(runs: pd.DataFrame) -> pd.Series:
    """Whether each design's count is in keeping with nine words in ten."""
    return pd.Series(binomial.fewer_than(runs["recovered"] + 1, runs["trials"], 0.9) > sampling.FALSE_ALARM)


def _runs(runs: pd.DataFrame) -> str:
    return " ".join(
        f"At Δ = {run.locality}, p = {run.p:g} and n = {run.n:,}, {run.rate:.3f}n XOR queries recover "
        f"{run.recovered} of {run.trials} words exactly."
        for run in runs.itertuples()
    )


@claim(
    "xor-three-elements",
    "Section II",
    "With Δ ≥ 3, αn XOR queries with α < 1 recover every label, for a range of priors.",
    "extensions/rare_labels",
    basis="proof",
    form="limit",
)
def xor_three_elements(runs: pd.DataFrame) -> Finding:
    """Theorem 3 needs Δ ≥ 4, so Δ = 3 is the case to judge."""
    rows = runs[(runs["locality"] == 3) & (runs["p"] < local_floors.cycle_code_limit(3))]
    return Finding(
        strict([*_recovers(rows), *(rows["rate"] < 1)]),
        "Theorem 3 does not cover Δ = 3, but cycle codes do, for p below "
        f"{local_floors.cycle_code_limit(3):.3f}. {_runs(rows)}",
    )


@claim(
    "rare-label-optimum",
    "Beyond the paper",
    "For Δ ≥ 3, 2(Δ − 1)√(p(1−p)) < 1 and large n, the fewest fixed yes-or-no queries for exact recovery are "
    "2n/Δ. XOR queries reach that.",
    "extensions/rare_labels",
    basis="proof",
    form="limit",
    weight="settles",
    figures="fig_figure1_completed",
    origin="ours",
)
def rare_label_optimum(runs: pd.DataFrame) -> Finding:
    rows = runs[runs["p"] < local_floors.cycle_code_limit(runs["locality"])]
    meets = (rows["rate"] - 2 / rows["locality"]).abs() < ROUNDING
    return Finding(strict([*_recovers(rows), *meets]), _runs(rows))


@claim(
    "xor-floor",
    "Beyond the paper",
    "By a cited theorem, XOR queries need 3n/(Δ + max(2, (1 + 1/D)/2)), with D = 2√(p(1−p)). At Δ = 10 our "
    "designs are close to the best floor, at every p tried.",
    "extensions/best_bound_ratios",
    "extensions/xor_designs",
    basis="simulation",
    form="experiment",
    weight="settles",
    figures="fig_figure1_completed",
    origin="ours",
)
def xor_floor(ratios: pd.DataFrame, runs: pd.DataFrame) -> Finding:
    beaten = (ratios["over_best_bound"] < 1 - ROUNDING) & (2 * ratios["recovered"] > ratios["trials"])
    rows = ratios[ratios["locality"] == 10]
    return Finding(
        strict([not beaten.any(), *(rows["over_best_bound"] <= 1 / CLOSE), *_recovers(rows)]),
        f"Of {len(ratios)} designs at n = {listed(runs['n'])}, {beaten.sum()} recover words with fewer "
        f"queries than the floor. At Δ = 10 and p = {listed(rows['p'])} they ask "
        f"{rows['over_best_bound'].min():.2f} to {rows['over_best_bound'].max():.2f} times the best floor.",
    )


@claim(
    "near-optimal",
    "Section I",
    "The schemes are near optimal.",
    "extensions/gallager_ratios",
    "bounds/ldpc",
    "extensions/xor_floor",
    basis="exact",
    form="experiment",
    figures="fig01 fig_figure1_completed",
    repair="Take the larger p that the exact weight spectrum admits for each ensemble, and for rarer labels "
    "put each element in two queries.",
)
def near_optimal(ratios: pd.DataFrame, ldpc: pd.DataFrame, floor: pd.DataFrame) -> Finding:
    """The sentence is on exact recovery, so it is judged on Figure 1's dots."""
    dots = ratios.query("scheme == 'theorem3' and locality == 10")
    if dots.empty:
        return untestable("Figure 1 has Δ = 10.")
    near = dots["over_best_bound"] <= 1 / CLOSE
    spectrum, curve = (
        ldpc.query("reading == 'exact_spectrum' and locality == 10"),
        floor.query("locality == 10"),
    )
    at_most = (spectrum["rate"] / np.interp(spectrum["p_max"], curve["p"], curve["rate"])).max()
    far = f" At p = {listed(dots.loc[~near, 'p'].round(3))}" if not near.all() else " Elsewhere"
    return Finding(
        graded(near),
        f"At {near.sum()} of Figure 1's {len(dots)} dots, the best floor for XOR queries is within "
        f"{1 - CLOSE:.0%} of Theorem 3.{far} the theorem asks up to {dots['over_best_bound'].max():.2f} "
        "times the floor. At the p that the exact spectrum admits, the same ensembles ask at most "
        f"{at_most:.2f} times.",
    )
