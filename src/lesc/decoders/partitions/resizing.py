"""Bringing any labelling to the number of clusters that the user has given, with the least expected harm."""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from lesc.decoders.partitions.candidates import JOINED_ABOVE
from lesc.decoders.partitions.pair_prior import PairPrior
from lesc.decoders.partitions.survey import Survey
from lesc.decoders.shared.labelling import renumbered
from lesc.support.arrays import Bools, Floats, Ints, tally


class Links(NamedTuple):
    """Sums between each two clusters that were compared, both ways round."""

    clusters: int
    keys: Ints  # first · clusters + second, in rising order.
    sums: Floats  # Its rows are the answers' log-odds, the prior's log-odds and the pairs asked.

    @classmethod
    def between(cls, clusters: int, first: Ints, second: Ints, values: Floats) -> "Links":
        """Add up the `values` of the edges that join the same two clusters."""
        across = np.flatnonzero(first != second)
        keys, link = np.unique(
            first[across].astype(np.int64) * clusters + second[across], return_inverse=True
        )
        return cls(clusters, keys, np.array([tally(link, row[across], len(keys)) for row in values]))

    def contracted(self, target: Ints) -> "Links":
        """Return the links after each cluster has joined its `target`."""
        first, second = np.divmod(self.keys, self.clusters)
        return Links.between(int(target.max()) + 1, target[first], target[second], self.sums)

    def at(self, keys: Ints) -> Floats:
        """Return the sums for these keys. They are 0 where the two clusters were never compared."""
        place = np.searchsorted(self.keys, keys)
        is_linked = np.append(self.keys, -1)[place] == keys
        sums = np.zeros((len(self.sums), len(keys)))
        sums[:, is_linked] = self.sums[:, place[is_linked]]
        return sums


def _mergers(links: Links, sizes: Ints, held: Bools, k: int) -> Ints:
    """Return each cluster's new label, after up to half of the mergers that are needed.

    They are those expected to join the fewest pairs wrongly.
    """
    by_size = np.argsort(sizes, kind="stable")
    # Clusters that were compared can merge, and so can any that are near each other in size.
    near_in_size = np.concatenate([by_size[:-step] * links.clusters + by_size[step:] for step in (1, 2, 3)])
    first, second = np.divmod(np.concatenate([links.keys, near_in_size]), links.clusters)
    evidence, priors, compared = np.hstack([links.sums, links.at(near_in_size)])
    log_odds = evidence + priors / np.maximum(compared, 1)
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


def _set_apart_loosest(survey: Survey, weight: Floats, labels: Ints, count: int) -> Ints:
    """Give so many of the items that are least tied to their clusters a cluster each."""
    ties = tally(survey.owner, weight * survey.inside(labels), survey.n)
    order = np.lexsort((ties, survey.held))
    firmest = order[::-1][np.unique(labels[order[::-1]], return_index=True)[1]]
    loosest = order[~np.isin(order, firmest) & ~survey.held[order]][:count]
    labels = labels.copy()
    labels[loosest] = labels.max() + 1 + np.arange(len(loosest))
    return labels


def are_fragments(labels: Ints, k: int | None) -> bool:
    """Return whether the groups are so many that most are only pieces of the k clusters."""
    return k is not None and bool(labels.max() >= 3 * k)


def to_clusters(survey: Survey, labels: Ints, k: int) -> Ints:
    """Return labels with k clusters, or as near to that as the known labels allow."""
    if labels.max() + 1 == k:
        return labels
    inside = survey.inside(labels)
    weight = survey.log_odds(inside)
    if labels.max() >= k:
        prior = PairPrior(survey).fit(inside, steps=6)
        values = np.array([weight, prior, np.ones(len(prior))])
        links = Links.between(
            int(labels.max()) + 1, labels[survey.owner], labels[survey.graph.neighbour], values
        )
        while links.clusters > k:
            target = _mergers(links, np.bincount(labels), np.bincount(labels, survey.held) > 0, k)
            labels = target[labels]
            links = links.contracted(target)
    return _set_apart_loosest(survey, weight, labels, k - 1 - labels.max())
