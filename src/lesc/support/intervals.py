"""95% intervals for simulated error rates."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri, stdtrit

from lesc.support.arrays import Floats

Z95 = float(ndtri(0.975))


class Estimate(NamedTuple):
    trials: int
    error: float
    ci_low: float
    ci_high: float


def estimate(errors: Sequence[float] | Floats, elements: int = 1) -> Estimate:
    """The mean of per-trial error rates, with Wilson's interval at their effective sample size.

    The elements of a trial do not fail independently, so the sample size is inferred from the spread
    between trials (Korn and Graubard's method). It is capped at `elements` per trial, which keeps
    the interval open when every trial gives the same result. Leave `elements` at 1 where a whole
    trial can fail at once: a failure too rare to have been seen is then allowed for.

    >>> round(estimate([0.0] * 100).ci_high, 3)
    0.037
    """
    values = np.asarray(errors, dtype=float)
    trials, mean = len(values), float(values.mean())
    size = float(trials * elements if trials > 1 else 1)
    if np.ptp(values) > 0:
        variance = values.var(ddof=1) / trials * (stdtrit(trials - 1, 0.975) / Z95) ** 2
        size = float(np.clip(mean * (1 - mean) / variance, trials, size))
    pull = Z95**2 / size
    centre = (mean + pull / 2) / (1 + pull)
    reach = np.sqrt(pull * mean * (1 - mean) + pull**2 / 4) / (1 + pull)
    low = 0.0 if mean == 0 else float(centre - reach)
    high = 1.0 if mean == 1 else float(centre + reach)
    return Estimate(trials, mean, low, high)


def mean_with_interval(values: Floats) -> tuple[float, float, float]:
    """Return the mean and the ends of Student's interval, which one value does not have.

    >>> np.round(mean_with_interval(np.array([1.0, 2, 3])), 3).tolist()
    [2.0, -0.484, 4.484]
    """
    count, mean = len(values), float(values.mean())
    reach = float(stdtrit(count - 1, 0.975) * values.std(ddof=1) / np.sqrt(count)) if count > 1 else np.nan
    return mean, mean - reach, mean + reach
