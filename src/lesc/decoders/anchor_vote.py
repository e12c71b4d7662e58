"""`--method majority`, for two clusters: align the anchors, then take each item's majority against them.

`majority.py` is another decoder: that of Theorems 1 and 7.
"""

import numpy as np

from lesc.answers import Answers
from lesc.support.arrays import Floats, Ints


def ends(answers: Answers, anchors: int) -> tuple[Ints, Ints]:
    """Return each answer's anchor, and its other element. The anchors are the first elements."""
    anchor = np.minimum(answers.left, answers.right).astype(np.int64, copy=False)
    other = np.maximum(answers.left, answers.right).astype(np.int64, copy=False)
    are_elements = (anchor >= 0).all() and (other < answers.n).all()
    have_anchors = (anchor < anchors).all()
    if anchors > answers.n or not (are_elements and have_anchors):
        raise ValueError(f"each pair must hold one of the first {anchors} of the {answers.n} elements")
    return anchor, other


def votes(answers: Answers, anchors: int) -> Floats:
    """Return each element's (row) answer with each anchor (column): 1 for "same", −1 for "different".

    An anchor is the same as itself.
    """
    anchor, other = ends(answers, anchors)
    signs, value = np.eye(answers.n, anchors, dtype=np.float32), 2 * answers.value - 1
    signs[other, anchor] = value
    among = other < anchors
    signs[anchor[among], other[among]] = value[among]
    return signs


def decode(answers: Answers, anchors: int) -> Ints:
    """Return labels 0 and 1, up to a swap. The first anchor breaks a tie.

    >>> answers = Answers(4, *np.array([[0, 0, 0], [1, 2, 3], [1, 0, 0]]))
    >>> decode(answers, 1).tolist()
    [0, 0, 1, 1]
    """
    signs = votes(answers, anchors)
    # Anchors of one cluster agree about the elements, and those of different clusters disagree.
    leading = np.linalg.eigh((signs.T @ signs).astype(float))[1][:, -1]
    sides = np.where((leading < 0) == (leading[0] < 0), 1.0, -1.0)
    sides[0] = 1.5
    return (signs @ sides < 0).astype(int)
