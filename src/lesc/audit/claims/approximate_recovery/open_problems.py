"""What the paper leaves open about noiseless queries. docs/proofs.md has the proofs that these check."""

from typing import Any

import pandas as pd

from lesc.audit.claims.verdicts import NUMERICAL, Finding, claim, graded, listed, strict, untestable
from lesc.support import sampling

SETTLED: dict[str, Any] = dict(weight="settles", figures="fig_figure2_completed", origin="ours")


def _simulated(runs: pd.DataFrame, scheme: str) -> tuple[bool, str]:
    """Whether the scheme, run, has its exact distortion; and a sentence that says so."""
    rows = runs[runs["scheme"] == scheme]
    gaps = abs(sampling.excess(rows, sampling.exactly(rows["theory"])))
    agrees = bool((gaps < sampling.critical(len(rows), 1e-6)).all())
    return agrees, f" Its simulation {'agrees' if agrees else 'disagrees'}." if len(rows) else ""


@claim(
    "conjecture1",
    "Conjecture 1",
    "The conjectured bound holds: m same-cluster queries leave a distortion of at least p(1 − m/(nH(p))).",
    "audit/conjecture1",
    "extensions/same_cluster_optimum",
    basis="proof",
    **SETTLED,
)
def conjecture1(graphs: pd.DataFrame, optimum: pd.DataFrame) -> Finding:
    margins = pd.concat(
        [graphs["least"] - graphs["conjectured"], optimum["distortion"] - optimum["conjectured"]]
    )
    return Finding(
        strict(margins >= -NUMERICAL),
        f"At p = {listed(graphs['p'])}, every graph of up to n queries on n ≤ {graphs['n'].max()} elements "
        "was decoded optimally. Of those least distortions and the optimum for large n, "
        f"{(margins < -NUMERICAL).sum()} of {len(margins)} are below the bound.",
    )


@claim(
    "conjecture1-adaptive",
    "Beyond the paper",
    "Conjecture 1's bound holds even if each query may depend on the answers so far.",
    "audit/conjecture1_adaptive",
    basis="proof",
    **SETTLED,
)
def conjecture1_adaptive(table: pd.DataFrame) -> Finding:
    below = table["least"] < table["conjectured"] - NUMERICAL
    return Finding(
        strict(~below),
        f"On {listed(table['n'])} elements at p = {listed(table['p'])}, the best of all adaptive strategies"
        f" is below the bound in {below.sum()} of {len(table)} cases.",
    )


@claim(
    "same-cluster-optimum",
    "Beyond the paper",
    "The best fixed same-cluster design is groups labelled by majority;"
    " for p < ½ it lies between Conjecture 1 and Theorem 7.",
    "audit/conjecture1",
    "extensions/same_cluster_optimum",
    "extensions/block_schemes",
    basis="proof",
    **SETTLED,
)
def same_cluster_optimum(graphs: pd.DataFrame, optimum: pd.DataFrame, runs: pd.DataFrame) -> Finding:
    by_groups = (graphs["least"] - graphs["by_groups"]).abs() <= NUMERICAL
    between = optimum["distortion"].between(
        optimum["conjectured"] - NUMERICAL, optimum["achievable"] + NUMERICAL
    )
    agrees, remark = _simulated(runs, "same_cluster")
    row = optimum.loc[((optimum["rate"] - 0.5).abs() + (optimum["p"] - 0.1).abs()).idxmin()]
    return Finding(
        strict([*by_groups, *(graphs["least"] >= graphs["optimum"] - NUMERICAL), *between, agrees]),
        f"The best split into groups equals the best of all graphs in {by_groups.sum()} of {len(graphs)} "
        f"small cases. At p = {row.p:g} and m/n = {row.rate:g} the optimum is {row.distortion:.4f}, where "
        f"Conjecture 1 gives {row.conjectured:.4f} and Theorem 7 {row.achievable:.4f}.{remark}",
    )


