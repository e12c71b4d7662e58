"""Surveys whose pairs were chosen blindly, with no regard to which items look alike.

Such pairs are a fair sample of all pairs. If they lie within a cluster far more often than all pairs do, the
clusters are only fragments of the true ones. Where pairs were chosen for their likeness, that says nothing.
"""

import numpy as np
from scipy.sparse import csr_array

from lesc.decoders.partitions.survey import LEAST_CYCLES, Survey
from lesc.decoders.shared import bethe_hessian, components
from lesc.support.arrays import Ints, tally

LEAST_ITEMS = 50  # Among fewer, pairs that look alike can pass for random ones.
FAR_MORE = 1.5
MOST_UNMATCHED = 0.75  # Beyond this share of the items, a survey is taken for a search for duplicates.
PATHS_SAMPLED = 2e6  # Of two pairs each.


def _has_random_cycles(survey: Survey) -> bool:
    """Return whether its triangles and squares are as in a random graph with its degrees."""
    n = survey.n
    degrees = survey.degrees.astype(float)
    starts, neighbour, _, _ = survey.graph
    asked = csr_array((np.ones(len(neighbour)), neighbour, starts), (n, n))
    sampled = min(int(np.ceil(n * PATHS_SAMPLED / (degrees @ degrees))), n)
    common_partners = asked[:sampled] @ asked
    common_partners.setdiag(0)
    half_edges = slice(starts[sampled])
    triangles = common_partners[survey.owner[half_edges], neighbour[half_edges]]

    # Among pairs that look alike, those that are called the same lie in more triangles.
    says_same = survey.votes[half_edges] > 0
    by_chance = triangles.std() * says_same.std() / np.sqrt(len(says_same) / 2)
    if np.cov(triangles, says_same)[0, 1] > 4 * by_chance:
        return False
    found = triangles.sum() / 6 + common_partners.data @ (common_partners.data - 1) / 8
    branching = degrees @ (degrees - 1) / degrees.sum()
    expected = (branching**3 / 6 + branching**4 / 8) * sampled / n
    return bool(abs(found - expected) < expected / 4 + 3 * np.sqrt(expected))


def _has_random_matches(survey: Survey) -> bool:
    """Return whether some items lack a "same", as chance would have it, but not nearly all.

    Lists of matches to check are often padded with random pairs. Each item then has its match, or few do.
    """
    says_same = survey.votes > 0
    unmatched = np.sum(tally(survey.owner, says_same, survey.n) == 0)
    by_chance = np.sum((1 - says_same.mean()) ** survey.degrees)
    return bool(by_chance / FAR_MORE - 2 <= unmatched <= MOST_UNMATCHED * survey.n)


def _is_blind(survey: Survey) -> bool:
    degrees = survey.degrees
    if survey.n < LEAST_ITEMS or survey.cycles < LEAST_CYCLES * survey.n:
        return False
    # No rule of likeness gives every item as many partners, unless it asks within separate blocks.
    if degrees.min() == degrees.max() and survey.component.max() == 0:
        return True
    has_hubs = degrees.var() > FAR_MORE * degrees.mean()
    return not has_hubs and _has_random_matches(survey) and _has_random_cycles(survey)


def shows_fragments(survey: Survey, labels: Ints, k: int | None) -> bool:
    """Return whether the design is blind, and too sparse to show which groups of items belong together.

    If k is given, groups that no "same" links have been joined.
    That is guesswork unless the answers show most of the k clusters.
    """
    is_link = survey.inside(labels) & (survey.votes > 0)
    links = survey.owner[is_link], survey.graph.neighbour[is_link]
    groups = components.tied(survey.n, *links, survey.known) if k else labels
    sizes = np.bincount(groups).astype(float)
    share_of_all_pairs = sizes @ (sizes - 1) / (survey.n * (survey.n - 1))
    if is_link.mean() <= FAR_MORE * share_of_all_pairs or not _is_blind(survey):
        return False
    return k is None or bethe_hessian.count_clusters(survey.evidence, min(k, 12)) <= k / 2
