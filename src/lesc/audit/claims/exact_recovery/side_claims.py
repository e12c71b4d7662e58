"""Two remarks of the paper's Section II: on estimating the prior, and on more than two labels."""

import numpy as np
import pandas as pd

from lesc.audit.claims.verdicts import NUMERICAL, Finding, claim, listed, strict, untestable


@claim(
    "prior-from-sample",
    "Section II",
    "The clusters' shares can be estimated from a sample of O(log n) elements.",
    "audit/prior_sample",
    basis="exact",
)
def prior_from_sample(table: pd.DataFrame) -> Finding:
    if table["n"].max() < table["n"].min() ** 2:
        return untestable("audit.side_claims.sample_sizes must reach the square of its smallest.")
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
    "The results for two labels extend to more. Judged on the noiseless schemes of Theorems 1 and 7.",
    "audit/more_labels",
    basis="exact",
    repair="Limit it to the noisy results, Theorems 9 and 10, which are stated for any k.",
)
def noiseless_more_labels(table: pd.DataFrame) -> Finding:
    rows = table[table["k"] > 2]
    if rows.empty:
        return untestable("audit.side_claims.more_labels has no prior of three labels or more.")
    first = rows.iloc[0]
    return Finding(
        strict([*(rows["star_distortion"] <= NUMERICAL), *(rows["entropy"] <= 1)]),
        f"With two labels, n − 1 same-cluster queries leave no error. With the prior {first.prior}, the same "
        f"queries leave {first.star_distortion:.0%} of the labels wrong, and any exact scheme needs "
        f"{first.entropy:.2f}n answers. The paper does not say what the extension is, and itself notes that "
        "the simplest scheme does not extend.",
    )
