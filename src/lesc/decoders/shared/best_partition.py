"""Which of the searches over partitions to run, and which to believe."""

import numpy as np

from lesc.decoders.shared import triangles
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.partition import LEAST_UNASKED, START_NOISE, Search
from lesc.decoders.shared.posterior import Progress
from lesc.support.arrays import Ints

ALL_ALONE = 0.9  # Clusters per element.
SURELY = 10.0  # In nats.


def search(
    evidence: Evidence, noise: float | None, known: Ints | None, progress: Progress
) -> tuple[Search, float]:
    """The better of the two priors' searches, and the score that another account has to beat."""
    shape = triangles.shape(evidence)
    if shape.unchecked:
        presumed = Search(evidence, False, START_NOISE if noise is None else noise, known).settle(progress)
        return presumed, without_clusters(evidence)
    by_pairs = Search(evidence, False, noise, known)
    if shape.closed:
        # The prior would charge each pair of a clique for what is one choice, and so dissolve it into noise.
        by_pairs.learns_pair_prior = False
        by_pairs.per_unasked = -np.log(max(1 - shape.closed, LEAST_UNASKED))
        by_pairs.weigh()
    score = by_pairs.run(progress).score()
    if by_pairs.has_small_clusters:
        return by_pairs, score
    by_sizes = Search(evidence, True, noise, known).run(progress)
    rival = by_sizes.score()
    # To put every "same" down to chance explains nothing, and workers are presumed better than that.
    explains = by_sizes.count < ALL_ALONE * by_sizes.n or rival > without_clusters(evidence) + SURELY
    return by_sizes if explains and rival > score else by_pairs, max(score, rival)


def without_clusters(evidence: Evidence) -> float:
    """The score if each worker says "same" at one rate, whatever the pair."""
    chances = evidence.chances_given(evidence.same_rates(evidence.pairs)[:, None])
    return float(evidence.pairs @ evidence.log_likelihoods(chances)[:, 0])
