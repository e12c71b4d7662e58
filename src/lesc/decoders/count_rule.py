"""The survey's rule for yes/no AND answers, which at T = 0 is the decoder of Theorem 8."""

from lesc.answers import Answers
from lesc.support.arrays import Ints


def decode(answers: Answers, more_than: int) -> Ints:
    """Give label 1 to the elements with more than T = `more_than` yes answers.

    >>> import numpy as np
    >>> answers = Answers(3, *np.array([[0, 1], [1, 2], [1, 0]]))
    >>> decode(answers, more_than=0).tolist()
    [1, 1, 0]
    """
    return (answers.counts(2)[:, 1] > more_than).astype(int)
