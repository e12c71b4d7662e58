"""The survey's rule for yes/no AND answers, which at T = 0 is the decoder of Theorem 8."""

from lesc.answers import Answers
from lesc.arrays import Ints


def decode(answers: Answers, more_than: int) -> Ints:
    """Label 1 for the elements with more than T = `more_than` yes answers."""
    return (answers.counts(2)[:, 1] > more_than).astype(int)
