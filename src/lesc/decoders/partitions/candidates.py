"""The methods that propose labels. Each is plain, and knows nothing of the others."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.special import expit

from lesc.decoders import block_model
from lesc.decoders.partitions import hard_items, moves
from lesc.decoders.partitions.pair_prior import PairPrior
from lesc.decoders.partitions.survey import Survey
from lesc.decoders.shared import bethe_hessian
from lesc.decoders.shared.posterior import Progress
from lesc.support.arrays import Floats, Ints

# The expected F1 is highest if a pair is joined when its chance exceeds half of that F1.
JOINED_ABOVE = 0.35


def correlation_clustering(survey: Survey, unasked: float = 0, above: float = 0.5) -> Ints:
    """Agree with as many answers as possible (Bansal, Blum and Chawla, 2004), by simulated annealing.

    A pair that was not asked counts as `unasked` of a "different" answer. That suits a design in which most
    pairs within a cluster were asked. A pair attracts if its share of "same" answers is `above` this.
    """
    votes = survey.answered[0] - np.float32(above) * survey.answered[1]
    votes = votes / max(np.abs(votes).mean(), 1e-9) + np.float32(unasked)
    chain = moves.Chain(survey, survey.singletons())
    for inverse_temperature in np.linspace(4, 1.2, survey.passes)[::-1].tolist():
        chain.step(votes * inverse_temperature, resolution=unasked * inverse_temperature)
    labels = moves.climb(survey, votes, chain.labels, unasked)
    if not unasked:  # An item that has moved on may have been all that held its cluster together.
        return survey.linked_groups(labels)
    for _ in range(survey.passes // 5 + 2):  # No number of unasked pairs outweighs two "same" answers.
        labels = moves.merged(survey, votes - np.float32(unasked), labels, margin=1.5)
    return labels


def _consensus(chain: moves.Chain, weight: Floats, alpha: float = 0) -> Ints:
    """Sample, and return the clusters that agree best with how often each pair was together."""
    survey = chain.survey
    together = np.zeros(len(survey.owner), np.float32)
    in_this_pass = np.empty_like(together)
    for _ in range(survey.passes):
        chain.step(weight, alpha, together=in_this_pass)
        together += in_this_pass / (2 * survey.passes)
    return moves.climb(survey, together + together[survey.graph.reverse] - JOINED_ABOVE, chain.labels)


def with_pair_prior(survey: Survey) -> Ints:
    """Sample clusters, weighing the workers and how each pair was chosen, as suits a blocked design."""
    prior = PairPrior(survey)
    together = expit(2 * survey.votes)
    for _ in range(survey.passes // 2 + 1):  # EM, with the pairs taken as independent.
        weight = survey.log_odds(together) + prior.fit(together)
        together = expit(weight)
    start = moves.climb(survey, weight, survey.singletons())
    return survey.linked_groups(_consensus(moves.Chain(survey, start), weight))


def with_size_prior(survey: Survey, start: Ints) -> Ints:
    """Sample clusters, weighing the workers and favouring large clusters, as suits a random design."""
    chain = moves.Chain(survey, start)
    weight = survey.log_odds(survey.inside(start))
    for done in range(survey.passes):
        chain.step(weight, moves.concentration(chain.labels))
        if done % 4 == 1:  # Item by item, two large halves of a cluster would never join.
            chain.labels = moves.merged(survey, weight, chain.labels)
    return _consensus(chain, weight, moves.concentration(chain.labels))


def suits_block_model(survey: Survey, k: int) -> bool:
    """Return whether k clusters are few or large enough for it, and its messages fit in a few gigabytes."""
    few = k <= block_model.MOST_WITH_RATES or k <= min(100, survey.n / 8)
    return k >= 2 and few and len(survey.owner) * k <= 4e8


def _counted(survey: Survey, fitted: Callable[[int, bool], block_model.Blocks]) -> block_model.Blocks | None:
    """Count on from what the Bethe Hessian shows, which is too few, while the paper's model gains ln n."""
    most = max(survey.n // 8, 2)
    known_groups = 0 if survey.known is None else int(survey.known.max()) + 1
    least = k = max(bethe_hessian.count_clusters(survey.evidence, min(most, 12)), known_groups)
    if k >= min(most, 12) or not suits_block_model(survey, k):
        return None

    def gain(count: int) -> float:
        return fitted(count, False).score - fitted(count - 1, False).score

    is_quick = len(survey.owner) + 20 * len(survey.evidence.kind) <= 600_000  # Repeated pairs cost most.
    while is_quick and k < min(most, block_model.MOST_WITH_RATES) and gain(k + 1) > np.log(survey.n):
        k += 1
    # Where that model is wrong, a further cluster gains a little just by mending it, and so must gain more.
    while k > least and fitted(k, True).gain > 0 and gain(k) < survey.n / 20:
        k -= 1
    return fitted(k, True)


def with_block_model(survey: Survey, k: int | None, start: Ints, progress: Progress) -> Ints | None:
    """Fit a few large clusters, some of which may look alike. Return None if the survey shows none."""

    @cache
    def fitted(count: int, rich: bool) -> block_model.Blocks:
        starts = []
        if k is None:  # Counting compares fits, so none may fail by a bad start.
            rank_by_size = np.argsort(np.argsort(-np.bincount(start), kind="stable"))
            starts.append(rank_by_size[start] % count)
        given = survey.evidence, count, None, survey.noise, survey.known
        return block_model.fit(*given, progress=progress, further_starts=starts, rich=rich)

    # Even where k is large, a few large clusters may hold most of the items.
    blocks = fitted(k, True) if k and suits_block_model(survey, k) else _counted(survey, fitted)
    if blocks is None:
        return None
    beliefs = blocks.fit.beliefs
    if survey.is_small and (misfit := hard_items.misfit(survey.answers, blocks.labels)):
        by_position = hard_items.memberships(hard_items.positions(survey.answers, beliefs), beliefs)
        beliefs = beliefs + misfit / 2 * ~survey.held[:, None] * (by_position - beliefs)
    return beliefs.argmax(axis=1)
