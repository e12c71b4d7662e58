"""Claims about approximate recovery from noiseless answers: Theorems 6 to 8 and Conjecture 1."""

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import NUMERICAL, Finding, claim, graded, listed, sampled, strict, untestable
from lesc.support import sampling

RESOLUTION = 0.01  # Of distortion.


@claim(
    "thm6-below-schemes",
    "Theorem 6",
    "Theorem 6 lies under the distortion of every scheme.",
    "bounds/distortion_floor",
    "extensions/distortion_frontier",
    basis="exact",
    weight="theorem",
    figures="fig02 fig_figure2_completed",
)
def thm6_below_schemes(floor: pd.DataFrame, frontier: pd.DataFrame) -> Finding:
    """For pairs, it holds for every scheme where it lies under the floor that counting trees gives."""
    pairs = frontier[np.isclose(frontier["p"], floor["p"].iloc[0])]
    if floor["locality"].iloc[0] != 2 or pairs.empty:
        return untestable(
            "The claim needs approximate_recovery.locality = 2, and its p among "
            "extensions.open_problems.priors."
        )
    floor = floor[floor["rate"] > 0]
    proved, best = (
        np.interp(floor["rate"], pairs["rate"], pairs[name]) for name in ("pair_floor", "best_pairs")
    )
    beaten = np.count_nonzero(floor["distortion"] > best + NUMERICAL)
    for bound, scheme in (("theorem6", "best_pairs"), ("theorem6_triples", "best_triples")):
        beaten += np.count_nonzero(frontier[bound] > frontier[scheme] + NUMERICAL)
    if not beaten and (floor["distortion"] > proved + NUMERICAL).any():
        return untestable("It lies under the best scheme found, but that is not known to be the best of all.")
    correction = floor["distortion"] - floor["rate_distortion"]
    room = ((best - floor["rate_distortion"]) / correction)[correction > NUMERICAL].min()
    return Finding(
        strict([not beaten]),
        f"At p = {floor['p'].iloc[0]:g}, in both readings, it is compared with a floor under all queries "
        f"about pairs. There, and against the best found for Δ = 2 and 3 at p = {listed(frontier['p'])}, a "
        f"scheme is under it at {beaten} points. It is loose: its correction to the rate-distortion "
        f"function could be {room:.1f} times as large.",
    )


@claim(
    "thm6-proof-step",
    "Theorem 6's proof",
    "Any one answer can be changed by changing at most Δ labels.",
    "audit/theorem6_step",
    basis="exact",
)
def thm6_proof_step(table: pd.DataFrame) -> Finding:
    worst = table.loc[table["n"].idxmax()]
    if worst.n <= 2 * worst.locality + 1:
        return untestable("The counter-example needs a path of 6 or more in audit.side_claims.path_lengths.")
    return Finding(
        strict(table["labels_changed"] <= table["locality"]),
        f"On a path of same-cluster queries through {worst.n} elements, changing the middle answer alone "
        f"takes {worst.labels_changed} changed labels, and Δ = {worst.locality}. We know no repair of the "
        "proof. Whether the theorem is true is judged apart, as thm6-below-schemes.",
    )


@claim(
    "thm7-distortion",
    "Theorem 7",
    "m same-cluster queries give a distortion of p(1 − m/n).",
    "audit/same_cluster_scheme",
    basis="simulation",
    weight="theorem",
    figures="fig02 fig_same_cluster_scheme",
)
def thm7_distortion(scheme: pd.DataFrame) -> Finding:
    gaps = sampling.excess(scheme, sampling.exactly(scheme["theory"]))
    within, worst = gaps < sampling.critical(len(scheme)), scheme.iloc[gaps.argmax()]
    return sampled(
        within,
        scheme,
        RESOLUTION,
        f"At n = {worst.n:,.0f} and p = {listed(scheme['p'])}, the simulated distortion is no higher"
        f" than that, within sampling error, at {within.sum()} of {len(scheme)} points. The largest"
        f" excess is {gaps.max():.1f} standard errors: {worst.error:.4f} against {worst.theory:.4f}.",
    )


@claim(
    "conjecture1-matched",
    "Conjecture 1, Theorem 7",
    "At p = 0.5, Theorem 7's scheme meets the conjectured bound, up to a swap and for large n.",
    "audit/same_cluster_scheme",
    basis="simulation",
    figures="fig_same_cluster_scheme",
)
def conjecture1_matched(scheme: pd.DataFrame) -> Finding:
    # With almost no queries, naming the clusters in hindsight gains more than the queries do.
    rows = scheme[(scheme["p"] == 0.5) & (scheme["m"] >= 3 * np.sqrt(scheme["n"]))]
    if rows.empty:
        return untestable("audit.same_cluster_scheme has no p = 0.5, or too small an n.")
    # The star's hub is labelled for nothing, which is worth one element.
    nearest = rows["error"].clip(rows["conjectured"] - 1 / rows["n"], rows["conjectured"])
    gaps = abs(sampling.excess(rows, sampling.exactly(nearest)))
    return sampled(
        gaps < sampling.critical(len(rows)),
        rows,
        RESOLUTION,
        f"Run at {len(rows)} rates, the scheme is at most "
        f"{(rows['error'] - rows['conjectured']).abs().max():.4f} from the line, or {gaps.max():.1f} "
        "standard errors.",
    )


