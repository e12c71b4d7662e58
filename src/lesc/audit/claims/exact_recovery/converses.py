"""The lower bounds on exact recovery: Theorems 4 and 5, n/Δ, and our own for any queries."""

import pandas as pd

from lesc.audit.claims.verdicts import NUMERICAL, Finding, claim, graded, listed, strict, untestable

CLOSE = 0.9  # "Close" is read as within a tenth.


@claim(
    "thm4-converse",
    "Theorem 4",
    "Exact recovery needs nH(p)/H((1 + (1 − 2p)^Δ)/2) XOR queries.",
    "audit/theorem4",
    "extensions/syndrome_bp",
    "bounds/gallager",
    basis="proof",
    form="limit",
    weight="theorem",
    figures="fig01 fig_syndrome_bp",
)
def thm4_converse(designs: pd.DataFrame, runs: pd.DataFrame, gallager: pd.DataFrame) -> Finding:
    within = designs["most_bits"] <= designs["bound_bits"] + NUMERICAL
    # The bound rises with p, so the tabled p below each measured threshold can only understate it.
    recovered = runs.assign(p=runs["ci_low"]).sort_values("p")
    both = pd.merge_asof(recovered, gallager.sort_values("p"), on="p", by="locality", suffixes=("", "_bound"))
    beaten = (both["rate"] < both["rate_bound"]).sum()
    return Finding(
        strict([*within, not beaten]),
        f"Over every design of up to {designs['m'].max()} XOR queries on"
        f" {listed(designs['n'])} elements, the answers' entropy is within the bound that"
        f" gives the theorem in {within.sum()} of {len(designs)} cases. Of {len(runs)}"
        f" ensembles that were run, {beaten} recover words with fewer queries than it allows.",
    )


@claim(
    "thm5-printed",
    "Theorem 5",
    "The lower bound holds with its maximum over all ρ.",
    "audit/theorem5_all_rho",
    basis="exact",
    weight="theorem",
    figures="fig01",
    repair="Take only the ρ for which H's argument is at most ½.",
)
def thm5_printed(table: pd.DataFrame) -> Finding:
    worst = table.loc[table["rate"].idxmax()]
    return Finding(
        strict([worst.rate <= 1]),
        f"At p = {worst.p:g}, Δ = {worst.locality:g} and ρ = {worst.rho:g}, where H's argument is "
        f"{worst.argument:.3f}, it demands {worst.rate:.2f}n queries; n − 1 suffice.",
    )


@claim(
    "thm5-restricted",
    "Theorem 5",
    "Theorem 5 holds with ρ restricted, since it is never above our floor for any queries.",
    "bounds/any_query",
    "extensions/any_query_floor",
    basis="proof",
    weight="theorem",
    figures="fig01 fig_figure1_completed",
    origin="ours",
)
def thm5_restricted(theorem: pd.DataFrame, ours: pd.DataFrame) -> Finding:
    both = theorem.merge(ours, on=["locality", "p"], suffixes=("", "_ours"))
    under = both["rate"] <= both["rate_ours"] + NUMERICAL
    return Finding(
        strict(under),
        f"At Δ = {listed(both['locality'])} it is no higher at {under.sum():,} of {len(both):,} points.",
    )


@claim(
    "any-query-floor",
    "Beyond the paper",
    "Exact recovery by any fixed yes-or-no queries needs nH(p)/H(u) of them, with u = min(½, 1 − (1−p)^Δ). "
    "At Δ = 10 that is close to Gallager's bound, at every p tried.",
    "audit/local_designs",
    "extensions/any_query_floor",
    "bounds/gallager",
    "extensions/xor_designs",
    basis="proof",
    form="limit",
    weight="settles",
    figures="fig_figure1_completed",
    origin="ours",
)
def any_query_floor(
    designs: pd.DataFrame, floor: pd.DataFrame, gallager: pd.DataFrame, runs: pd.DataFrame
) -> Finding:
    within = designs["most_bits"] <= designs["bound_bits"] + NUMERICAL
    # The floor rises with p, so the tabled p below each design's can only understate it.
    tried = pd.merge_asof(
        runs.sort_values("p"), floor.sort_values("p"), on="p", by="locality", suffixes=("", "_floor")
    )
    beaten = ((tried["rate"] < tried["rate_floor"]) & (2 * tried["recovered"] > tried["trials"])).sum()
    both = floor.merge(gallager, on=["locality", "p"], suffixes=("", "_xor")).query("locality == 10")
    share = (both["rate"] / both["rate_xor"]).min()
    return Finding(
        strict([*within, not beaten, share >= CLOSE]),
        f"Over every query about two or three labels, the answer's entropy is within H(u) in {within.sum()} "
        f"of {len(within)} cases. Of {len(runs)} XOR designs that were run, {beaten} recover words with "
        f"fewer queries than the floor. At Δ = 10 it is never below {share:.0%} of Gallager's bound.",
    )


