"""The least distortion of noiseless AND queries on distinct pairs, for p ≤ ½.

An element without a yes has label 1 with probability at most p, whatever else is known. So the best guess is
1 exactly for the elements with a yes, and an element in d pairs is wrong with probability p·(1 − p)^d.
"""

import numpy as np

from lesc.bounds.arguments import UP_TO_HALF, bound, require
from lesc.support.arrays import Ints


@bound()
def distortion(p: float, degrees: Ints) -> float:
    """The mean of p·(1 − p)^d over the elements' degrees.

    >>> distortion(0.5, np.array([1, 1]))
    0.25
    """
    require(np.asarray(degrees) >= 0, "degrees of 0 or more")
    return float(p * np.mean(np.power(1 - p, degrees)))


@bound(p=UP_TO_HALF)
def least_distortion(p: float, rate: float) -> float:
    """The least distortion of any design of noiseless AND queries about the rarer label.

    (1 − p)^d is convex in d, so the best has degrees as even as whole numbers allow.

    >>> least_distortion(0.5, 0.25), least_distortion(0.5, 1.0)
    (0.375, 0.125)
    """
    whole, part = divmod(2 * rate, 1)
    return p * (1 - p) ** whole * (1 - part * p)
