"""Same-cluster queries in groups: Theorems 1 and 2, Lemma 1 and Remark 1."""

import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, graded, listed, strict
from lesc.support import sampling

NEAR_ONE = 0.1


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
    basis="exact",
    form="limit",
    weight="theorem",
    figures="fig_group_scheme",
)
def thm1_error_bound(scheme: pd.DataFrame) -> Finding:
    rows = scheme[scheme["theorem"] == 1]
    worst = rows.loc[(rows["exact"] / rows["theorem1_bound"]).idxmax()]
    agrees = _agrees_with_exact(rows)
    return Finding(
        strict([*(rows["exact"] <= rows["theorem1_bound"]), agrees]),
        f"For n = {rows['n'].min():,} to {rows['n'].max():,} at p = {worst.p:g}, the"
        f" exact failure is largest relative to the bound at n = {worst.n:,.0f}:"
        f" {worst.exact:.3g} against {worst.theorem1_bound:.3g}. The simulation"
        f" {'agrees' if agrees else 'disagrees'} with the exact value.",
    )


@claim(
    "thm2-converse",
    "Theorem 2",
    "Below n − (2+ε)nD/log n same-cluster queries, every scheme fails with positive probability.",
    "audit/group_scheme",
    basis="exact",
    form="limit",
    weight="theorem",
    figures="fig_group_scheme",
)
def thm2_converse(scheme: pd.DataFrame) -> Finding:
    rows = scheme[scheme["theorem"] == 2].sort_values("n")
    first = rows.iloc[0]
    last = rows.iloc[-1]
    return Finding(
        strict([last.least_of_any_scheme >= first.least_of_any_scheme > 0, _agrees_with_exact(rows)]),
        f"No scheme fails less often than {first.least_of_any_scheme:.3f} at n = {first.n:,.0f}, and "
        f"{last.least_of_any_scheme:.3f} at n = {last.n:,.0f}. "
        f"The group scheme failed in {first.error:.0%} and {last.error:.0%} of its trials.",
    )


@claim(
    "lemma1",
    "Lemma 1, in Theorem 2's proof",
    "More than n/2 labels are 1 with probability at least 2^(−nD)/(n+1)².",
    "audit/lemma1",
    basis="exact",
    repair="Write “at least n/2” for “more than n/2”, take n even, and take D in bits.",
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
    "remark1",
    "Remark 1",
    "If p ≠ ½, the clusters' sizes give their labels with high probability.",
    "audit/lemma1",
    basis="exact",
)
def remark1(table: pd.DataFrame) -> Finding:
    chernoff = table["bound_bits"] * (table["n"] + 1) ** 2
    worst = table[table["n"] == table["n"].max()].nlargest(1, "probability").iloc[0]
    return Finding(
        strict(table["probability"] <= chernoff),
        "The rare label has the larger cluster with probability at most 2^(−nD) in "
        f"{(table['probability'] <= chernoff).sum()} of {len(table)} cases, with two labels. At n = "
        f"{worst.n:g} and p = {worst.p:g} it is {worst.probability:.2g}.",
    )


@claim(
    "group-constant",
    "Beyond the paper",
    "For p < ½ and any fixed chance of failure, the best fixed same-cluster design "
    "saves (1 + o(1))·nD/log n queries, with D "
    "in bits.",
    "extensions/group_constant",
    basis="proof",
    form="limit",
    weight="settles",
    figures="fig_group_scheme",
    origin="ours",
)
def group_constant(table: pd.DataFrame) -> Finding:
    sizes = table["log10_n"]
    distances = (table.pivot(index="log10_n", columns="failure", values="constant") - 1).abs()
    last = table.loc[sizes == sizes.max(), "constant"]
    return Finding(
        strict([*(distances.iloc[-1] < NEAR_ONE), distances.iloc[-1].max() < distances.iloc[0].max()]),
        f"Theorems 1 and 2 put the constant between ½ and 2. At p = {table['p'].iloc[0]:g} and a failure of"
        f" {listed(table['failure'])}, it is up to {distances.iloc[0].max():.2f} from 1 at n ="
        f" 10^{sizes.min()}, and lies between {last.min():.3f} and {last.max():.3f} at n = 10^{sizes.max()}.",
    )
