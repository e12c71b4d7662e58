"""Claims about exact recovery: Theorems 1 to 5 and 11, and Lemma 1."""

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, graded, listed, strict, untestable
from lesc.support import sampling

PAPER_LOCALITIES = (7, 10)
CLOSE = 0.9  # "Close" is read as within a tenth.
NUMERICAL = 1e-6


def _agrees_with_exact(rows: pd.DataFrame) -> bool:
    return bool(
        (
            abs(sampling.excess(rows, sampling.exactly(rows["exact"]))) < sampling.critical(len(rows), 1e-6)
        ).all()
    )


@claim(
    "thm1-error-bound",
    "Theorem 1",
    "The group scheme fails with probability at most D/(2n log n).",
    "audit/group_scheme",
)
def thm1_error_bound(scheme: pd.DataFrame) -> Finding:
    rows = scheme[scheme["theorem"] == 1]
    worst = rows.loc[(rows["exact"] / rows["theorem1_bound"]).idxmax()]
    agrees = _agrees_with_exact(rows)
    return Finding(
        strict([*(rows["exact"] <= rows["theorem1_bound"]), agrees]),
        f"For n = {rows['n'].min():,} to {rows['n'].max():,} at p = {worst.p:g}, the exact failure is "
        f"largest "
        f"relative to the bound at n = {worst.n:,.0f}: {worst.exact:.3g} against {worst.theorem1_bound:.3g}. "
        f"The simulation {'agrees' if agrees else 'disagrees'} with the exact value.",
    )


@claim(
    "thm2-converse",
    "Theorem 2",
    "Below n − (2+ε)nD/log n same-cluster queries, every scheme fails with positive probability.",
    "audit/group_scheme",
)
def thm2_converse(scheme: pd.DataFrame) -> Finding:
    rows = scheme[scheme["theorem"] == 2].sort_values("n")
    first, last = rows.iloc[0], rows.iloc[-1]
    if last.n < 100 * first.n:
        return untestable(
            "The claim is about growing n, and audit.group_scheme.sizes spans less than a factor of 100."
        )
    return Finding(
        strict([last.least_of_any_scheme >= first.least_of_any_scheme > 0, _agrees_with_exact(rows)]),
        f"No scheme fails less often than {first.least_of_any_scheme:.3f} at n = {first.n:,.0f}, and "
        f"{last.least_of_any_scheme:.3f} at n = {last.n:,.0f}; the claim needs a floor that does not fall. "
        f"The group scheme failed in {first.error:.0%} and {last.error:.0%} of its trials.",
    )


@claim(
    "lemma1",
    "Lemma 1",
    "More than n/2 labels are 1 with probability at least 2^(−nD)/(n+1)².",
    "audit/lemma1",
)
def lemma1(table: pd.DataFrame) -> Finding:
    broken = {unit: table[table["probability"] < table[f"bound_{unit}"]] for unit in ("bits", "nats")}
    evidence = [
        f"With D in {unit} it is false in {len(rows)} of {len(table)} cases"
        + "".join(
            f", such as n = {row['n']:.0f}, p = {row['p']:g}: {row['probability']:.3g} against "
            f"{row[f'bound_{unit}']:.3g}"
            for _, row in (rows.head(1) if unit == "bits" else rows.nlargest(1, "n")).iterrows()
        )
        for unit, rows in broken.items()
    ]
    return Finding(graded(rows.empty for rows in broken.values()), ". ".join(evidence) + ".")


@claim(
    "thm3-within-converse",
    "Theorems 3, 4 and 5",
    "Theorem 3 never asks fewer queries than Theorems 4 and 5 demand.",
    "bounds/ldpc",
    "bounds/gallager",
    "bounds/any_query",
)
def thm3_within_converse(ldpc: pd.DataFrame, gallager: pd.DataFrame, any_query: pd.DataFrame) -> Finding:
    margins = []
    for dot in ldpc[ldpc["reading"] == "printed"].itertuples():
        for converse in (gallager, any_query):
            curve = converse[converse["locality"] == dot.locality]
            if dot.p_max >= curve["p"].min():
                # The curves rise, so the grid point below can only understate them; a chord might not.
                below = curve.loc[curve["p"] <= dot.p_max, "rate"].iloc[-1]
                margins.append((dot.rate - below, dot.c, dot.locality))
    if not margins:
        return untestable("Every p that Theorem 3 admits is below exact_recovery.p_step.")
    margin, c, locality = min(margins)
    return Finding(
        strict([margin >= -NUMERICAL]),
        f"In {len(margins)} comparisons, each at the nearest tabled p below, Theorem 3's rate less the "
        f"converse is at least {margin:.2g}, at (c, Δ) = ({c}, {locality}).",
    )


