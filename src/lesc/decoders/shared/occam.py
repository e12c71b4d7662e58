"""What a model must pay for the rates that it has fitted, before it is compared with another.

With sixty workers, a second rate for each gains dozens of nats by chance alone, so no fixed charge will do.
This is Cheeseman and Stutz's approximation, which treats EM's expected counts as if they had been seen.
"""

import math
from collections.abc import Sequence

import numpy as np

from lesc.support.arrays import Floats

# Importing SciPy's would slow the start of every decoding of AND answers.
_log_gamma = np.vectorize(math.lgamma, otypes=[float])


def cost(outcomes: Sequence[Floats], pull: float) -> float:
    """Return the log of the counts' chance at the fitted rates, less the log of its mean over their prior.

    `outcomes` has each worker's count of each outcome. The prior is Dirichlet: `pull` answers of the crowd's.
    """
    counts = np.maximum([each for each in outcomes if each.sum() > 1e-9], 0)
    if len(counts) < 2:
        return 0.0
    of_crowd = counts.sum(axis=1, keepdims=True) + 0.5
    prior = pull * of_crowd / of_crowd.sum()
    totals = counts.sum(axis=0) + pull
    at_fit = np.sum(counts * np.log((counts + prior) / totals))
    on_average = np.sum(_log_gamma(counts + prior) - _log_gamma(prior))
    on_average -= np.sum(_log_gamma(totals) - math.lgamma(pull))
    return float(at_fit - on_average)
