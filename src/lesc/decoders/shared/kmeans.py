"""k-means on the rows of a spectral embedding."""

import numpy as np

from lesc.support.arrays import Floats, Ints
from lesc.support.compiled import kernel


@kernel(error_model="numpy")
def _lloyd(points: Floats, centres: Floats) -> tuple[Ints, float]:
    (n, dimensions), k = points.shape, len(centres)
    nearest, cost = np.full(n, -1), 0.0
    for _ in range(100):
        sums, sizes, moved, cost = np.zeros((k, dimensions)), np.zeros(k), False, 0.0
        for point in range(n):
            best, best_distance = 0, np.inf
            for centre in range(k):
                distance = 0.0
                for axis in range(dimensions):
                    distance += (points[point, axis] - centres[centre, axis]) ** 2
                if distance < best_distance:
                    best, best_distance = centre, distance
            moved |= nearest[point] != best
            nearest[point] = best
            cost += best_distance
            sizes[best] += 1
            for axis in range(dimensions):
                sums[best, axis] += points[point, axis]
        if not moved:
            break
        for centre in range(k):
            if sizes[centre]:
                for axis in range(dimensions):
                    centres[centre, axis] = sums[centre, axis] / sizes[centre]
    return nearest, cost


def unit_rows(points: Floats) -> Floats:
    return points / np.maximum(np.sqrt((points * points).sum(axis=1, keepdims=True)), 1e-300)


def clusterings(points: Floats, k: int, starts: int) -> list[Ints]:
    """Return one clustering of the unit-length `points` per start, tightest first.

    Each start is Ng, Jordan and Weiss's: one point, then points as far in angle as possible from those taken.
    """
    points = np.ascontiguousarray(points)
    results = []
    for start in range(starts):
        taken = [start * len(points) // starts]
        closeness = np.full(len(points), -np.inf)
        for _ in range(k - 1):
            closeness = np.maximum(closeness, points @ points[taken[-1]])
            taken.append(int(closeness.argmin()))
        results.append(_lloyd(points, points[taken]))
    return [nearest for nearest, _ in sorted(results, key=lambda result: round(result[1], 9))]


def many(points: Floats, k: int) -> Ints:
    """Return one k-means clustering into hundreds of clusters, from the points' inner products.

    With all of those at hand, the centres need not be computed.
    """
    products, taken = points @ points.T, [0]
    closeness = products[0]
    for _ in range(min(k, len(points)) - 1):
        taken.append(int(closeness.argmin()))
        closeness = np.maximum(closeness, products[taken[-1]])
    nearest = products[taken].argmax(axis=0)
    for _ in range(100):
        used, nearest, sizes = np.unique(nearest, return_inverse=True, return_counts=True)
        to_centres = np.zeros((len(used), len(points)))
        np.add.at(to_centres, nearest, products)
        to_centres /= sizes[:, None]
        lengths = np.bincount(nearest, to_centres[nearest, np.arange(len(points))]) / sizes
        before, nearest = nearest, (to_centres - lengths[:, None] / 2).argmax(axis=0)
        if np.array_equal(before, nearest):
            break
    return nearest
