"""Claims about Algorithm 2: Figures 3 to 5, and the remarks beside Theorem 10."""

import math

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import NUMERICAL, Finding, claim, graded, listed, sampled, strict, untestable
from lesc.support import sampling
from lesc.support.intervals import Z95


@claim(
    "error-falls-with-degree",
    "Figures 3 and 4",
    "Algorithm 2's error falls as d grows, and as p does.",
    "bounds/algorithm2_error",
    basis="exact",
    form="experiment",
    figures="fig03 fig04",
    repair="Read it as a trend. The threshold is a whole number, so the error has teeth.",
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
    basis="exact",
    form="experiment",
    figures="fig03",
)
def half_noise_half_error(table: pd.DataFrame) -> Finding:
    rows = table[table["q"] == 0.5]
    figure = rows[rows["p"] == 0.5]
    if figure.empty:
        return untestable("The table has no row with p = 0.5 and q = 0.5.")
    worst = rows.loc[(rows["error"] - 0.5).abs().idxmax()]
    half = (figure["error"] - 0.5).abs() <= NUMERICAL
    return Finding(
        graded(half),
        f"On Figure 3, where p = 0.5, it is exactly so at {half.sum()} of {len(figure)} degrees. Over all p "
        f"it is furthest from a half at p = {worst.p:g}, d = {worst.d:g}: {worst.error:.3f}.",
    )


def _papers_survey(survey: pd.DataFrame) -> pd.DataFrame:
    return survey[np.isclose(survey["q"], 0.105) & (survey["p"] == 0.5)]


@claim(
    "survey-threshold",
    "Section IV",
    "At q = 0.105, p = 0.5 and d = 10 the theoretical threshold is T = 2.",
    "simulations/survey",
    basis="exact",
    form="experiment",
    figures="fig05",
)
def survey_threshold(survey: pd.DataFrame) -> Finding:
    rows = _papers_survey(survey).query("degree == 10")
    if not {1, 2, 3} <= set(rows["threshold"]):
        return untestable("The survey in the config lacks q = 0.105, p = 0.5, d = 10, or a T from 1 to 3.")
    best = rows.loc[rows["theory"].idxmin()]
    per_no = math.log((1 - best.q) / 0.5)  # A movie with label 1 gets a yes half the time.
    cut = best.degree * per_no / (per_no + math.log(0.5 / best.q))
    return Finding(
        strict([best.threshold == 2]),
        f"The exact error is least at T = {best.threshold:g}, with {best.theory:.4f}: the likelihood ratio "
        f"crosses 1 at {cut:.3f} yes answers. Algorithm 2's own C is {best.algorithm2_cutoff:g}, which "
        f"gives T = {best.algorithm2_threshold:g} and {best.algorithm2_error:.4f}. That reads T as "
        f"“more than T” yes answers, as the paper defines it. Read as “at least T”, which fits its remark on "
        f"d = 2, the best would be T = {best.threshold + 1:g}.",
    )


@claim(
    "thm10-concentration",
    "Theorem 10's proof",
    "The share of wrong labels concentrates on its mean as n grows.",
    "audit/concentration",
    basis="simulation",
    form="limit",
)
def thm10_concentration(table: pd.DataFrame) -> Finding:
    first, last = table.iloc[0], table.iloc[-1]
    if min(first.ci_low, last.ci_low) <= 0:
        return untestable("At some n every trial had the same error, so there is no spread to follow.")
    span = math.log(last.n / first.n)
    power = math.log(last.spread / first.spread) / span
    error = math.hypot(*(math.log(row.ci_high / row.ci_low) for row in (first, last))) / (2 * Z95) / span
    # Weakly dependent errors give a power of −½, and no concentration gives 0.
    if abs(power + 0.25) < sampling.critical(1) * error:
        return untestable("The spread is too uncertain; raise audit.algorithm2_remarks.trials.")
    return Finding(
        strict([power < -0.25]),
        f"Its standard deviation falls from {first.spread:.4f} at n = {first.n:,.0f} to {last.spread:.4f} "
        f"at {last.n:,.0f}, as n^{power:.2f}.",
    )


@claim(
    "and-noise-limit",
    "Section III",
    "AND queries tolerate any q below 1 − 1/k.",
    "audit/noise_limit",
    basis="exact",
    form="limit",
)
def and_noise_limit(table: pd.DataFrame) -> Finding:
    below = table[table["share_of_limit"] < 1]
    reached, hardest = below["error"] <= below["target_error"], below.loc[below["q"].idxmax()]
    at_limit = table[table["share_of_limit"] == 1]
    return Finding(
        graded(reached),
        f"For k = {listed(table['k'])}, at up to {hardest.share_of_limit:g} of that limit, Algorithm 2 "
        f"reaches an error of {hardest.target_error:g} in {reached.sum()} of {len(below)} cases; k = "
        f"{hardest.k:g} at q = {hardest.q:g} does at d = {hardest.degree:,.0f}. At the limit its error is at "
        f"least {at_limit['error'].min():.2f}.",
    )


@claim(
    "remark2",
    "Remark 2",
    "Algorithm 2 works on adversarial labels, if the clusters' sizes are known.",
    "audit/chosen_labels",
    basis="simulation",
    form="limit",
)
def remark2(table: pd.DataFrame) -> Finding:
    """The paper shuffles its ring after the labels are fixed, so the adversary is blind to it."""
    rows, seeing = (table[table["adversary"] == name] for name in ("blind", "sees_graph"))
    blind = rows.iloc[0]
    agrees = abs(sampling.excess(rows, sampling.exactly(rows["theory"]))) < sampling.critical(1)
    # An element is not its own partner, which at small n moves the error by a few elements' worth.
    allowed = blind.independent + 2 / blind.n
    return sampled(
        [*agrees, blind.theory <= allowed],
        rows,
        0.01,
        f"With the ring shuffled afterwards, any labels of equal sizes give an error of {blind.theory:.4f} "
        f"(simulated: {blind.error:.4f}), against {blind.independent:.4f} for independent ones. An "
        "adversary who sees the ring can do more harm: alternating labels give "
        f"{seeing['error'].iloc[0]:.3f}.",
    )
