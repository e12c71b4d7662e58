"""Claims that one simulated method beats another. A gap counts only beyond sampling error."""

import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, graded, listed, sampled, strict, untestable
from lesc.support import sampling

# The paper's lowest noisy level, and just under its highest.
LOW_NOISE = 0.15
HIGH_NOISE = 0.4
NEXT_NOISE = 0.3  # The paper's level below its highest.
PAPER_DEGREES = 60
ALIGNED = 2  # The standard errors by which anchors must be told apart, for n to count as large.
COMPARISON = ("simulations/comparison_algorithm2", "simulations/comparison_spectral")


def _against(algorithm2: pd.DataFrame, rival: pd.DataFrame) -> pd.DataFrame:
    """Each of the rival's points, with Algorithm 2's largest run that asks no more queries."""
    rival = rival[rival["queries"].between(algorithm2["queries"].min(), algorithm2["queries"].max())]
    ours = pd.merge_asof(
        rival[["q", "queries"]].sort_values("queries", kind="stable"),
        algorithm2.sort_values("queries"),
        on="queries",
        by="q",
    )
    rival = rival.sort_values("queries", kind="stable").reset_index(drop=True)
    return sampling.contest(ours, rival).assign(ours=ours["error"])


def _point(row: pd.Series) -> str:
    return f"at q = {row.q:g} with {row.queries:,} queries, {row.ours:.3f} against {row.error:.3f}"


def _without_noise(rows: pd.DataFrame) -> str:
    """The paper's sweeps have q = 0 too."""
    behind = rows[rows["ours"] > rows["error"]]
    if behind.empty:
        return ""
    return (
        f" At the paper's q = 0, which this leaves out, Algorithm 1 has the lower mean error at {len(behind)}"
        f" of {len(rows)} points, from {behind['queries'].min():,} queries on."
    )


@claim(
    "algorithm2-beats-algorithm1",
    "Figures 6 and 7",
    "Under noise and with two equal clusters, Algorithm 2 beats Algorithm 1 at the same number of queries.",
    "simulations/algorithm2",
    "simulations/algorithm1",
    basis="simulation",
    form="experiment",
    weight="main",
    figures="fig06 fig07",
)
def algorithm2_beats_algorithm1(algorithm2: pd.DataFrame, algorithm1: pd.DataFrame) -> Finding:
    every_level = _against(algorithm2, algorithm1)
    rows = every_level.query("0 < q < 0.5")
    if rows.empty:
        return untestable(
            "The sweeps have no q between 0 and 0.5 at which the two ask comparable numbers of queries."
        )
    if not (rows["won"] | rows["lost"]).any():
        return untestable("No difference exceeds the sampling error; raise sweeps.trials.")
    return Finding(
        graded(rows.loc[rows["won"] | rows["lost"], "won"]),
        f"At q = {listed(rows['q'])}, Algorithm 2 is significantly better at {rows['won'].sum()} of"
        f" {len(rows)} points and significantly worse at {rows['lost'].sum()}. It compares worst"
        f" {_point(rows.loc[rows['lead'].idxmin()])}." + _without_noise(every_level.query("q == 0")),
    )


@claim(
    "spectral-wins-low-noise",
    "Figure 9",
    "With two equal clusters and low noise, spectral clustering can beat AND queries.",
    *COMPARISON,
    basis="simulation",
    form="experiment",
    weight="theorem",
    figures="fig09",
)
def spectral_wins_low_noise(algorithm2: pd.DataFrame, spectral: pd.DataFrame) -> Finding:
    rows = _against(algorithm2, spectral).query(f"q <= {LOW_NOISE}")
    if rows.empty:
        return untestable(f"comparison.noise has no q ≤ {LOW_NOISE}.")
    if not rows["lost"].any() and not rows["won"].all():
        return untestable(
            "Where Algorithm 2 is not significantly better, the difference is within the sampling error."
        )
    return Finding(
        strict([rows["lost"].any()]),
        f"For q ≤ {LOW_NOISE}, spectral clustering is significantly better at {rows['lost'].sum()} of"
        f" {len(rows)} points and significantly worse at {rows['won'].sum()}. Algorithm 2 compares worst"
        f" {_point(rows.loc[rows['lead'].idxmin()])}.",
    )


