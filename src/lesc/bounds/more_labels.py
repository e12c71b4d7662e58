"""Exact clustering of three or more labels, by fixed same-cluster queries without noise."""

import bisect
import math

import numpy as np
from scipy.special import gammaln, xlogy

from lesc.bounds.arguments import Range, bound, require
from lesc.support.arrays import Floats, Prior

ROUNDING = 1e-10  # A chance that equals the failure allowed must not exceed it by rounding.


def _poisson(mean: float, most: int) -> Floats:
    counts = np.arange(most + 1)
    return np.exp(xlogy(counts, mean) - mean - gammaln(counts + 1))


@bound()
def two_labels_missed(prior: Prior, anchors: int) -> float:
    """The chance g(h) that h = `anchors` independent labels miss at least two of the k.

    The labels' counts are independent Poisson ones, given that their sum is h. Every term is then positive,
    whereas inclusion and exclusion would cancel.

    >>> round(two_labels_missed([1, 1, 1], 3) * 9, 9)
    1.0
    """
    # The chance of each total count so far: with no label missed, with one, and with two or more.
    totals = np.zeros((3, anchors + 1))
    totals[0, 0] = 1
    for share in prior:
        counts = _poisson(share * anchors, anchors)
        if_absent = counts[0] * np.array([0 * totals[0], totals[0], totals[1] + totals[2]])
        present = np.append(0, np.trim_zeros(counts[1:], "b"))
        totals = if_absent + [np.convolve(row, present)[: anchors + 1] for row in totals]
    return float(totals[2, anchors] / totals[:, anchors].sum())


@bound(failure=Range(0, 1, is_open=True))
def exact_clustering(prior: Prior, failure: float) -> int:
    """The same-cluster queries per item, h*, that it takes to cluster all rightly, for k ≥ 3 and large n.

    It is the least h with g(h) ≤ `failure`. docs/proofs.md has the proof.

    >>> exact_clustering([0.5, 0.3, 0.2], 0.01)
    7
    """
    require(len(prior) >= 3 and min(prior) > 0, "three or more labels, each with a positive share")
    # The two rarest labels are the likeliest pair to be missed, which bounds g(h) on both sides.
    log_missed = math.log1p(-sum(sorted(prior)[:2]))
    fewest = math.floor(math.log(failure) / log_missed)
    enough = math.ceil(math.log(failure / math.comb(len(prior), 2)) / log_missed)
    counts = range(fewest, enough + 1)
    limit = failure * (1 + ROUNDING)
    return counts[bisect.bisect_left(counts, True, key=lambda h: two_labels_missed(prior, h) <= limit)]
