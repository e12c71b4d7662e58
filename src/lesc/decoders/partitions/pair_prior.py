"""The chance that a pair is the same before anyone answers, from how the pairs were chosen.

Where pairs were chosen because they look alike, two items that share many partners are likelier to be the
same, and an item with many candidates is less likely to match each of them.
"""

import numpy as np
from scipy.special import expit

from lesc.decoders.partitions.survey import Survey
from lesc.support.arrays import Bools, Floats


class PairPrior:
    """A logistic regression on the overlap of a pair's partners, and on their number."""

    def __init__(self, survey: Survey) -> None:
        self.features = survey.pair_features
        self.coefficients = np.zeros(3)

    def fit(self, together: Floats | Bools, steps: int = 2) -> Floats:
        """Take some of Newton's steps towards these chances, and return each half-edge's prior log-odds."""
        ridge = 2.0
        for _ in range(steps):
            chance = expit(self.coefficients @ self.features)
            slope = self.features @ (together - chance) - ridge * self.coefficients
            curvature = self.features * (chance * (1 - chance)) @ self.features.T + ridge * np.eye(3)
            self.coefficients += np.linalg.solve(curvature, slope)
        return self.coefficients @ self.features
