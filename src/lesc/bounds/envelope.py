"""Time-sharing: giving each of several schemes a share of the elements."""

from collections.abc import Iterable

import numpy as np

from lesc.support.arrays import Floats

Point = tuple[float, float]  # Rate and distortion.


def corners(points: Iterable[Point]) -> list[Point]:
    """The points on the lower convex envelope, by rising rate.

    >>> corners([(0, 0.5), (0.5, 0.4), (0.5, 0.2), (0.75, 0.2), (1, 0)])
    [(0, 0.5), (0.5, 0.2), (1, 0)]
    """
    hull: list[Point] = []
    for x, y in sorted(points):
        if hull and hull[-1][0] == x:
            continue
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (y1 - y0) * (x - x0) < (y - y0) * (x1 - x0) - 1e-15:
                break
            hull.pop()
        hull.append((x, y))
    return hull


def lowest(points: Iterable[Point], rate: Floats | float) -> Floats:
    """The least distortion that time-sharing between the points gives at each rate.

    >>> float(lowest([(0, 0.5), (1, 0)], 0.5))
    0.25
    """
    rates, distortions = np.array(corners(points)).T
    return np.asarray(np.interp(rate, rates, distortions))
