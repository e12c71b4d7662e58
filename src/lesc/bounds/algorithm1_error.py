"""An upper bound on Algorithm 1's expected error, with exact binomial tails for its first stage."""

import itertools
import math

from lesc.bounds import binomial
from lesc.bounds.arguments import UP_TO_HALF, Range, bound
from lesc.decoders.algorithm1 import threshold
from lesc.support.arrays import Prior


@bound(q=UP_TO_HALF, anchors=Range(2, is_whole=True))
def first_stage_failure(prior: Prior, q: float, anchors: int) -> float:
    """A union bound on the chance that S is not clustered exactly, which Lemma 2 is about.

    >>> first_stage_failure([0.5, 0.5], 0, 10)
    0.0
    """
    others, beyond = anchors - 2, math.floor(threshold(anchors, prior, q)) + 1
    alike = 2 * q * (1 - q)
    # Each anchor links to the first of its cluster, and no link joins two clusters.
    failure = anchors * binomial.at_least(beyond, others, alike)
    for first, second in itertools.combinations(prior, 2):
        unlike = alike + (first + second) * (1 - 2 * q) ** 2
        failure += anchors * (anchors - 1) * first * second * binomial.fewer_than(beyond, others, unlike)
    return float(failure)


@bound(q=UP_TO_HALF, anchors=Range(2, is_whole=True))
def at_most(prior: Prior, q: float, anchors: int) -> float:
    """A bound on Algorithm 1's error, for q < ½ and two or more anchors.

    It follows the proof of Theorem 9. A failed first stage counts as 1.

    >>> at_most([0.5, 0.5], 0.1, 5), round(at_most([0.5, 0.5], 0.1, 29), 4)
    (1.0, 0.0193)
    """
    absent = sum((1 - p) ** anchors for p in prior)
    # An element is misplaced only if half of its answers with some cluster are wrong: Chernoff's bound.
    misplaced = sum((1 - p + 2 * p * math.sqrt(q * (1 - q))) ** anchors for p in prior)
    return min(first_stage_failure(prior, q, anchors) + float(absent + misplaced), 1.0)
