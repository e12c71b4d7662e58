"""The growth in k of the queries needed, against the claimed k²·log(k/δ) and k·log(k/δ)."""

import numpy as np
import pandas as pd

from lesc.experiments.columns import N
from lesc.experiments.noisy_queries.scaling import COLUMNS
from lesc.support.declarations import declares, key, noted
from lesc.support.intervals import Z95

CLAIMED_EXPONENT = {1: 2, 2: 1}


def _reduced(rows: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """log k and log(queries / log(k/δ)): the claimed law is a straight line in these."""
    k = rows["k"].to_numpy(dtype=float)
    return np.log(k), np.log(rows["queries_per_element"] / np.log(k / rows["target_error"])).to_numpy()


def _slope(rows: pd.DataFrame) -> tuple[float, float]:
    """The least-squares power of k, and its standard error: the residuals' or the intervals', if larger."""
    if len(rows) < 3:
        return np.nan, np.nan
    x, y = _reduced(rows)
    (slope, _), covariance = np.polyfit(x, y, 1, cov=True)
    widths = ((rows["ci_high"] - rows["ci_low"]) / rows["queries_per_element"]).fillna(1).to_numpy()
    leverage = (x - x.mean()) / np.sum((x - x.mean()) ** 2)
    return slope, float(max(np.sqrt(covariance[0, 0]), np.linalg.norm(leverage * widths / (2 * Z95))))


def _fit(rows: pd.DataFrame, claimed: int, fit_from: int) -> pd.DataFrame:
    known = rows.dropna(subset="queries_per_element")
    large = known[known["k"] >= fit_from]
    exponent, error = _slope(large)
    x, y = _reduced(large)
    constant = np.exp(np.mean(y - claimed * x)) if len(large) else np.nan
    return rows.assign(
        fit_from=fit_from,
        claimed_exponent=claimed,
        claimed_curve=constant * rows["k"] ** claimed * np.log(rows["k"] / rows["target_error"]),
        exponent=exponent,
        exponent_low=exponent - Z95 * error,
        exponent_high=exponent + Z95 * error,
        exponent_all_k=_slope(known)[0],
    )


FIT = dict(
    fit_from=key("the smallest k fitted"),
    claimed_exponent=noted("the theorem's power of k"),
    claimed_curve=noted("its law, with the constant fitted"),
    exponent=noted("the fitted power"),
    exponent_low=noted("the lower end of its 95% interval"),
    exponent_high=noted("the upper end"),
    exponent_all_k=noted("the power fitted to all k"),
)


@declares("audit/scaling_fit", **COLUMNS, **FIT)
def table(scaling: pd.DataFrame, fit_from: int) -> pd.DataFrame:
    """The claims are about large k, so the fit starts at `fit_from`; the fit to all k is given beside it."""
    curves = scaling.groupby(["algorithm", "imbalance"])
    return pd.concat(_fit(rows, CLAIMED_EXPONENT[algorithm], fit_from) for (algorithm, _), rows in curves)


@declares("extensions/first_stage_fit", n=N, **COLUMNS, **FIT)
def with_all_elements(scaling: pd.DataFrame, fit_from: int) -> pd.DataFrame:
    """Algorithm 1 with the changed first stage, against the law of AND queries."""
    return _fit(scaling, CLAIMED_EXPONENT[2], fit_from)
