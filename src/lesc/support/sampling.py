"""Comparing simulated numbers, given their 95% intervals."""

import numpy as np
import pandas as pd
from scipy.special import ndtri

from lesc.support.arrays import Floats
from lesc.support.intervals import Z95

FALSE_ALARM = 1e-3


def critical(comparisons: int, false_alarm: float = FALSE_ALARM) -> float:
    """The gap, in standard errors, that any of so many comparisons exceeds with that probability."""
    return float(-ndtri(false_alarm / 2 / max(comparisons, 1)))


def exactly(values: pd.Series) -> pd.DataFrame:
    """Numbers without sampling error, in the form of simulated ones."""
    return pd.DataFrame(dict(error=values, ci_low=values, ci_high=values))


def excess(first: pd.DataFrame, second: pd.DataFrame, value: str = "error", slack: float = 0) -> Floats:
    """By how many standard errors each row of `first` exceeds that of `second`; negative if it is less.

    The intervals are lopsided near 0 and 1, so each counts with the side that faces the other. `slack` is a
    relative difference that is forgiven first.
    """
    (a, a_low, a_high), (b, b_low, b_high) = (
        rows[[value, "ci_low", "ci_high"]].to_numpy(dtype=float).T for rows in (first, second)
    )
    spread = np.where(a > b, np.hypot(a - a_low, b_high - b), np.hypot(a_high - a, b - b_low)) / Z95
    gap = np.sign(a - b) * np.maximum(np.abs(a - b) - slack * np.maximum(a, b), 0)
    return gap / np.maximum(spread, 1e-12)


def contest(ours: pd.DataFrame, rival: pd.DataFrame) -> pd.DataFrame:
    """The rival's rows, with our lead in standard errors, and whether we surely won or surely lost there."""
    lead, limit = excess(rival, ours), critical(len(rival))
    return rival.assign(lead=lead, won=lead > limit, lost=lead < -limit)
