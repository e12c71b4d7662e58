"""A decoder of AND answers: Algorithm 2, and then a second look at each item."""

import numpy as np

from lesc.answers import Answers
from lesc.decoders import algorithm2


def decode(answers: Answers, prior: list[float], q: float) -> np.ndarray:
    """Return a label for each item. There are two labels."""
    labels = algorithm2.decode(answers, prior, q)

    # An answer says something about an item only if the other item has label 1.
    votes = np.zeros(answers.n)
    for item, other in ((answers.left, answers.right), (answers.right, answers.left)):
        np.add.at(votes, item, labels[other] * (2 * answers.value - 1))
    return np.where(votes == 0, labels, votes > 0)