@claim(
    "pairs-cannot-beat-line",
    "Beyond the paper",
    "At p = ½, no fixed yes-or-no queries about pairs beat the line ½(1 − m/n). Asking for labels meets it.",
    "audit/pair_functions",
    "extensions/best_blocks",
    "extensions/block_schemes",
    basis="proof",
    **SETTLED,
)
def pairs_cannot_beat_line(designs: pd.DataFrame, trees: pd.DataFrame, runs: pd.DataFrame) -> Finding:
    designs = designs[designs["p"] == 0.5]
    trees = trees[trees["p"] == 0.5]
    if designs.empty:
        return untestable("extensions.open_problems.priors has no p = 0.5.")
    gaps = pd.concat([designs["least"] - designs["line"], trees["distortion"] - (1 - trees["rate"]) / 2])
    agrees, remark = _simulated(runs, "best_pairs")
    return Finding(
        strict([*(gaps >= -NUMERICAL), gaps.min() <= NUMERICAL, agrees]),
        f"Over every design on n ≤ {designs['n'].max()} elements, and every tree on n ≤ "
        f"{trees.loc[trees['exhaustive'], 'size'].max()}, the best is below the line in "
        f"{(gaps < -NUMERICAL).sum()} cases, and on it in {(gaps.abs() <= NUMERICAL).sum()} of "
        f"{len(gaps)}.{remark}",
    )


@claim(
    "local-floor",
    "Beyond the paper",
    "Any fixed yes-or-no queries about Δ elements stay above the rate-distortion function "
    "by a gap of order 1/Δ, where "
    "Theorem 6's gap is exponentially small.",
    "audit/local_designs",
    "extensions/local_floor",
    "extensions/distortion_frontier",
    basis="proof",
    **SETTLED,
)
def local_floor(designs: pd.DataFrame, floors: pd.DataFrame, frontier: pd.DataFrame) -> Finding:
    margins = [designs["least"] - designs["floor"]]
    for locality, scheme in ((2, "best_pairs"), (3, "best_triples")):
        both = floors[floors["locality"] == locality].merge(frontier[["p", "rate", scheme]])
        margins.append(both[scheme] - both["floor"])
    beaten = pd.concat(margins) < -NUMERICAL
    pairs = floors[floors["locality"] == 2]
    row = pairs.loc[((pairs["rate"] - 0.5).abs() + (pairs["p"] - 0.5).abs()).idxmin()]
    return Finding(
        strict(~beaten),
        f"The best of all designs on up to {designs['n'].max()} elements, and the best schemes found for "
        f"large n, are under it in {beaten.sum()} of {len(beaten):,} cases, at Δ = 2 and 3. At Δ = 2, p = "
        f"{row.p:g} and m/n = {row.rate:g} it is {row.floor:.3f}, against Theorem 6's {row.theorem6:.3f}.",
    )


@claim(
    "common-label-beats-same-cluster",
    "Beyond the paper",
    "For p up to 0.24, AND queries about the common label beat every fixed same-cluster design, at m/n = ⅔.",
    "extensions/common_label",
    "extensions/block_schemes",
    basis="exact",
    **SETTLED,
)
def common_label_beats_same_cluster(table: pd.DataFrame, runs: pd.DataFrame) -> Finding:
    better = table["with_stars"] < table["same_cluster"]
    claimed = table["p"] <= 0.24
    if not claimed.any():
        return untestable("extensions.open_problems.p_step is above 0.24.")
    agrees, remark = _simulated(runs, "common_label")
    row = table.loc[(table["p"] - 0.1).abs().idxmin()]
    return Finding(
        graded(better[claimed]) if agrees else "fails",
        f"Along paths of three it gives {row.distortion:.4f} at p = {row.p:g}, against "
        f"{row.same_cluster:.4f}. With stars of four as well, it wins up to p ="
        f" {row.wins_up_to:.3f}.{remark}",
    )


@claim(
    "three-elements-cross-line",
    "Beyond the paper",
    "At p = ½, queries about three elements beat that line.",
    "extensions/three_elements",
    "extensions/block_schemes",
    basis="exact",
    form="some",
    **SETTLED,
)
def three_elements_cross_line(table: pd.DataFrame, runs: pd.DataFrame) -> Finding:
    if not (table["p"] == 0.5).any():
        return untestable("extensions.open_problems.priors has no p = 0.5.")
    row = table[table["p"] == 0.5].iloc[0]
    agrees, remark = _simulated(runs, "three_elements")
    return Finding(
        strict([row.distortion < row.line - NUMERICAL, agrees]),
        f"The best of all single queries, the majority, gives {row.distortion:.3f} at m/n = ⅓, where the "
        f"line is at {row.line:.3f}.{remark}",
    )
