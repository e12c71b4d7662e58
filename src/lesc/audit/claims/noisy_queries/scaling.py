"""How the queries of Algorithms 1 and 2 grow: Theorems 9 and 10, and Lemmas 2 and 3.

O(·) is an upper bound. It holds here if the measured power is nearer to the claimed one than to a half more.
"""

import math

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, listed, strict, untestable
from lesc.support import sampling
from lesc.support.intervals import Z95

HALF = 0.5
PARAMETERS = {"q": "1/(1 − 2q)", "delta": "log(1/δ)", "p_star": "1/p*"}
NO_FIT = (
    "The fit needs three k of audit.scaling.clusters, from"
    " fit_from on, that span a factor of 4 and reach the target."
)


def _curves(fit: pd.DataFrame, algorithm: int) -> pd.DataFrame:
    """The last row of each prior's curve, if it spans enough."""
    rows = fit[(fit["algorithm"] == algorithm) & (fit["k"] >= fit["fit_from"])]
    rows = rows.dropna(subset=["exponent", "queries_per_element"])
    rows = rows[rows["k"] >= 4 * rows.groupby("imbalance")["k"].transform("min")]
    return rows.sort_values("k").groupby("imbalance").tail(1)


def _pooled(curves: pd.DataFrame) -> tuple[float, float]:
    """The priors' common power of k, and its standard error."""
    weights = np.maximum((curves["exponent_high"] - curves["exponent_low"]) / (2 * Z95), 1e-6) ** -2
    return float(np.average(curves["exponent"], weights=weights)), float(weights.sum() ** -0.5)


def _nearer(excess: float, error: float, evidence: str) -> Finding:
    """Whether a power's excess is 0 or a half. The other of the two must be ruled out."""
    reach = sampling.critical(1) * error
    if excess < HALF / 2 and excess + reach < HALF:
        return Finding("holds", evidence)
    if excess >= HALF / 2 and excess - reach > 0:
        return Finding("fails", evidence)
    return untestable(f"The data cannot tell the claimed power from one that is off by ½. {evidence}")


def _in_k(fit: pd.DataFrame, algorithm: int) -> Finding:
    if (curves := _curves(fit, algorithm)).empty:
        return untestable(NO_FIT)
    power, error = _pooled(curves)
    claimed = curves["claimed_exponent"].iloc[0]
    each = " ".join(
        f"For a {row.imbalance:g} : 1 prior it is {row.exponent:.2f} from k = {row.fit_from} to {row.k}, "
        f"and {row.exponent_all_k:.2f} over all k."
        for row in curves.itertuples()
    )
    return _nearer(
        power - claimed,
        error,
        f"Beside log(k/δ), the claim allows a power {claimed} of k, and the fit gives {power:.2f} ± "
        f"{Z95 * error:.2f}. {each}",
    )


@claim(
    "thm9-scaling",
    "Theorem 9",
    "Algorithm 1 needs O(nk² log(k/δ)) queries.",
    "audit/scaling_fit",
    basis="simulation",
    form="limit",
    weight="theorem",
    figures="fig_scaling",
)
def thm9_scaling(fit: pd.DataFrame) -> Finding:
    return _in_k(fit, 1)


@claim(
    "thm10-scaling",
    "Theorem 10",
    "Algorithm 2 needs O(nk log(k/δ)) queries.",
    "audit/scaling_fit",
    basis="exact",
    form="limit",
    weight="theorem",
    figures="fig_scaling",
)
def thm10_scaling(fit: pd.DataFrame) -> Finding:
    return _in_k(fit, 2)


@claim(
    "factor-k",
    "Section III",
    "Algorithm 1 can need a factor k more queries than Algorithm 2.",
    "audit/scaling_fit",
    basis="simulation",
    form="limit",
    figures="fig_scaling",
)
def factor_k(fit: pd.DataFrame) -> Finding:
    curves = [_curves(fit, algorithm) for algorithm in (1, 2)]
    if any(rows.empty for rows in curves):
        return untestable(NO_FIT)
    (first, first_error), (second, second_error) = map(_pooled, curves)
    power = first - second
    error = math.hypot(first_error, second_error)
    return _nearer(
        1 - power, error, f"The ratio of their queries grows as k^{power:.2f} (± {Z95 * error:.2f})."
    )


