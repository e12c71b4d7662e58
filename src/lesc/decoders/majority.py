"""The decoder of Theorems 1 and 7: in each star of same-cluster queries, the smaller side gets label 1.

`--method majority` is another decoder: `anchor_vote.py`.
"""

import numpy as np

from lesc.answers import Answers
from lesc.support.arrays import Ints


def decode(answers: Answers) -> Ints:
    """Label each element by the majority of its answers.

    `answers.left` are the hubs. A hub with a tie gets label 0, as does an element with no answer.

    >>> answers = Answers(3, *np.array([[0, 0], [1, 2], [0, 0]]))
    >>> decode(answers).tolist()
    [1, 0, 0]
    """
    differs = 1 - answers.value
    # Each leaf votes on its hub's label, and the hub votes for 0.
    hub_is_one = np.bincount(answers.left, weights=2 * differs - 1, minlength=answers.n) > 1
    labels = hub_is_one.astype(int)
    labels[answers.right] = hub_is_one[answers.left] ^ differs
    return labels
