"""Finding Algorithm 1's design in a user's answers."""

from dataclasses import dataclass

import numpy as np

from lesc.answers import Answers
from lesc.decoders import algorithm1
from lesc.designs import pair_keys
from lesc.support.arrays import Ints, Prior, tally


@dataclass(frozen=True)
class Anchored:
    """The answers by majority for each pair, with the items renumbered so that the anchors come first."""

    answers: Answers
    place: Ints  # Each item's new number.
    anchors: int  # How many items were compared with every other.
    most_partners: int

    @classmethod
    def of(cls, answers: Answers) -> "Anchored":
        n = answers.n
        keys, pair = np.unique(pair_keys(n, answers.left, answers.right), return_inverse=True)
        value = (tally(pair, 2 * answers.value - 1) > 0).astype(np.int32)
        ends = np.array(np.divmod(keys, n))
        partners = np.bincount(ends.ravel(), minlength=n)
        place = np.argsort(np.argsort(partners < n - 1, kind="stable"))
        left, right = np.sort(place[ends], axis=0)
        return cls(Answers(n, left, right, value), place, int(np.sum(partners == n - 1)), int(partners.max()))

    def with_anchors(self, anchors: int) -> Answers:
        """Return the answers about so many of the anchors."""
        return self.answers.subset(np.flatnonzero(self.answers.left < anchors))

    def decode(self, anchors: int, prior: Prior, q: float) -> Ints:
        """Run Algorithm 1 on so many of the anchors, and return the labels in the items' own order."""
        return algorithm1.decode(self.with_anchors(anchors), anchors, prior, q)[self.place]
