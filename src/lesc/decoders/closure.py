"""The plain peer for finding duplicates: each pair's majority, and then the connected components."""

import numpy as np

from lesc.answers import Answers
from lesc.decoders.shared import components
from lesc.designs import pair_keys
from lesc.support.arrays import Ints, tally


def decode(answers: Answers) -> Ints:
    """Return the transitive closure of the majorities, as in CrowdER (Wang and others, 2012).

    A tie is "different".

    >>> decode(Answers(4, *np.array([[0, 1, 2], [1, 2, 3], [1, 1, 0]]))).tolist()
    [0, 0, 0, 1]
    """
    keys, pair = np.unique(pair_keys(answers.n, answers.left, answers.right), return_inverse=True)
    same = keys[tally(pair, 2 * answers.value - 1) > 0]
    return components.of_each_element(answers.n, *np.divmod(same, answers.n))
