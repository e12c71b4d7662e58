"""A contest's 95% intervals. They allow for whole trials that fail too seldom to have been seen."""

from typing import NamedTuple

import numpy as np

from lesc.support.arrays import Floats
from lesc.support.intervals import estimate, mean_with_interval

FAILED_ERROR = 0.5  # What a failed trial is taken to cost.


def show_a_failure(errors: Floats) -> bool:
    """Return whether most of these trials are nearly right, and one has failed as a whole."""
    return bool(np.median(errors) <= 0.05 and errors.max() >= FAILED_ERROR / 2)


class Sample(NamedTuple):
    """One method's values at one point. With `is_share`, they lie between 0 and 1."""

    values: Floats
    items: int
    is_share: bool
    can_fail: bool  # Its method is known to fail whole trials, here or at another point.
    failure_cost: float

    @property
    def unseen_shift(self) -> float:
        """How far the mean moves if another outcome is as common as it can be without showing."""
        unseen_share = 1 - 0.05 ** (1 / len(self.values))
        return unseen_share * self.failure_cost


def of_mean(sample: Sample) -> tuple[float, float, float]:
    """Return the mean, and the ends of its interval."""
    values = sample.values
    mean, low, high = estimate(values, sample.items)[1:] if sample.is_share else mean_with_interval(values)
    if len(values) > 1 and (sample.can_fail or high - low < 1e-9):
        low = min(low, mean - sample.unseen_shift)
        high = max(high, mean + sample.unseen_shift)
    return (mean, max(low, 0), min(high, 1)) if sample.is_share else (mean, low, high)


def of_difference(own: Sample, other: Sample) -> tuple[float, float, float]:
    """Return the mean of `own` less `other`, trial by trial, and the ends of its interval."""
    gaps = own.values - other.values
    mean, low, high = mean_with_interval(gaps)
    if len(gaps) == 1 or own is other:
        return mean, low, high
    if own.can_fail or other.can_fail or np.ptp(gaps) < 1e-9:
        shift = max(own.unseen_shift, other.unseen_shift)
        return mean, min(low, mean - shift), max(high, mean + shift)
    return mean, low, high
