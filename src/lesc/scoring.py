"""The error of a clustering, whose clusters have no names."""

import numpy as np

from lesc.support.arrays import Bools, Ints


def matched(truth: Ints, clusters: Ints) -> Bools:
    """Which elements are right under the best one-to-one matching of clusters to labels."""
    labels, found = int(truth.max()) + 1, int(clusters.max()) + 1
    if max(labels, found) <= 2:  # The sweeps' usual case, which need not wait for SciPy's optimisers to load.
        agree = truth == clusters
        return agree if 2 * np.count_nonzero(agree) >= len(truth) else ~agree

    from scipy.optimize import linear_sum_assignment

    overlap = np.bincount(clusters * labels + truth, minlength=found * labels).reshape(found, labels)
    rows, columns = linear_sum_assignment(overlap, maximize=True)
    label_of = np.full(found, -1)
    label_of[rows] = columns
    return label_of[clusters] == truth


def clustering_error(truth: Ints, clusters: Ints) -> float:
    """
    >>> clustering_error(np.array([0, 0, 1, 1]), np.array([1, 1, 0, 1]))
    0.25
    """
    return float(np.count_nonzero(~matched(truth, clusters)) / len(truth))
