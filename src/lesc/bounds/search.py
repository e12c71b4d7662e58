"""The two numerical searches that the bounds need."""

from collections.abc import Callable

import numpy as np

from lesc.support.arrays import Bools, Floats


def maximum(function: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """The largest value of `function` on each range [low[i], high[i]], with 0 < low ≤ high.

    `function` gets one row of points per range. The grid is geometric as well as uniform, because
    these maxima often sit at a tiny lower end, and it zooms in on its best point.
    """
    rows = np.arange(len(low))
    grids = [np.geomspace(low, high, 64, axis=1), np.linspace(low, high, 64, axis=1)[:, 1:-1]]
    x = np.sort(np.hstack(grids), axis=1)
    best = np.full(len(low), -np.inf)
    for _ in range(4):
        values = function(x)
        best, at = np.maximum(best, values.max(axis=1)), values.argmax(axis=1)
        before, after = np.maximum(at - 1, 0), np.minimum(at + 1, x.shape[1] - 1)
        x = np.linspace(x[rows, before], x[rows, after], 17, axis=1)
    return best


def holds_up_to(holds: Callable[[Floats], Bools], low: float, high: float) -> float:
    """The end of the first stretch of [low, high] on which `holds`; `low` if it fails there already."""
    points = np.geomspace(low, high, 160)
    for _ in range(8):
        failures = np.flatnonzero(~holds(points))
        if len(failures) == 0:
            return float(points[-1])
        if failures[0] == 0:
            break
        points = np.linspace(points[failures[0] - 1], points[failures[0]], 12)
    return float(points[0])
