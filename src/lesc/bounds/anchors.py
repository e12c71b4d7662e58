"""Two equal clusters under noise: what same-cluster queries on anchors reach, and a floor for AND queries.

docs/proofs.md has the argument. An anchor is an element that is compared with every other.
"""

import numpy as np
from numpy.typing import ArrayLike

from lesc.bounds import binomial, envelope
from lesc.bounds.arguments import UP_TO_HALF, bound, require
from lesc.bounds.groups import group_failure
from lesc.support.arrays import Floats


@bound()
def majority_error(answers: ArrayLike, q: float) -> Floats:
    """Return the chance that most of so many answers are wrong, with a tie counting half.

    >>> majority_error([0, 1, 2, 3], 0.3).round(6).tolist()
    [0.5, 0.3, 0.3, 0.216]
    """
    return group_failure(answers, q)


@bound(q=UP_TO_HALF)
def and_floor(rate: float, q: float) -> float:
    """Return a floor under the error of any m/n = `rate` AND queries, for two equal clusters.

    >>> round(and_floor(2, 0.3), 6)
    0.258
    """
    answers = np.arange(int(rate) + 4)
    return float(envelope.lowest(zip(answers, majority_error(answers, q), strict=True), rate))


@bound(q=UP_TO_HALF)
def error(n: int, q: float, anchors: int) -> float:
    """Return the error of the vote on n elements, allowing for anchors that are put on the wrong side.

    Two anchors are told apart by their answers with the other elements, as if by a majority.

    >>> round(error(10_000, 0.3, 3), 3), error(20, 0.3, 3) > 0.3
    (0.216, True)
    """
    require(1 <= anchors <= n, "1 ≤ anchors ≤ n")
    misplaced = float(binomial.at_least((n - 1) // 2, n - 2, 2 * q * (1 - q))) if anchors > 1 else 0
    return float(majority_error(anchors, min(q * (1 - misplaced) + (1 - q) * misplaced, 0.5)))
