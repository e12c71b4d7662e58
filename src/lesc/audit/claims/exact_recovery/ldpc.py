"""XOR queries that suffice: Theorems 3 and 11, and Lemma 4."""

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import NUMERICAL, Finding, claim, graded, listed, strict, untestable
from lesc.bounds import binomial
from lesc.support import sampling

PAPER_LOCALITIES = (7, 10)
TOLERANCE = 1e-6  # Of the searches for the largest p.


@claim(
    "thm3-achievable",
    "Theorem 3",
    "With the stated number of XOR queries, the chance of any wrong label tends to 0.",
    "bounds/ldpc",
    basis="proof",
    weight="theorem",
    figures="fig01 fig_syndrome_bp",
)
def thm3_achievable(ldpc: pd.DataFrame) -> Finding:
    """It is compared with a count that does without β, whose step in the printed proof is false."""
    largest = ldpc.pivot(index=["locality", "c"], columns="reading", values="p_max")
    covered = largest["printed"] <= largest["exact_spectrum"] + TOLERANCE
    evidence = (
        f"The exact weight spectrum admits every p that the theorem does for {covered.sum()} of"
        f" {len(covered)} ensembles, at Δ = {listed(ldpc['locality'])}."
    )
    # The spectrum gives a sufficient condition, so it can confirm the theorem but not refute it.
    return Finding("holds", evidence) if covered.all() else untestable(evidence)


@claim(
    "thm3-within-converse",
    "Theorems 3, 4 and 5",
    "Theorem 3 never asks fewer queries than Theorems 4 and 5 demand.",
    "bounds/ldpc",
    "bounds/gallager",
    "bounds/any_query",
    basis="exact",
    weight="theorem",
    figures="fig01 fig_syndrome_bp",
    origin="ours",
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
        strict([margin >= -TOLERANCE]),
        f"In {len(margins)} comparisons, each at the nearest tabled p below, Theorem 3's rate less the "
        f"converse is at least {margin:.2g}, at (c, Δ) = ({c}, {locality}).",
    )


@claim(
    "thm3-error-rate",
    "Theorem 3",
    "The error probability is O(n^(2−c)).",
    "audit/theorem3_error_rate",
    "audit/near_rivals",
    basis="exact",
    form="limit",
    weight="theorem",
    repair="For even c, the exponent is 1 − c/2. The error still tends to 0.",
)
def thm3_error_rate(table: pd.DataFrame, rivals: pd.DataFrame) -> Finding:
    # The printed bound has a factor 1 + o(1), so it is the growth of the ratio that refutes it.
    even = table[(table["c"] % 2 == 0) & (table["error_floor"] > 0)]
    curves = [rows.nlargest(2, "n") for _, rows in even.groupby("c") if len(rows) > 1]
    if not curves:
        return untestable("The counter-example needs an even c and two large n in audit.theorem3_error_rate.")
    slopes = [np.polyfit(np.log(rows["n"]), np.log(rows["error_floor"]), 1)[0] for rows in curves]
    as_printed = [slope <= 2 - rows["c"].iloc[0] + 0.25 for rows, slope in zip(curves, slopes, strict=True)]
    # For odd c one changed label always shows, and our bound on the other rivals is O(n^(2−c)).
    odd = rivals[rivals["c"] % 2 == 1]
    odd_holds = (odd["expected"] <= odd["bound"].where(odd["weight"] > 1, 0)).groupby(odd["c"]).all()
    return Finding(
        graded([*as_printed, *odd_holds]),
        f"Exact counts support it for {odd_holds.sum()} of {len(odd_holds)} odd values of c. "
        + " ".join(
            f"At c = {row.c}, elements that no answer depends on force an error of order"
            f" n^{slope:.2f}, against the printed n^{2 - row.c}: {row.error_floor:.2g}"
            f" against {row.printed_bound:.2g} at n = {row.n:.0e}."
            for rows, slope in zip(curves, slopes, strict=True)
            for row in rows.head(1).itertuples()
        ),
    )