@claim(
    "good-for-any-labels",
    "Definition 1, Theorem 7",
    "Theorem 7's scheme is (1 − δ)-good, which is defined for any label vector.",
    "audit/worst_labels",
    basis="exact",
    repair="Use the definition's other form: the mean over the prior.",
)
def good_for_any_labels(table: pd.DataFrame) -> Finding:
    row = table.iloc[0]
    return Finding(
        strict(table["distortion"] <= table["theory"] + NUMERICAL),
        f"When every label is 1, it gets {row.distortion:.0%} of them wrong, against δ = {row.theory:g} at "
        f"p = {row.p:g} and m/n = {row.m / row.n:g}. The theorem is about the mean over the prior, which is "
        "the definition's other form.",
    )


@claim(
    "thm8-matches-simulation",
    "Theorem 8",
    "The formula gives the distortion of its scheme.",
    "bounds/and_distortion",
    "simulations/and_scheme",
    basis="simulation",
    weight="theorem",
    figures="fig02",
)
def thm8_matches_simulation(formula: pd.DataFrame, scheme: pd.DataFrame) -> Finding:
    gaps = abs(sampling.excess(scheme, sampling.exactly(scheme["theory"])))
    limit = sampling.critical(len(scheme))
    offset = (formula["distortion"] - formula["scheme_distortion"]).abs().max()
    return sampled(
        gaps[scheme["m"] > 0] < limit,
        scheme,
        RESOLUTION,
        f"At n = {scheme['n'].iloc[0]:,} the simulation is at most {gaps.max():.1f}"
        f" standard errors from it, where chance allows {limit:.1f}. It is not"
        f" exact: it is up to {offset:.1g} from the scheme's true distortion.",
    )


@claim(
    "and-beats-same-cluster",
    "Figure 2",
    "At p = 0.5, AND queries beat the same-cluster lower bound at some rates.",
    "bounds/same_cluster_distortion",
    "bounds/and_distortion",
    basis="exact",
    weight="main",
    figures="fig02 fig_optimal_and",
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
        f"{half.distortion:.3f} against {half.line:.3f}. Nothing repairs this at p = ½, where no query "
        "about pairs can beat the line.",
    )


@claim(
    "and-beats-at-smaller-p",
    "Figure 2",
    "At smaller p too, Theorem 8 beats the same-cluster lower bound at some rates.",
    "extensions/distortion_frontier",
    basis="exact",
    weight="theorem",
    figures="fig_figure2_completed",
    repair=(
        "Ask about the common label. For p up to 0.24 that beats every same-cluster design, though not "
        "Conjecture 1's bound."
    ),
)
def and_beats_at_smaller_p(frontier: pd.DataFrame) -> Finding:
    rows = frontier[(frontier["p"] < 0.5) & (frontier["rate"] > 0)]
    if rows.empty:
        return untestable("extensions.open_problems.priors has no p below 0.5.")
    below = rows["theorem8"] < rows["conjecture1"] - NUMERICAL
    return Finding(
        graded(below.groupby(rows["p"]).any()),
        f"For large n and p = {listed(rows['p'])}, it is below Conjecture 1 at {below.sum()} of {len(rows)} "
        f"points, and below Theorem 7 at {(rows['theorem8'] < rows['theorem7'] - NUMERICAL).sum()}. Those "
        f"two do diverge, as the paper says, by up to {(rows['theorem7'] - rows['conjecture1']).max():.3f}.",
    )


@claim(
    "and-beats-label-queries",
    "Section II",
    "In some regime, AND queries reach a given distortion with fewer queries than asking for labels does.",
    "extensions/distortion_frontier",
    basis="exact",
    figures="fig_figure2_completed",
    repair="Ask about the common label, at small p. Or allow noise, and ask for an error below q.",
)
def and_beats_label_queries(frontier: pd.DataFrame) -> Finding:
    """The paper points to its later results, which are Theorem 8's. Asking m labels leaves p(1 − m/n)."""
    rows = frontier[frontier["rate"] > 0]
    asking = rows["p"] * (1 - rows["rate"])
    printed, repaired = (rows[name] < asking - NUMERICAL for name in ("theorem8", "common_label"))
    return Finding(
        strict([printed.any()]),
        f"At p = {listed(rows['p'])}, Theorem 8 is below p(1 − m/n) at {printed.sum()} of {len(rows)} points."
        f" AND about the common label is below it at {repaired.sum()}.",
    )
