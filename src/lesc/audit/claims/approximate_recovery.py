"""Claims about approximate recovery from noiseless answers: Theorems 6 to 8 and Conjecture 1."""

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, graded, listed, strict, untestable
from lesc.support import sampling

NUMERICAL = 1e-9


@claim(
    "thm6-below-schemes",
    "Theorem 6",
    "Theorem 6 lies under the distortion of every scheme.",
    "bounds/distortion_floor",
    "bounds/same_cluster_distortion",
    "bounds/and_distortion",
)
def thm6_below_schemes(floor: pd.DataFrame, same: pd.DataFrame, theorem8: pd.DataFrame) -> Finding:
    if floor["locality"].iloc[0] < 2:
        return untestable("The schemes ask about pairs, and approximate_recovery.locality is 1.")
    floor = floor[floor["rate"] > 0]
    best = np.minimum(
        np.interp(floor["rate"], same["rate"], same["achievable"]),
        np.interp(floor["rate"], theorem8["rate"], theorem8["scheme_distortion"]),
    )
    margin = best - floor["distortion"]
    at = margin[floor["distortion"] > 0].idxmin() if (floor["distortion"] > 0).any() else margin.idxmin()
    return Finding(
        strict(margin >= -NUMERICAL),
        f"In both readings, the better of Theorems 7 and 8 is under it at {(margin < -NUMERICAL).sum()} of "
        f"{len(floor)} points. Where it is positive, the margin is least at m/n = {floor['rate'][at]:g}: "
        f"{margin[at]:.4f}.",
    )


@claim(
    "thm7-distortion",
    "Theorem 7",
    "m same-cluster queries give a distortion of p(1 − m/n).",
    "audit/same_cluster_scheme",
)
def thm7_distortion(scheme: pd.DataFrame) -> Finding:
    gaps = sampling.excess(scheme, sampling.exactly(scheme["theory"]))
    within, worst = gaps < sampling.critical(len(scheme)), scheme.iloc[gaps.argmax()]
    return Finding(
        "holds" if within.all() else "partly" if within.mean() > 0.5 else "fails",
        f"At n = {worst.n:,.0f} and p = {listed(scheme['p'])}, the simulated distortion is no higher than "
        f"that, "
        f"within sampling error, at {within.sum()} of {len(scheme)} points. The largest excess is "
        f"{gaps.max():.1f} standard errors: {worst.error:.4f} against {worst.theory:.4f}.",
    )


@claim(
    "conjecture1-matched",
    "Conjecture 1, Theorem 7",
    "At p = 0.5, Theorem 7 meets the conjectured lower bound.",
    "bounds/same_cluster_distortion",
)
def conjecture1_matched(same: pd.DataFrame) -> Finding:
    if same["p"].iloc[0] != 0.5:
        return untestable("The claim is about p = 0.5, and approximate_recovery.p is not.")
    gap = (same["achievable"] - same["conjectured"]).abs().max()
    return Finding(strict([gap <= NUMERICAL]), f"Over {len(same)} rates the two differ by at most {gap:.2g}.")


@claim(
    "thm8-matches-simulation",
    "Theorem 8",
    "The formula gives the distortion of its scheme.",
    "bounds/and_distortion",
    "simulations/and_scheme",
)
def thm8_matches_simulation(formula: pd.DataFrame, scheme: pd.DataFrame) -> Finding:
    gaps = abs(sampling.excess(scheme, sampling.exactly(scheme["theory"])))
    limit = sampling.critical(len(scheme))
    offset = (formula["distortion"] - formula["scheme_distortion"]).abs().max()
    return Finding(
        graded(gaps[scheme["m"] > 0] < limit),
        f"At n = {scheme['n'].iloc[0]:,} the simulation is at most {gaps.max():.1f} standard errors from it, "
        f"where "
        f"chance allows {limit:.1f}. It is not exact: it is up to {offset:.1g} from the scheme's true "
        f"distortion.",
    )


@claim(
    "and-beats-same-cluster",
    "Figure 2",
    "At p = 0.5, AND queries beat the same-cluster lower bound at some rates.",
    "bounds/same_cluster_distortion",
    "bounds/and_distortion",
)
def and_beats_same_cluster(same: pd.DataFrame, theorem8: pd.DataFrame) -> Finding:
    if same["p"].iloc[0] != 0.5 or same["rate"].max() < 1:
        return untestable("The claim needs approximate_recovery.p = 0.5 and a max_rate of at least 1.")
    if theorem8["n"].iloc[0] < 100:
        return untestable("Conjecture 1's line is for large n, and approximate_recovery.n is below 100.")
    rows = theorem8[theorem8["m"] > 0].assign(
        line=lambda t: np.interp(t["rate"], same["rate"], same["conjectured"])
    )
    # One element's worth of distortion is below what the line resolves.
    below = rows["distortion"] < rows["line"] - 1 / rows["n"]
    half = rows.loc[(rows["rate"] - 0.5).abs().idxmin()]
    return Finding(
        strict([below.any()]),
        f"Theorem 8 is below the line at {below.sum()} of {len(rows)} rates. At m/n = {half.rate:g} it gives "
        f"{half.distortion:.3f} against {half.line:.3f}.",
    )