@claim(
    "factor-k-is-the-algorithms",
    "Beyond the paper",
    "For large n, and with its first stage summed over all the elements, "
    "Algorithm 1 needs only O(nk log(k/δ)) queries, as "
    "AND queries do.",
    "extensions/first_stage_fit",
    basis="simulation",
    form="limit",
    weight="settles",
    figures="fig_scaling",
    origin="ours",
)
def factor_k_is_the_algorithms(fit: pd.DataFrame) -> Finding:
    verdict, evidence = _in_k(fit, 1)
    for row in _curves(fit, 1).itertuples():
        if row.exponent_all_k - row.claimed_exponent >= HALF / 2:
            evidence += (
                f" Over all k it would miss our rule, which allows {row.claimed_exponent + HALF / 2:g}."
            )
        evidence += (
            f" At n = {row.n:,} and q = {row.q:g}, k = {row.k} takes {row.queries_per_element:.0f} queries an"
            f" element, and k·ln(k/δ) is {row.k * math.log(row.k / row.target_error):.0f}."
        )
    return Finding(verdict, evidence)


@claim(
    "same-cluster-noise-limit",
    "Section III",
    "Same-cluster queries tolerate any q below ½.",
    "audit/same_cluster_noise_limit",
    basis="exact",
    form="limit",
)
def same_cluster_noise_limit(table: pd.DataFrame) -> Finding:
    reached = table["size"].notna()
    evidence = (
        f"For k = {listed(table['k'])} and q = {listed(table['q'])}, some size of S brings our upper bound on"
        f" Algorithm 1's error to {table['target_error'].iloc[0]:g} in {reached.sum()} of {len(table)} cases."
    )
    # An upper bound can confirm the claim, but not refute it.
    return Finding("holds", evidence) if reached.all() else untestable(evidence)


def _excess_powers(laws: pd.DataFrame, statement: str) -> pd.Series:
    """For each parameter, the power of it by which the size outgrows the law, over its last two doublings."""
    ends = laws[laws["statement"] == statement].sort_values("scale").groupby("along").tail(3)
    logs = pd.DataFrame(dict(x=np.log(ends["scale"]), y=np.log(ends["size"] / ends["law"]))).groupby(
        ends["along"]
    )
    rise = logs.last(skipna=False) - logs.first(skipna=False)
    return rise["y"] / rise["x"]


def _in_the_rest(laws: pd.DataFrame, statement: str, what: str) -> Finding:
    powers = _excess_powers(laws, statement)
    if powers.isna().any():
        return untestable("A size in audit/query_laws is beyond the range searched.")
    each = ", ".join(f"{power:+.2f} of {PARAMETERS[str(along)]}" for along, power in powers.items())
    evidence = f"Over the stated expression, {what} grows by a power {each}."
    if statement != "theorem10" and powers.max() >= HALF / 2:
        return untestable(
            f"Our upper bound grows faster, which does not show that the truth does. {evidence}"
        )
    return _nearer(powers.max(), 0, evidence)


@claim(
    "lemma2",
    "Lemma 2",
    "The stated size of S suffices to cluster S exactly, up to a constant.",
    "audit/query_laws",
    basis="exact",
    form="limit",
)
def lemma2(laws: pd.DataFrame) -> Finding:
    return _in_the_rest(laws, "lemma2", "a size that provably suffices")


@claim(
    "lemma3",
    "Lemma 3",
    "S holds half of each label's expected count, except with probability k·exp(−|S|p*/8).",
    "audit/lemma3",
    basis="exact",
)
def lemma3(table: pd.DataFrame) -> Finding:
    shares = table["probability"] / table["bound"]
    return Finding(
        strict(shares <= 1),
        f"The sum of the exact tails is within the bound in {(shares <= 1).sum()} of {len(table)} cases, "
        f"and is at most {shares.max():.2f} of it.",
    )


@claim(
    "thm9-other-parameters",
    "Theorem 9",
    "Algorithm 1's queries grow with q, δ and p* no faster than stated.",
    "audit/query_laws",
    basis="exact",
    form="limit",
    weight="theorem",
)
def thm9_other_parameters(laws: pd.DataFrame) -> Finding:
    return _in_the_rest(laws, "theorem9", "a size of S that provably suffices")


@claim(
    "thm10-other-parameters",
    "Theorem 10",
    "Algorithm 2's queries grow with q, δ and p* no faster than stated.",
    "audit/query_laws",
    basis="exact",
    form="limit",
    weight="theorem",
)
def thm10_other_parameters(laws: pd.DataFrame) -> Finding:
    return _in_the_rest(laws, "theorem10", "the exact degree needed")
