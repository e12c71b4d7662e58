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
    "extensions/local_floor",
    basis="proof",
    weight="theorem",
    figures="fig02 fig_figure2_completed",
)
def thm6_below_schemes(theorem: pd.DataFrame, frontier: pd.DataFrame, ours: pd.DataFrame) -> Finding:
    """A scheme under it would refute it. It is confirmed where it lies under our own floor."""
    both = theorem.merge(ours[["locality", "p", "rate", "floor"]])
    beaten = 0
    for bound, scheme in (("theorem6", "best_pairs"), ("theorem6_triples", "best_triples")):
        beaten += (frontier[bound] > frontier[scheme] + NUMERICAL).sum()
    # A query about a pair is also one about at most Δ elements.
    runnable = theorem[theorem["locality"] >= 2].merge(frontier[["p", "rate", "best_pairs"]])
    beaten += (runnable["distortion"] > runnable["best_pairs"] + NUMERICAL).sum()
    under = pd.concat([both["floor"] - both["distortion"], ours["floor"] - ours["theorem6"]]) >= -NUMERICAL
    if not beaten and not under.all():
        return untestable("No scheme that we found is under it, but it is above the floor that we prove.")
    return Finding(
        strict([not beaten]),
        f"It is under our own floor at {under.sum():,} of {len(under):,} points: as printed at Δ = "
        f"{listed(ours['locality'])}, and in both readings on Figure 2. The best schemes found for Δ = 2 and "
        f"3, at p = {listed(frontier['p'])}, are under it at {beaten} points.",
    )


@claim(
    "thm6-proof-step",
    "Theorem 6's proof",
    "Any one answer, and no other answer, can be changed by changing at most Δ labels.",
    "audit/theorem6_step",
    basis="exact",
    repair="Count the labels that the answers force. That proves the theorem, and a higher floor.",
)
def thm6_proof_step(table: pd.DataFrame) -> Finding:
    worst = table.loc[table["n"].idxmax()]
    return Finding(
        strict(table["labels_changed"] <= table["locality"]),
        f"On a path of same-cluster queries through {worst.n} elements, changing the middle answer alone "
        f"takes {worst.labels_changed} changed labels, and Δ = {worst.locality}.",
    )


@claim(
    "thm7-distortion",
    "Theorem 7",
    "m same-cluster queries give a distortion of p(1 − m/n).",
    "audit/same_cluster_scheme",
    basis="simulation",
    form="limit",
    weight="theorem",
    figures="fig02 fig_same_cluster_scheme",
)
def thm7_distortion(scheme: pd.DataFrame) -> Finding:
    gaps = sampling.excess(scheme, sampling.exactly(scheme["theory"]))
    within = gaps < sampling.critical(len(scheme))
    worst = scheme.iloc[gaps.argmax()]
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
    form="limit",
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
    "The definition of (1 − δ)-good",
    "Its two forms are equivalent: an error of δ on any label vector, and on average.",
    "audit/worst_labels",
    basis="exact",
    repair="Keep the form on average, in which Theorem 7 stands.",
)
def good_for_any_labels(table: pd.DataFrame) -> Finding:
    row = table.iloc[0]
    return Finding(
        strict(table["distortion"] <= table["theory"] + NUMERICAL),
        f"At p = {row.p:g} and m/n = {row.m / row.n:g}, Theorem 7's scheme errs by {row.theory:g} on "
        f"average, and by {row.distortion:g} when every label is 1. All zeros and all ones give the same "
        "answers, so no same-cluster scheme has a worst case below ½.",
    )


@claim(
    "thm8-matches-simulation",
    "Theorem 8",
    "The formula gives the distortion of its scheme.",
    "bounds/and_distortion",
    "simulations/and_scheme",
    basis="simulation",
    form="limit",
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
    form="experiment",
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
    "At smaller p too, Theorem 8 beats same-cluster queries at some rates.",
    "extensions/distortion_frontier",
    basis="exact",
    form="experiment",
    weight="theorem",
    figures="fig_figure2_completed",
    repair=(
        "Ask about the common label. For p up to 0.24 that beats every same-cluster design, though not "
        "Conjecture 1's bound."
    ),
)
def and_beats_at_smaller_p(frontier: pd.DataFrame) -> Finding:
    """The paper notes that its two same-cluster bounds diverge there, so beating the higher is enough."""
    rows = frontier[(frontier["p"] < 0.5) & (frontier["rate"] > 0)]
    if rows.empty:
        return untestable("extensions.open_problems.priors has no p below 0.5.")
    below = rows["theorem8"] < rows["conjecture1"] - NUMERICAL
    below_scheme = rows["theorem8"] < rows["theorem7"] - NUMERICAL
    return Finding(
        graded(below_scheme.groupby(rows["p"]).any()),
        f"For large n and p = {listed(rows['p'])}, it is below Conjecture 1 at {below.sum()} of {len(rows)} "
        f"points, and below Theorem 7 at {below_scheme.sum()}. Those "
        f"two do diverge, as the paper says, by up to {(rows['theorem7'] - rows['conjecture1']).max():.3f}.",
    )


@claim(
    "and-beats-label-queries",
    "Section II",
    "In some regime, AND queries reach a given distortion with fewer queries than both label queries and "
    "same-cluster queries.",
    "extensions/distortion_frontier",
    "extensions/and_bp",
    "extensions/noisy_floor",
    basis="simulation",
    form="some",
    figures="fig_and_bp fig_figure2_completed",
)
def and_beats_label_queries(frontier: pd.DataFrame, runs: pd.DataFrame, floors: pd.DataFrame) -> Finding:
    """The sentence before it is on noise, under which the paper asks no query twice."""
    same = floors[floors["query"] == "same"].rename(columns=dict(degree="size"))
    noisy = runs.query("q > 0 and parameters == 'known'").merge(same, on=["prior", "q", "size"])
    # A label is asked once and is wrong with chance q, or is guessed.
    guess = noisy["prior"].map(lambda shares: 1 - max(map(float, shares.split())))
    rivals = noisy.assign(guess=guess)[["q", "guess", "floor"]].min(axis=1)
    noisy["lead"] = sampling.excess(sampling.exactly(rivals), noisy)
    better = noisy[noisy["lead"] > sampling.critical(len(noisy))]
    noiseless = frontier[frontier["rate"] > 0]
    by_labels = noiseless["p"] * (1 - noiseless["rate"])
    without_noise = noiseless["theorem8"] < by_labels.clip(upper=noiseless["same_cluster"]) - NUMERICAL
    example = "".join(
        f" With {row.k} labels, q = {row.q:g} and d = {row.size} it errs by {row.error:.3f}, and any "
        f"same-cluster design by at least {row.floor:.3f}."
        for row in better.nlargest(1, "lead").itertuples()
    )
    return Finding(
        strict([len(better) > 0 or without_noise.any()]),
        "Under noise, labels that are each asked once cannot give an error below q. Belief propagation on "
        f"AND answers is significantly below both that and the same-cluster floor at {len(better)} of "
        f"{len(noisy)} points.{example} That is not Figure 2's regime: without noise, Theorem 8 beats both "
        f"at {without_noise.sum()} of {len(noiseless)} points.",
    )
