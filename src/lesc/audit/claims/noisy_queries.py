"""Claims about noisy answers: Theorems 9 and 10, Figures 3 and 4, and the survey."""

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, graded, listed, strict, untestable
from lesc.support import sampling

PAPER_WRONG_ANSWERS = {"and": 105, "same": 234}


@claim(
    "error-falls-with-degree",
    "Figures 3 and 4",
    "Algorithm 2's error falls as d grows, and as p does.",
    "bounds/algorithm2_error",
)
def error_falls_with_degree(table: pd.DataFrame) -> Finding:
    trends, rises, evidence = [], 0, []
    for along, fixed in (("d", ["p", "q"]), ("p", ["q", "d"])):
        curves = table[table["q"] < 0.5].sort_values(along).groupby(fixed)
        steps = table.assign(before=curves["error"].shift(), previous=curves[along].shift()).dropna()
        if steps.empty:
            if along == "d":
                return untestable("The claim needs two degrees and some q below 0.5 in error_by_degree.")
            continue
        trends += [rows["error"].iloc[-1] < rows["error"].iloc[0] for _, rows in curves if len(rows) > 1]
        up = steps[steps["error"] > steps["before"] + 1e-9]
        rises += len(up)
        evidence.append(f"It rises in {len(up)} of {len(steps)} steps in {along}")
        for _, row in up.assign(rise=up["error"] - up["before"]).nlargest(1, "rise").iterrows():
            place = ", ".join(f"{name} = {row[name]:g}" for name in fixed)
            evidence[-1] += (
                f", most from {row.before:.3f} at {along} = {row.previous:g} to {row.error:.3f} at "
                f"{row[along]:g} ({place})"
            )
    evidence.append(f"It ends lower than it starts on {sum(trends)} of {len(trends)} curves.")
    return Finding("holds" if rises == 0 else "partly" if any(trends) else "fails", ". ".join(evidence))


@claim(
    "half-noise-half-error",
    "Figure 3",
    "At q = 0.5, half of the labels are wrong.",
    "bounds/algorithm2_error",
)
def half_noise_half_error(table: pd.DataFrame) -> Finding:
    rows = table[table["q"] == 0.5]
    if rows.empty:
        return untestable("The table has no row with q = 0.5.")
    half = np.isclose(rows["error"], 0.5, atol=1e-9)
    worst = rows.loc[(rows["error"] - 0.5).abs().idxmax()]
    return Finding(
        graded(half),
        f"It is exactly so at p = {listed(rows.loc[half, 'p']) or 'none'}. The error is furthest from it at "
        f"p = {worst.p:g}, d = {worst.d:g}: {worst.error:.3f}.",
    )


def _scaling(fit: pd.DataFrame, algorithm: int) -> Finding:
    """O(·) is an upper bound, so the claim stands unless the growth is surely faster."""
    rows = fit[(fit["algorithm"] == algorithm) & (fit["k"] >= fit["fit_from"])]
    rows = rows.dropna(subset=["exponent", "queries_per_element"])
    if rows.empty or rows["k"].max() < 4 * rows["k"].min():
        return untestable(
            "The fit needs three k of audit.scaling.clusters, from fit_from on, that span a factor of 4 "
            "and reach the target."
        )
    curves = rows.sort_values("k").groupby("imbalance").tail(1)
    fitted = curves[["exponent", "exponent_low", "exponent_high"]].set_axis(
        ["error", "ci_low", "ci_high"], axis=1
    )
    faster = sampling.excess(fitted, sampling.exactly(curves["claimed_exponent"]))
    return Finding(
        graded(faster < sampling.critical(len(curves))),
        f"The claim allows a power {curves['claimed_exponent'].iloc[0]} of k, beside log(k/δ). "
        + " ".join(
            f"For a {row.imbalance:g} : 1 prior it is {row.exponent:.2f} ({row.exponent_low:.2f} to "
            f"{row.exponent_high:.2f}) from k = {row.fit_from} to {row.k}, where an element takes "
            f"{row.queries_per_element:,.0f} queries, and {row.exponent_all_k:.2f} over all k."
            for row in curves.itertuples()
        ),
    )


@claim("thm9-scaling", "Theorem 9", "Algorithm 1 needs O(nk² log(k/δ)) queries.", "audit/scaling_fit")
def thm9_scaling(fit: pd.DataFrame) -> Finding:
    return _scaling(fit, 1)


@claim("thm10-scaling", "Theorem 10", "Algorithm 2 needs O(nk log(k/δ)) queries.", "audit/scaling_fit")
def thm10_scaling(fit: pd.DataFrame) -> Finding:
    return _scaling(fit, 2)


@claim(
    "survey-threshold",
    "Section IV",
    "At q = 0.105, p = 0.5 and d = 10 the theoretical threshold is T = 2.",
    "simulations/survey",
)
def survey_threshold(survey: pd.DataFrame) -> Finding:
    rows = survey[np.isclose(survey["q"], 0.105) & (survey["p"] == 0.5) & (survey["degree"] == 10)]
    if rows.empty:
        return untestable("The survey in the config does not have q = 0.105, p = 0.5 and d = 10.")
    best = rows.loc[rows["theory"].idxmin()]
    return Finding(
        strict([best.algorithm2_threshold == 2]),
        f"Algorithm 2 has C = {best.algorithm2_cutoff:g}, so T = {best.algorithm2_threshold:g}, with an "
        f"error of "
        f"{best.algorithm2_error:.4f}. The best of the thresholds tried is T = {best.threshold:g}, with "
        f"{best.theory:.4f}.",
    )


@claim(
    "survey-error-counts",
    "Section IV",
    "Of 1,000 answers each, 105 AND answers and 234 same-cluster answers were wrong.",
    "paper_survey",
)
def survey_error_counts(summaries: pd.DataFrame) -> Finding:
    if summaries.empty:
        return untestable("The authors' answers were never published, and no study is marked paper_survey.")
    rows = list(summaries.itertuples())
    verdict = graded(
        (row.answers, row.wrong_answers) == (1000, PAPER_WRONG_ANSWERS[row.query]) for row in rows
    )
    complete = {row.query for row in rows} == set(PAPER_WRONG_ANSWERS)
    return Finding(
        "partly" if verdict == "holds" and not complete else verdict,
        " ".join(f"{row.wrong_answers} of {row.answers} '{row.query}' answers are wrong." for row in rows),
    )
