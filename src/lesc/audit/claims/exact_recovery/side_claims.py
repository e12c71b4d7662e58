"""Two remarks of the paper's Section II: on estimating the prior, and on more than two labels."""

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import Finding, claim, graded, listed, strict, untestable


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
