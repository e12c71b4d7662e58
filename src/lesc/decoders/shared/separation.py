"""What the answers tie together, and what they leave apart."""

from dataclasses import replace

import numpy as np

from lesc.answers import Answers
from lesc.decoders import closure
from lesc.decoders.shared.labelling import Labelling, shares
from lesc.designs import pair_keys
from lesc.support.arrays import Ints, tally


def cohesion(answers: Answers, labels: Ints, component: Ints) -> tuple[float, float]:
    """The share of "same" among the answers within clusters, and of the elements that those tie to the
    largest piece of their cluster in their component.
    """
    within = answers.subset(np.flatnonzero(labels[answers.left] == labels[answers.right]))
    if not len(within):
        return 0.0, 0.0
    piece = closure.decode(within)
    _, cluster = np.unique(component.astype(np.int64) * (labels.max() + 1) + labels, return_inverse=True)
    largest = np.zeros(cluster.max() + 1, int)
    np.maximum.at(largest, cluster, np.bincount(piece)[piece])
    return float(within.value.mean()), float(largest.sum() / answers.n)


def without_divisions(answers: Answers, labels: Ints) -> Ints:
    """The few clusters, with those joined that are mostly called the same, the most often first.

    Where a cluster's items vary, a model can gain by dividing it, though the crowd sees one cluster.
    """
    while True:
        labels = np.unique(labels, return_inverse=True)[1]
        k = int(labels.max()) + 1
        cells = pair_keys(k, labels[answers.left], labels[answers.right])
        asked = np.bincount(cells, minlength=k * k)
        # Less two standard errors, so that a few answers join nothing.
        share = tally(cells, answers.value, k * k) / np.maximum(asked, 1) - 1 / np.sqrt(np.maximum(asked, 1))
        share[:: k + 1] = 0
        if share.max() <= 1 / 2:
            return labels
        kept, joined = divmod(int(share.argmax()), k)
        labels = np.where(labels == joined, kept, labels)


def apart(found: Labelling, k: int | None, component: Ints, known: Ints | None, by_shares: bool) -> Labelling:
    """No answer aligns separate components, so they share a label only if k leaves no other.

    With `by_shares` the labels are told apart by a given prior, so none is free to take.
    """
    if not component.any():
        return found
    by_size = np.argsort(np.argsort(-np.bincount(component), kind="stable"))[component]
    if known is not None:
        by_size = np.where(component == component[known.argmax()], 0, by_size + 1)
    labels, confidence = found.labels.copy(), found.confidence.copy()
    first = np.full(labels.max() + 1, by_size.max())
    np.minimum.at(first, labels, by_size)
    guests = np.flatnonzero(by_size > first[labels])
    _, piece, sizes = np.unique(
        by_size[guests] * len(first) + labels[guests], return_inverse=True, return_counts=True
    )
    unused = np.setdiff1d(np.arange(k or len(first) + len(sizes)), labels)
    if by_shares:
        unused = unused[:0]
    rank = np.argsort(np.argsort(-sizes, kind="stable"))[piece]
    rehoused = rank < len(unused)
    labels[guests[rehoused]] = unused[rank[rehoused]]
    guesses = guests if k is None or not rehoused.all() else guests[:0]
    confidence[guesses] = np.minimum(confidence[guesses], 1 / (k or len(first)))
    prior = shares(labels) if rehoused.any() else found.prior
    return replace(
        found,
        labels=labels,
        confidence=confidence,
        prior=prior,
        beliefs=None if rehoused.any() else found.beliefs,
    )
