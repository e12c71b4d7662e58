"""The error of a clustering, whose clusters have no names."""

import numpy as np

from lesc.support.arrays import Bools, Ints

DENSE_CELLS = 4_000_000


def _sparse_matching(truth: Ints, clusters: Ints) -> Ints:
    """The label of each cluster. Each also has a label of its own to fall back on, which no element has."""
    from scipy.sparse import coo_array, eye_array, hstack
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    overlap = coo_array((np.ones(len(truth)), (clusters, truth))).tocsr()
    overlap.data += 1
    return min_weight_full_bipartite_matching(
        hstack([overlap, eye_array(overlap.shape[0])], "csr"), maximize=True
    )[1]


def matched(truth: Ints, clusters: Ints) -> Bools:
    """Which elements are right under the best one-to-one matching of clusters to labels."""
    labels, found = int(truth.max()) + 1, int(clusters.max()) + 1
    if max(labels, found) <= 2:  # The sweeps' usual case, which need not wait for SciPy's optimisers to load.
        agree = truth == clusters
        return agree if 2 * np.count_nonzero(agree) >= len(truth) else ~agree

    if labels * found > DENSE_CELLS:
        return _sparse_matching(truth, clusters)[clusters] == truth

    from scipy.optimize import linear_sum_assignment

    overlap = np.bincount(clusters * labels + truth, minlength=found * labels).reshape(found, labels)
    rows, columns = linear_sum_assignment(overlap, maximize=True)
    label_of = np.full(found, -1)
    label_of[rows] = columns
    return label_of[clusters] == truth


def clustering_error(truth: Ints, clusters: Ints) -> float:
    """Return the share of wrong labels, under the best matching of clusters to labels.

    >>> clustering_error(np.array([0, 0, 1, 1]), np.array([1, 1, 0, 1]))
    0.25
    """
    return float(np.count_nonzero(~matched(truth, clusters)) / len(truth))


def pair_f1(truth: Ints, clusters: Ints) -> float:
    """Over all pairs of elements: those together in both, over the mean of those together in each.

    >>> pair_f1(np.array([0, 0, 1, 1]), np.array([0, 0, 0, 1]))
    0.4
    """

    def pairs(groups: Ints) -> int:
        sizes = np.unique(groups, return_counts=True)[1]
        return int(sizes @ (sizes - 1)) // 2

    in_each = pairs(truth) + pairs(clusters)
    return (
        2 * pairs(truth.astype(np.int64) * (int(clusters.max()) + 1) + clusters) / in_each if in_each else 1.0
    )
