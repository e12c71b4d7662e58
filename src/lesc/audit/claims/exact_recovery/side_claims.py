"""Remarks that the paper makes in passing: on the prior, on more labels, and on o(n) queries."""

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, graded, listed, strict, untestable
from lesc.support import sampling


@claim(
    "prior-from-sample",
    "Section II",
    "The clusters' shares can be estimated from a sample of O(log n) elements.",
    "audit/prior_sample",
    basis="exact",
    form="limit",
)
def prior_from_sample(table: pd.DataFrame) -> Finding:
    per_log = table["sample"] / np.log(2 * table["n"])
    hoeffding = 1 / (2 * table["tolerance"].iloc[0] ** 2)
    return Finding(
        strict(per_log <= hoeffding),
        f"To be within {table['tolerance'].iloc[0]:g} of p = {listed(table['p'])}, except with chance 1/n, a "
        f"sample needs at most {per_log.max():.0f}·ln 2n elements for n up to {table['n'].max():.0e}. "
        f"Hoeffding's inequality allows {hoeffding:.0f}·ln 2n at every n.",
    )


@claim(
    "noiseless-more-labels",
    "Section II",
    "The results for two labels extend to more, where the paper goes on to say so: in Theorems 9 and 10.",
    "audit/scaling",
    "audit/more_labels",
    basis="simulation",
    form="experiment",
    figures="fig_scaling",
)
def noiseless_more_labels(scaling: pd.DataFrame, noiseless: pd.DataFrame) -> Finding:
    """The same section says that the noiseless scheme does not extend, so that is no part of the claim."""
    rows = scaling[scaling["k"] > 2]
    if rows.empty:
        return untestable("audit.scaling.clusters has no k above 2.")
    reached = rows["exact_error"].fillna(rows["simulated_error"]) <= rows["target_error"]
    remark = "".join(
        f" The noiseless scheme does not extend, as the paper says: with the shares {row.prior}, comparing "
        f"every element with one leaves {row.star_distortion:.0%} of the labels wrong."
        for row in noiseless[noiseless["k"] > 2].head(1).itertuples()
    )
    return Finding(
        graded(reached),
        f"For k = {listed(rows['k'])}, Algorithms 1 and 2 reach an error of {rows['target_error'].iloc[0]:g} "
        f"in {reached.sum()} of {len(rows)} cases.{remark}",
    )


@claim(
    "sublinear-needs-other-queries",
    "Section III",
    "Exact recovery with o(n) queries needs another kind of query, or more than two elements in one.",
    "audit/group_scheme",
    "extensions/any_query_floor",
    basis="proof",
    form="limit",
)
def sublinear_needs_other_queries(scheme: pd.DataFrame, floor: pd.DataFrame) -> Finding:
    """It says what is necessary, and so holds if same-cluster queries cannot do it."""
    largest = scheme[scheme["theorem"] == 2].sort_values("n").iloc[-1]
    return Finding(
        strict([largest.rate > 0.5, largest.least_of_any_scheme > 0.5]),
        f"At p = {largest.p:g} and n = {largest.n:,.0f}, even {largest.rate:.2f}n same-cluster queries fail "
        f"with chance {largest.least_of_any_scheme:.3f} or more. But neither way gets to o(n), since any "
        f"yes-or-no queries need nH(p). At Δ = {listed(floor['locality'])}, our floor is never below "
        f"{floor['rate'].min():.2f}n.",
    )


@claim(
    "exact-clustering",
    "Beyond the paper",
    "Without noise, clustering k ≥ 3 labels exactly takes h*·n fixed same-cluster queries, for large n. "
    "h* is the fewest anchors that miss two labels with no more than the chance of failure allowed.",
    "audit/exact_clustering",
    basis="proof",
    weight="settles",
    origin="ours",
)
def exact_clustering(table: pd.DataFrame) -> Finding:
    is_counted_rightly = np.isclose(table["theory"], table["enumerated"], rtol=1e-6)
    is_the_least = (table["enumerated"] <= table["failure"]) == (table["anchors"] >= table["needed"])
    is_achievable = table["best_decoder"] <= table["enumerated"]
    gaps = sampling.excess(table, sampling.exactly(table["theory"]))
    agrees = abs(gaps) <= sampling.critical(len(table))
    return Finding(
        strict([*is_counted_rightly, *is_the_least, *is_achievable, *agrees]),
        f"With h* − 1 and h* anchors on {table['prior'].nunique()} priors, the chance of missing two labels "
        f"is that of an enumeration in {is_counted_rightly.sum()} of {len(table)} cases. "
        f"The simulated failure agrees with it in {agrees.sum()}.",
    )
