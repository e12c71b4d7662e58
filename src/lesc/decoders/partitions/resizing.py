"""Bringing any labelling to the number of clusters that the user has given, with the least expected harm."""

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit

from lesc.decoders.partitions import moves
from lesc.decoders.partitions.candidates import JOINED_ABOVE
from lesc.decoders.partitions.pair_prior import PairPrior
from lesc.decoders.partitions.survey import Survey
from lesc.decoders.shared.labelling import renumbered
from lesc.support.arrays import Bools, Floats, Ints, tally


def _mergers(totals: list[csr_array], sizes: Ints, held: Bools, k: int) -> Ints:
    """Return each cluster's new label, after up to half of the mergers that are needed.

    They are those expected to join the fewest pairs wrongly. `totals` holds three sums between each two
    clusters: the answers' log-odds, the prior's log-odds and the pairs asked.
    """
    (evidence, priors, pairs), by_size = totals, np.argsort(sizes, kind="stable")
    # Clusters that were compared can merge, and so can any that are near each other in size.
    near_in_size = [[by_size[:-step], by_size[step:]] for step in (1, 2, 3)]
    first, second = np.hstack([pairs.tocoo().coords, *near_in_size])
    compared = pairs[first, second]
    log_odds = evidence[first, second] + priors[first, second] / np.maximum(compared, 1)
    chance = np.where(compared, expit(log_odds), 1 / len(sizes))
    # The candidate kept these apart, so no merger counts as a gain.
    harm = sizes[first] * sizes[second] * np.maximum(JOINED_ABOVE - chance, 0.05)
    order = np.argsort(harm, kind="stable")
    order = order[~(held[first] & held[second])[order]]
    target, busy, wanted = np.arange(len(sizes)), set[int](), (len(sizes) - k + 1) // 2
    mildest = order[: 2 * wanted]
    for kept, joined in zip(first[mildest].tolist(), second[mildest].tolist(), strict=True):
        if len(busy) < 2 * wanted and not busy & {kept, joined}:
            target[joined] = kept
            busy |= {kept, joined}
    return renumbered(target)


def _contracted(totals: csr_array, target: Ints) -> csr_array:
    """Return the sums between clusters, after each has joined its `target`."""
    entries = totals.tocoo()
    return moves.sums_between(target[entries.row], target[entries.col], entries.data, target.max() + 1)


def _set_apart_loosest(survey: Survey, weight: Floats, labels: Ints, count: int) -> Ints:
    """Give so many of the items that are least tied to their clusters a cluster each."""
    ties = tally(survey.owner, weight * survey.inside(labels), survey.n)
    order = np.lexsort((ties, survey.held))
    firmest = order[::-1][np.unique(labels[order[::-1]], return_index=True)[1]]
    loosest = order[~np.isin(order, firmest) & ~survey.held[order]][:count]
    labels = labels.copy()
    labels[loosest] = labels.max() + 1 + np.arange(len(loosest))
    return labels


def to_clusters(survey: Survey, labels: Ints, k: int) -> Ints:
    """Return labels with k clusters, or as near to that as the known labels allow."""
    if labels.max() + 1 == k:
        return labels
    inside = survey.inside(labels)
    weight = survey.log_odds(inside)
    if labels.max() >= k:
        prior = PairPrior(survey).fit(inside, steps=6)
        totals = [
            moves.between_clusters(survey, each, labels) for each in (weight, prior, np.ones(len(prior)))
        ]
        while labels.max() >= k:
            target = _mergers(totals, np.bincount(labels), np.bincount(labels, survey.held) > 0, k)
            labels, totals = target[labels], [_contracted(each, target) for each in totals]
    return _set_apart_loosest(survey, weight, labels, k - 1 - labels.max())
