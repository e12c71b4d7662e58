"""The least distortion of noiseless same-cluster queries, for large n and p ≤ ½. docs/proofs.md proves it."""

import numpy as np

from lesc.bounds import envelope
from lesc.bounds.arguments import EITHER_LABEL, bound
from lesc.bounds.groups import group_failure
from lesc.support.arrays import Floats

# An even group errs as often as the odd one below it. Large groups lie so close that a sample of them serves.
SIZES = np.unique(np.concatenate([np.arange(2000), np.geomspace(2000, 1e7, 2000).astype(int)])) * 2 + 1


def points(p: float) -> list[envelope.Point]:
    """((s − 1)/s, f(s)) for groups of s elements, labelled by their majority, and the limit (1, 0).

    >>> [(round(rate, 3), round(error, 3)) for rate, error in points(0.1)[:2]]
    [(0.0, 0.1), (0.667, 0.028)]
    """
    return [*zip((1 - 1 / SIZES).tolist(), group_failure(SIZES, p).tolist(), strict=True), (1.0, 0.0)]


@bound(p=EITHER_LABEL)
def distortion(p: float, rate: Floats | float) -> Floats:
    """The least distortion of fixed same-cluster queries, at this rate and for large n.

    >>> round(float(distortion(0.1, 0.5)), 6)
    0.04285
    """
    return envelope.lowest(points(p), rate)


def best_size(p: float) -> int | None:
    """The group that removes the most distortion for each query. At p = ½ no finite one is best.

    >>> best_size(0.05), best_size(0.3), best_size(0.5)
    (3, 53, None)
    """
    rate = envelope.corners(points(p))[1][0]
    return round(1 / (1 - rate)) if rate < 1 else None