@claim("thm3-error-rate", "Theorem 3", "The error probability is O(n^(2−c)).", "audit/theorem3_error_rate")
def thm3_error_rate(table: pd.DataFrame) -> Finding:
    # The printed bound has a factor 1 + o(1), so it is the growth of the ratio that refutes it.
    even = table[(table["c"] % 2 == 0) & (table["error_floor"] > 0)]
    curves = [rows.nlargest(2, "n") for _, rows in even.groupby("c") if len(rows) > 1]
    if not curves:
        return untestable("The counter-example needs an even c and two large n in audit.theorem3_error_rate.")
    slopes = [np.polyfit(np.log(rows["n"]), np.log(rows["error_floor"]), 1)[0] for rows in curves]
    return Finding(
        strict(slope <= 2 - rows["c"].iloc[0] + 0.25 for rows, slope in zip(curves, slopes, strict=True)),
        " ".join(
            f"At c = {row.c}, elements that no answer depends on force an error of order n^{slope:.2f}, "
            f"against "
            f"the printed n^{2 - row.c}: {row.error_floor:.2g} against {row.printed_bound:.2g} at n = "
            f"{row.n:.0e}."
            for rows, slope in zip(curves, slopes, strict=True)
            for row in rows.head(1).itertuples()
        ),
    )


@claim(
    "thm3-tighter",
    "Figure 10",
    "Theorem 3 is at least as tight as Theorem 11.",
    "bounds/ldpc",
    "bounds/miller_burshtein",
)
def thm3_tighter(ldpc: pd.DataFrame, miller_burshtein: pd.DataFrame) -> Finding:
    rival = miller_burshtein[miller_burshtein["reading"] == "like_for_like"]
    both = ldpc[ldpc["reading"] == "printed"].merge(rival, on=["locality", "c"], suffixes=("", "_rival"))
    tighter = both["p_max"] >= both["p_max_rival"] - NUMERICAL
    still = both["p_max"] >= both["p_max_empty_range"] - NUMERICAL
    widest = both.loc[(both["p_max_rival"] / both["p_max"]).idxmin()]
    return Finding(
        graded(tighter),
        f"Like for like, Theorem 3 admits at least as large a p for {tighter.sum()} of {len(both)} ensembles "
        f"({still.sum()} if Theorem 11 may use an empty range). At (c, Δ) = ({widest.c}, {widest.locality}) "
        f"it "
        f"admits {widest.p_max:.4f} against {widest.p_max_rival:.4f}.",
    )


@claim(
    "thm11-printed",
    "Theorem 11",
    "Theorem 11, as printed, gives a bound at Δ = 7 and 10.",
    "bounds/miller_burshtein",
)
def thm11_printed(table: pd.DataFrame) -> Finding:
    rows = table[(table["reading"] == "printed") & table["locality"].isin(PAPER_LOCALITIES)]
    if rows.empty:
        return untestable("exact_recovery.compared_localities has neither 7 nor 10.")
    admits = rows["p_max"] > 0
    return Finding(
        graded(admits) if admits.any() else "vacuous",
        f"At Δ = {listed(rows['locality'])} it admits some p ≥ 0.0001 for {admits.sum()} of {len(rows)} "
        f"ensembles.",
    )


@claim(
    "thm5-printed",
    "Theorem 5",
    "The lower bound holds with its maximum over all ρ.",
    "audit/theorem5_all_rho",
)
def thm5_printed(table: pd.DataFrame) -> Finding:
    if not (table["argument"] > 0.5).any():
        return untestable("No ρ of audit.theorem5_all_rho puts H's argument above ½.")
    worst = table.loc[table["rate"].idxmax()]
    return Finding(
        strict([worst.rate <= 1]),
        f"At p = {worst.p:g}, Δ = {worst.locality:g} and ρ = {worst.rho:g}, where H's argument is "
        f"{worst.argument:.3f}, it demands {worst.rate:.2f}n queries; n − 1 suffice.",
    )


@claim(
    "thm5-near-gallager",
    "Theorem 5",
    "Theorem 5 is close to Gallager's bound.",
    "bounds/gallager",
    "bounds/any_query",
)
def thm5_near_gallager(gallager: pd.DataFrame, any_query: pd.DataFrame) -> Finding:
    both = gallager.merge(any_query, on=["locality", "p"], suffixes=("_xor", "_any")).query("locality == 10")
    if not (both["p"] <= 0.01).any():
        return untestable("The claim needs Δ = 10 in exact_recovery, and a p_step of 0.01 or less.")
    close = both["rate_any"] >= CLOSE * both["rate_xor"]
    example = both[both["p"] <= 0.01].iloc[-1]
    extent = "at every p" if close.all() else f"only for p above {both.loc[~close, 'p'].max():g}"
    return Finding(
        graded(close),
        f"At Δ = 10 it is within {1 - CLOSE:.0%} of Gallager's bound {extent}. At p = {example.p:g} it gives "
        f"{example.rate_any:.3f} against {example.rate_xor:.3f}.",
    )
