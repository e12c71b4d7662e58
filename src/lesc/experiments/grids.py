"""Evenly spaced parameter values."""

import numpy as np

from lesc.support.arrays import Floats


def steps(step: float, end: float) -> Floats:
    """0, step, 2·step, … and `end` itself, free of floating-point dust.

    >>> steps(0.1, 0.35).tolist()
    [0.0, 0.1, 0.2, 0.3, 0.35]
    """
    return np.unique(np.append(np.arange(0, end, step), end).round(10))


def query_counts(n: int, rate_step: float, max_rate: float) -> list[int]:
    """The distinct whole numbers of queries nearest to each rate m/n."""
    return sorted({round(rate * n) for rate in steps(rate_step, max_rate).tolist()})