@claim(
    "lone-elements",
    "Beyond the paper",
    "For Δ ≥ 2 and large n, exact recovery by any fixed yes-or-no queries needs 2n/Δ of them. So Gallager's "
    "bound is out of reach at small p, and no fixed queries about pairs save a constant share of n.",
    "audit/local_designs",
    "extensions/any_query_floor",
    "bounds/gallager",
    "audit/crowded_designs",
    "audit/peeling",
    basis="proof",
    weight="settles",
    figures="fig_figure1_completed",
    origin="ours",
)
def lone_elements(
    designs: pd.DataFrame,
    floor: pd.DataFrame,
    gallager: pd.DataFrame,
    crowded: pd.DataFrame,
    peeled: pd.DataFrame,
) -> Finding:
    fewer = designs[designs["m"] * (designs["locality"] + 1) < 2 * designs["n"]]
    fails = fewer["least_failure"] >= fewer["p"] - NUMERICAL
    within = crowded["most_elements"] <= crowded["bound"] + NUMERICAL
    follows = (peeled["crowded"] == peeled["stranding"]) & (peeled["least_spare_places"] >= 0)
    both = floor.merge(gallager, on=["locality", "p"], suffixes=("", "_xor"))
    reach = both[both["rate"] > both["rate_xor"] + NUMERICAL].groupby("locality")["p"].max()
    if reach.empty and fails.all() and within.all() and follows.all():
        return untestable("It is above Gallager's bound only at small p; lower exact_recovery.p_step.")
    return Finding(
        strict([*fails, *within, *follows]),
        f"On every design of up to {peeled['m'].max()} queries at Δ = {listed(peeled['locality'])}, the "
        f"proof's steps hold in {follows.sum()} of {len(follows)} cases. The fullest designs of up to "
        f"{crowded['m'].max()} queries at Δ = {listed(crowded['locality'])} keep to a sharper count in "
        f"{within.sum()} of {len(within)} cases. With under 2n/(Δ + 1) queries, the best of all small "
        f"designs fails with chance p or more in {fails.sum()} of {len(fails)}."
        + "".join(
            f" At Δ = {size} it is above Gallager's bound up to p = {p:g}." for size, p in reach.items()
        ),
    )


@claim(
    "thm5-near-gallager",
    "Section III",
    "Theorem 5, with ρ restricted, is close to Gallager's bound.",
    "bounds/gallager",
    "bounds/any_query",
    basis="exact",
    form="experiment",
    weight="theorem",
    figures="fig01",
    origin="ours",
)
def thm5_near_gallager(gallager: pd.DataFrame, any_query: pd.DataFrame) -> Finding:
    both = gallager.merge(any_query, on=["locality", "p"], suffixes=("_xor", "_any")).query("locality == 10")
    close = both["rate_any"] >= CLOSE * both["rate_xor"]
    trivial = close & (both["rate_any"] <= both["entropy"] + NUMERICAL)
    example = both[both["p"] <= 0.01].iloc[-1]
    extent = "at every p" if close.all() else f"only for p above {both.loc[~close, 'p'].max():g}"
    return Finding(
        graded(close),
        f"At Δ = 10 it is within {1 - CLOSE:.0%} of Gallager's bound {extent}. At {trivial.sum()} of those "
        f"{close.sum()} points it is just the entropy H(p), which needs no theorem. At p = {example.p:g} it "
        f"gives {example.rate_any:.3f} against {example.rate_xor:.3f}.",
    )


@claim(
    "thm5-beats-entropy",
    "Section II",
    "Theorem 5, with ρ restricted, is strictly better than nH(p) for some p.",
    "bounds/any_query",
    basis="exact",
    form="some",
    figures="fig01",
    origin="ours",
)
def thm5_beats_entropy(table: pd.DataFrame) -> Finding:
    better = table["rate"] > table["entropy"] + NUMERICAL
    beyond = table["rate"] > table[["entropy", "coverage"]].max(axis=1) + NUMERICAL
    extent = f"for p up to {table.loc[better, 'p'].max():g}" if better.any() else "nowhere"
    return Finding(
        strict([better.any()]),
        f"At Δ = {listed(table['locality'])} it exceeds H(p) {extent}. It exceeds the larger of H(p) and "
        f"1/Δ at {beyond.sum()} of {len(table)} points.",
    )


@claim(
    "coverage-bound",
    "Section III",
    "Exact recovery needs n/Δ queries: with fewer it fails with probability min(p, 1 − p).",
    "audit/pair_functions",
    basis="proof",
    figures="fig01",
)
def coverage_bound(designs: pd.DataFrame) -> Finding:
    rows = designs[2 * designs["m"] < designs["n"]]
    return Finding(
        strict(rows["least_failure"] >= rows["p"] - NUMERICAL),
        "An element in no query must be guessed. Over all designs of fewer than n/2 pairs on n = "
        f"{listed(rows['n'])} elements, the chance of failure is at least "
        f"{(rows['least_failure'] / rows['p']).min():.2f} times p.",
    )


@claim(
    "closer-for-larger-locality",
    "Figure 1",
    "For larger Δ, Theorem 3 and the lower bounds are closer.",
    "audit/locality_gap",
    basis="exact",
    form="limit",
    figures="fig01",
)
def closer_for_larger_locality(table: pd.DataFrame) -> Finding:
    gaps = table.pivot(index="rate", columns="locality", values="gap").dropna()
    if gaps.shape[1] < 2:
        return untestable("The claim needs two of audit.locality_gap.localities.")
    shrinks = (gaps.diff(axis=1).iloc[:, 1:] < NUMERICAL).all(axis=1)
    first = ", ".join(f"{gap:.2g} at Δ = {locality}" for locality, gap in gaps.iloc[0].items())
    return Finding(
        graded(shrinks),
        f"The gap in m/n to Theorem 4 shrinks with each Δ, or is already nil, at {shrinks.sum()} of "
        f"{len(gaps)} rates. At m/n = "
        f"{gaps.index[0]:g} it is {first}.",
    )