@claim(
    "thm11-printed",
    "Theorem 11",
    "Theorem 11, as printed, gives a bound at Δ = 7 and 10.",
    "bounds/miller_burshtein",
    basis="exact",
    form="experiment",
    weight="theorem",
    figures="fig10",
    repair="With 2√(p(1−p)) for √(2p(1−p)), and Theorem 3's β, it gives a bound, which we prove.",
)
def thm11_printed(table: pd.DataFrame) -> Finding:
    rows = table[(table["reading"] == "printed") & table["locality"].isin(PAPER_LOCALITIES)]
    admits = rows["p_max"] > 0
    return Finding(
        graded(admits) if admits.any() else "vacuous",
        f"At Δ = {listed(rows['locality'])} it admits some p ≥"
        f" 0.0001 for {admits.sum()} of {len(rows)} ensembles.",
    )


@claim(
    "thm11-within-converse",
    "Theorem 11",
    "Theorem 11, as printed, admits no p that Theorem 4 rules out.",
    "audit/theorem11_printed",
    basis="exact",
    weight="theorem",
    repair="With 2√(p(1−p)) for √(2p(1−p)), and Theorem 3's β, it is true, as we prove.",
)
def thm11_within_converse(table: pd.DataFrame) -> Finding:
    is_beyond = (table["first_ratio"] < table["rate"]) & (table["excess"] > 0)
    cases = "".join(
        f" At (c, Δ) = ({row.c}, {row.locality}) it admits p up to {row.p_admitted:.4f}, which is"
        f" {row.excess:.2g} more than Theorem 4 allows."
        for row in table[is_beyond].itertuples()
    )
    return Finding(
        strict(~is_beyond), f"With γ = ½, {is_beyond.sum()} of {len(table)} ensembles go beyond.{cases}"
    )


@claim(
    "beta-justified",
    "Theorems 3 and 11",
    "With Theorem 3's β, rivals nearer than βn mislead the decoder with a chance of O(n^(1−c/2)).",
    "audit/near_rivals",
    basis="proof",
    weight="theorem",
    origin="ours",
)
def beta_justified(table: pd.DataFrame) -> Finding:
    shares = table["expected"] / table["bound"]
    return Finding(
        strict(shares <= 1),
        f"Counted exactly at Δ = {listed(table['locality'])}, for c up to {table['c'].max()} and rivals up "
        f"to {table['weight'].max()} labels away, {(shares <= 1).sum()} of {len(table)} terms are within our "
        f"bound. The largest is {shares.max():.2g} of it.",
    )


@claim(
    "thm11-repaired",
    "Theorem 11",
    "Theorem 11 holds with 2√(p(1−p)) for √(2p(1−p)), and with Theorem 3's β.",
    "bounds/miller_burshtein",
    "bounds/ldpc",
    "bounds/gallager",
    basis="proof",
    weight="theorem",
    figures="fig10",
    origin="ours",
)
def thm11_repaired(miller_burshtein: pd.DataFrame, ldpc: pd.DataFrame, gallager: pd.DataFrame) -> Finding:
    """Gallager's bound could refute it, and the exact spectrum can confirm it."""
    repaired = miller_burshtein[miller_burshtein["reading"] == "like_for_like"]
    dots = repaired[["locality", "c", "rate"]].assign(p=repaired["p_max_empty_range"]).sort_values("p")
    needed = pd.merge_asof(dots, gallager.sort_values("p"), on="p", by="locality", suffixes=("", "_needed"))
    too_few = (needed["rate"] < needed["rate_needed"] - TOLERANCE).sum()
    spectrum = dots.merge(ldpc.loc[ldpc["reading"] == "exact_spectrum", ["locality", "c", "p_max"]])
    covered = spectrum["p"] <= spectrum["p_max"] + TOLERANCE
    evidence = (
        f"Of {len(dots)} ensembles at Δ = {listed(dots['locality'])}, it asks fewer queries than Gallager's "
        f"bound allows for {too_few}. The exact weight spectrum admits every p that it does for "
        f"{covered.sum()}."
    )
    return Finding(strict([not too_few]), evidence) if too_few or covered.all() else untestable(evidence)


