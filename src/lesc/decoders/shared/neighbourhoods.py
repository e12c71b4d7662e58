"""The search over partitions where items were compared with their neighbours, and not with any at all.

An element's candidates are a pool of a few others, and the Chinese restaurant process runs within it. A pair
in the pool is asked at one rate if it shares a cluster and at another if not, so being asked is evidence too.
"""

import numpy as np

from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.partition import LEAST_UNASKED, Search, concentration
from lesc.decoders.shared.triangles import Shape
from lesc.support.arrays import Ints

# With one answer a pair and small clusters, EM drifts until it puts every "same" down to noise.
WORST_IF_ASKED_ONCE = 0.2
CLEARLY_MORE = 1.1


class NeighbourSearch(Search):
    def __init__(self, evidence: Evidence, shape: Shape, noise: float | None, known: Ints | None) -> None:
        self.shape, self.per_asked = shape, 0.0
        self.asked_apart = max(shape.after_different, shape.density)
        self.pools = self.asked_apart / shape.density
        super().__init__(evidence, True, noise, known)
        if shape.mostly_once:
            self.worst = WORST_IF_ASKED_ONCE
        self.alpha = self.n / 4 / self.pools
        self._set_rate_within(shape.after_same)
        self.weigh()

    def _set_rate_within(self, rate: float) -> None:
        # Wrong answers close fewer paths than right ones, so the share that is closed is a floor. On a ring
        # it is no evidence, and would only cut long clusters up.
        apart, closed = self.asked_apart, self.shape.after_same
        together = min(max(rate, closed if closed > CLEARLY_MORE * apart else 0), 1 - LEAST_UNASKED)
        if together > apart:
            self.per_asked, self.per_unasked = np.log(together / apart), np.log((1 - apart) / (1 - together))
        else:
            self.per_asked = self.per_unasked = 0.0

    def _pairs_within(self) -> tuple[float, float]:
        """Those that were asked, and those that were not."""
        sizes, asked = self.state.size.astype(float), float(self.within().sum())
        return asked, sizes @ (sizes - 1) / 2 - asked

    def weigh(self) -> None:
        super().weigh()
        self.weight += np.float32(self.per_asked + self.per_unasked)

    def _learn_prior(self, within: float) -> None:
        self.alpha = concentration(self.count, self.n) / self.pools
        asked, unasked = self._pairs_within()
        self._set_rate_within((asked + 1) / (asked + unasked + 2))

    def score(self) -> float:
        """The pools are left out: they tell of the design, and could serve any other account as well."""
        asked, unasked = self._pairs_within()
        return super().score() + max(asked * self.per_asked - unasked * self.per_unasked, 0)
