"""Which of the searches over partitions to run, and which to believe."""

from lesc.decoders.shared import triangles
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.neighbourhoods import NeighbourSearch
from lesc.decoders.shared.partition import START_NOISE, Search
from lesc.decoders.shared.posterior import Progress
from lesc.support.arrays import Ints

NEARLY_ALL = 0.9  # Of the elements.
SURELY = 10.0  # In nats.


def explains_nothing(found: Search) -> bool:
    """It puts nearly every "same" down to chance, or has one cluster whose answers are like a coin's."""
    all_in_one = found.state.size.max() >= NEARLY_ALL * found.n and found.says_same[:, 1].mean() < 2 / 3
    return bool(found.count >= NEARLY_ALL * found.n or all_in_one)


def search(
    evidence: Evidence, noise: float | None, known: Ints | None, progress: Progress
) -> tuple[Search, float]:
    """The best search, and the score that another account has to beat."""
    shape, by_chance = triangles.shape(evidence), without_clusters(evidence)
    presumed = START_NOISE if noise is None else noise
    if shape.among_neighbours:
        near = NeighbourSearch(evidence, shape, noise, known).run(progress)
        if not (shape.lone and explains_nothing(near)):
            return near, near.score()
    if shape.unchecked or shape.among_neighbours:
        return Search(evidence, False, presumed, known).settle(progress), by_chance
    by_pairs = Search(evidence, False, noise, known).run(progress)
    if by_pairs.has_small_clusters:
        return by_pairs, by_pairs.score()
    by_sizes = Search(evidence, True, noise, known).run(progress)
    if explains_nothing(by_sizes) and explains_nothing(by_pairs) and noise is None:
        by_sizes = Search(evidence, True, presumed, known).run(progress)
    scored = [(found, found.score()) for found in (by_pairs, by_sizes) if not explains_nothing(found)]
    # Workers are presumed better than chance, so chance has to win by a margin.
    return max([*scored, (by_pairs, by_chance - SURELY)], key=lambda entry: entry[1])


def may_be_chance(found: Search, score: float) -> bool:
    """It has several clusters among pairs asked at random, and no better score than none at all."""
    at_random = found.by_sizes and not isinstance(found, NeighbourSearch)
    several = found.state.size.max() < NEARLY_ALL * found.n
    return bool(at_random and several and score < without_clusters(found.evidence) + SURELY / 3)


def without_clusters(evidence: Evidence) -> float:
    """The score if each worker says "same" at one rate, whatever the pair."""
    chances = evidence.chances_given(evidence.same_rates(evidence.pairs)[:, None])
    return float(evidence.pairs @ evidence.log_likelihoods(chances)[:, 0])
