"""Surveys whose pairs were chosen blindly, with no regard to which items look alike.

Such pairs are a fair sample of all pairs. If they lie within a cluster far more often than all pairs do, the
clusters are only fragments of the true ones. Where pairs were chosen for their likeness, that says nothing.
"""

import numpy as np
from scipy.sparse import csr_array

from lesc.decoders.partitions.survey import LEAST_CYCLES, Survey
from lesc.decoders.shared import components
from lesc.support.arrays import Ints, tally

LEAST_ITEMS = 20  # A smaller survey may be regular by chance.
LEAST_TO_LOOK_RANDOM = 50  # Among fewer, pairs that look alike can pass for random ones.
FAR_MORE = 1.5
MOST_UNMATCHED = 0.75  # Beyond this share of the items, a survey is taken for a search for duplicates.
PATHS_SAMPLED = 2e6  # Of two pairs each.


class ShortCycles:
    """The triangles and squares at a sample of the items."""

    def __init__(self, survey: Survey) -> None:
        n = survey.n
        degrees = survey.degrees.astype(float)
        starts, neighbour, _, _ = survey.graph
        asked = csr_array((np.ones(len(neighbour)), neighbour, starts), (n, n))
        sampled = min(int(np.ceil(n * PATHS_SAMPLED / (degrees @ degrees))), n)
        common_partners = asked[:sampled] @ asked
        common_partners.setdiag(0)
        half_edges = slice(starts[sampled])
        self.says_same = survey.votes[half_edges] > 0
        self.triangles = common_partners[survey.owner[half_edges], neighbour[half_edges]]
        self.count = self.triangles.sum() / 6 + common_partners.data @ (common_partners.data - 1) / 8
        branching = degrees @ (degrees - 1) / degrees.sum()
        self.expected = (branching**3 / 6 + branching**4 / 8) * sampled / n

    def follow_likeness(self) -> bool:
        """Return whether the pairs that are called the same lie in clearly more triangles than others."""
        by_chance = self.triangles.std() * self.says_same.std() / np.sqrt(len(self.says_same) / 2)
        return bool(np.cov(self.triangles, self.says_same)[0, 1] > 4 * by_chance)

    def are_random(self) -> bool:
        """Return whether they are about as many as in a random graph with these degrees."""
        return bool(abs(self.count - self.expected) < self.expected / 4 + 3 * np.sqrt(self.expected))


def _has_random_matches(survey: Survey) -> bool:
    """Return whether some items lack a "same", as chance would have it, but not nearly all.

    Lists of matches to check are often padded with random pairs. Each item then has its match, or few do.
    """
    says_same = survey.votes > 0
    unmatched = np.sum(tally(survey.owner, says_same, survey.n) == 0)
    by_chance = np.sum((1 - says_same.mean()) ** survey.degrees)
    return bool(by_chance / FAR_MORE - 2 <= unmatched <= MOST_UNMATCHED * survey.n)


def _is_blind(survey: Survey) -> bool:
    """Return whether the pairs look like those with anchors, of a regular design, or of a random one."""
    if survey.n < LEAST_ITEMS:
        return False
    degrees = survey.degrees
    anchors = np.sum(degrees == survey.n - 1)
    if anchors > 1 and degrees.min() == anchors:
        return True
    # This is 1 for random pairs, more with hubs, and near 0 for a regular design with a few blank answers.
    dispersion = degrees.var() / degrees.mean()
    if dispersion > FAR_MORE:
        return False
    cycles = ShortCycles(survey)
    if cycles.follow_likeness():
        return False
    # A rule of likeness seldom gives all items as many partners, unless it asks within separate blocks.
    if dispersion == 0 and survey.component.max() == 0:
        return True
    if survey.n < LEAST_TO_LOOK_RANDOM or survey.cycles < LEAST_CYCLES * survey.n:
        return False
    return cycles.are_random() and (dispersion < 1 / 3 or _has_random_matches(survey))


def shows_fragments(survey: Survey, labels: Ints, k: int | None) -> bool:
    """Return whether the design is blind, and shows that the clusters are too small.

    If k is given, they have been joined down to k, so we judge the groups that "same" answers link.
    """
    if k == 2:  # A "different" then places an item as firmly as a "same" does.
        return False
    is_link = survey.inside(labels) & (survey.votes > 0)
    links = survey.owner[is_link], survey.graph.neighbour[is_link]
    groups = components.tied(survey.n, *links, survey.known) if k else labels
    sizes = np.bincount(groups).astype(float)
    share_of_all_pairs = sizes @ (sizes - 1) / (survey.n * (survey.n - 1))
    return bool(is_link.mean() > FAR_MORE * share_of_all_pairs) and _is_blind(survey)