@claim(
    "thm3-tighter",
    "Figure 10",
    "Theorem 3 is as tight as Theorem 11, repaired, and in places tighter.",
    "bounds/ldpc",
    "bounds/miller_burshtein",
    basis="exact",
    form="experiment",
    weight="theorem",
    figures="fig10",
    origin="ours",
)
def thm3_tighter(ldpc: pd.DataFrame, miller_burshtein: pd.DataFrame) -> Finding:
    """An empty range counts as holding for both theorems, as their proofs allow."""
    rival = miller_burshtein[miller_burshtein["reading"] == "like_for_like"]
    both = ldpc[ldpc["reading"] == "printed"].merge(rival, on=["locality", "c"], suffixes=("", "_rival"))
    lead = both["p_max"] - both["p_max_empty_range"]
    as_tight = lead >= -TOLERANCE
    tighter = lead > 0.01 * both["p_max"]
    widest = both.loc[(both["p_max_empty_range"] / both["p_max"]).idxmin()]
    return Finding(
        "partly" if as_tight.all() and not tighter.any() else graded(as_tight),
        f"Theorem 3 is as tight for {as_tight.sum()} of {len(both)} ensembles, and over 1% tighter for "
        f"{tighter.sum()}. Its lead is largest at (c, Δ) = ({widest.c}, {widest.locality}), where it admits "
        f"p up to {widest.p_max:.5f}, against {widest.p_max_empty_range:.5f}.",
    )


@claim(
    "thm3-proof-step",
    "Theorem 3's proof",
    "(1 + 2/x)^(3cx) is at most e^(3c/2), which gives β.",
    "audit/theorem3_step",
    basis="exact",
    repair="Bound those rivals as in our proof of Theorem 11, which gives the same β.",
)
def thm3_proof_step(table: pd.DataFrame) -> Finding:
    first = table.iloc[0]
    shift = (table["p_max_without_beta"] - table["p_max"]).abs().max()
    return Finding(
        strict(table["left"] <= table["right"]),
        f"At x = 2 and c = {first.c:g} the left side is {first.left:,.0f}, and"
        f" the right {first.right:.0f}. The exact-spectrum reading does not need"
        f" β: over all of (0, 2p] its thresholds move by at most {shift:.1g}.",
    )


@claim(
    "lemma4",
    "Lemma 4",
    "Its two bounds hold for the chance that t changed labels change no answer.",
    "audit/lemma4",
    basis="exact",
)
def lemma4(table: pd.DataFrame) -> Finding:
    bound = table[["first_bound", "second_bound"]].min(axis=1)
    within = table["probability"] <= bound * (1 + NUMERICAL)
    return Finding(
        strict(within),
        f"Counted exactly at n = {listed(table['n'])} and c = {listed(table['c'])}, it is within both for "
        f"{within.sum()} of {len(table)} values of t and c, and is at most "
        f"{(table['probability'] / bound).max():.2f} of the lower one.",
    )


@claim(
    "xor-designs-near-gallager",
    "Beyond the paper",
    "At Δ = 10, n = 50,000 and p from 0.05 to 0.45, irregular XOR designs within 10% of Gallager's bound "
    "recover nine words in ten exactly.",
    "extensions/xor_designs",
    basis="simulation",
    form="experiment",
    weight="settles",
    figures="fig_figure1_completed",
    origin="ours",
)
def xor_designs_near_gallager(designs: pd.DataFrame) -> Finding:
    rows = designs.query("locality == 10 and n >= 50000 and 0.05 <= p <= 0.45 and trials >= 20")
    if rows.empty:
        return untestable("It needs Δ = 10, and in extensions.xor_designs that n, such a p and 20 trials.")
    ratios = rows["rate"] / rows["gallager"]
    share = rows["recovered"].sum() / rows["trials"].sum()
    worst = rows.loc[(rows["recovered"] / rows["trials"]).idxmin()]
    so_few = binomial.fewer_than(rows["recovered"] + 1, rows["trials"], 0.9)
    return Finding(
        strict([*(ratios <= 1.1), *(so_few > sampling.FALSE_ALARM), share >= 0.9]),
        f"At p = {listed(rows['p'])} they ask {ratios.min():.3f} to {ratios.max():.3f} times the bound. "
        f"{rows['recovered'].sum()} of {rows['trials'].sum()} words have no wrong label. No p does worse "
        f"than {worst['recovered']:.0f} of {worst['trials']:.0f}.",
    )