@claim(
    "and-wins-high-noise",
    "Figure 9",
    "AND queries do well at high noise. We read that as: with two equal clusters, "
    f"they beat spectral clustering at q ≥ {HIGH_NOISE} "
    f"and d ≤ {PAPER_DEGREES}.",
    *COMPARISON,
    basis="simulation",
    form="experiment",
    weight="theorem",
    figures="fig09",
)
def and_wins_high_noise(algorithm2: pd.DataFrame, spectral: pd.DataFrame) -> Finding:
    every_level = _against(algorithm2, spectral)
    rows = every_level.query(f"{HIGH_NOISE} <= q < 0.5")
    if rows.empty:
        return untestable(f"comparison.noise has no q from {HIGH_NOISE} to below 0.5.")
    decided = rows[(rows["size"] <= PAPER_DEGREES) & (rows["won"] | rows["lost"])]
    if decided.empty:
        return untestable(
            f"No difference up to d = {PAPER_DEGREES} exceeds the sampling error; raise comparison.trials."
        )
    evidence = [f"The paper gives no d for this figure; those of Figures 6 and 7 stop at {PAPER_DEGREES}."]
    for q, level in every_level.query(f"{NEXT_NOISE} <= q < 0.5").groupby("q"):
        won = level.loc[level["won"], "size"]
        lost = level.loc[level["lost"], "size"]
        better = f"from d = {won.min()} to {won.max()}" if len(won) else "nowhere"
        worse = f"from d = {lost.min()}" if len(lost) else "nowhere"
        evidence.append(
            f"At q = {q:g}, Algorithm 2 is significantly better {better}, and significantly worse {worse}."
        )
    return Finding(graded(decided["won"]), " ".join(evidence))


@claim(
    "and-needs-no-more",
    "Figure 8",
    "With two equal clusters, where both reach {accuracy} accuracy, "
    "Algorithm 2 needs no more queries than spectral clustering.",
    "simulations/queries_for_accuracy",
    basis="simulation",
    form="experiment",
    figures="fig08",
    origin="ours",
)
def and_needs_no_more(needed: pd.DataFrame) -> Finding:
    """The caption claims nothing, so this is the text's general claim for AND queries, on this figure."""
    ours, theirs = (needed[needed["method"] == name].set_index("q") for name in ("algorithm2", "spectral"))
    both = ours["reached"] & theirs["reached"]
    fewer = ours["ci_high"] < theirs["ci_low"]
    more = theirs["ci_high"] < ours["ci_low"]
    if not (decided := both & (fewer | more)).any():
        return untestable("At no q do both reach the target with their intervals apart.")
    alone = theirs["reached"] & ~ours["reached"]

    def levels(chosen: pd.Series) -> str:
        return f"q = {listed(ours.index[chosen])}" if chosen.any() else "no q"

    return Finding(
        graded(fewer[decided]),
        f"With 95% intervals apart, it needs fewer at {levels(both & fewer)}, and more at "
        f"{levels(both & more)}. Only spectral clustering gets there at {levels(alone)}. Algorithm 2 has a "
        "ring, and spectral clustering random pairs.",
    )


@claim(
    "anchors-beat-and",
    "Beyond the paper",
    "With two equal clusters, equal noise and large n, same-cluster queries on anchors never lose to AND "
    "queries that are fixed in advance.",
    "extensions/comparison_anchors",
    "extensions/comparison_and_bp",
    basis="proof",
    form="limit",
    weight="settles",
    figures="fig_fair_error fig_fair_queries",
    origin="ours",
)
def anchors_beat_and(anchors: pd.DataFrame, and_bp: pd.DataFrame) -> Finding:
    """Both halves are checked: AND stays above the floor, and anchors reach the majority's error."""
    both = and_bp.merge(anchors[["q", "size", "and_floor"]], on=["q", "size"]).dropna(subset="and_floor")
    # Two anchors' answers agree with a correlation of (1 − 2q)², which must stand out from n of them.
    large = anchors[anchors["n"] * (1 - 2 * anchors["q"]) ** 4 >= ALIGNED**2].dropna(subset="theory")
    if both.empty or large.empty:
        return untestable("It needs comparison.prior = [0.5, 0.5], and an n that is large for some q.")
    below = sampling.excess(both, sampling.exactly(both["and_floor"])) < -sampling.critical(len(both))
    above = sampling.excess(large, sampling.exactly(large["theory"])) > sampling.critical(len(large))
    return sampled(
        [not below.any(), not above.any()],
        both,
        0.01,
        f"Belief propagation on AND answers is significantly below the floor at {below.sum()} of {len(both)} "
        f"points. At n = {large['n'].iloc[0]:,} and q up to {large['q'].max():g}, anchors are significantly "
        f"above the majority's error at {above.sum()} of {len(large)}. Higher q needs a larger n.",
    )
