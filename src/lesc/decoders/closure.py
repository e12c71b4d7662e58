"""The plain peer for finding duplicates: each pair's majority, and then the connected components."""

from lesc.answers import Answers
from lesc.decoders.shared import components
from lesc.support.arrays import Ints


def decode(answers: Answers) -> Ints:
    """Return the transitive closure of the majorities, as in CrowdER (Wang and others, 2012).

    A tie is "different".

    >>> import numpy as np
    >>> decode(Answers(4, *np.array([[0, 1, 2], [1, 2, 3], [1, 1, 0]]))).tolist()
    [0, 0, 0, 1]
    """
    pairs = answers.by_pair()
    same = 2 * pairs.yes > pairs.answers
    return components.of_each_element(answers.n, pairs.left[same], pairs.right[same])
