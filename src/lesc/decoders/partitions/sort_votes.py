"""A second look at each card, with each sort as one vote on where it belongs.

The decoder takes a sort's pairs as separate evidence. So twelve sorters against eight leave it in no doubt,
and a card that half put here and half there seems to belong with neither.
"""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.special import ndtr

from lesc.answers import Answers
from lesc.decoders.shared.labelling import Labelling
from lesc.support.arrays import Bools, Floats, Ints, tally


def _leads(answers: Answers, labels: Ints) -> tuple[Ints, Floats]:
    """Return each card's rival cluster, and the lead of its own over that, in standard errors.

    A sort's vote for a cluster is the share of that cluster's cards in the card's pile. Where it showed no
    other card of the card's own cluster, the vote for that is what the other clusters leave.
    """
    assert answers.sort is not None
    cards = np.r_[answers.left, answers.right]
    cluster = labels[np.r_[answers.right, answers.left]]
    count = int(labels.max()) + 1
    placements, placement = np.unique(
        np.tile(answers.sort, 2) * np.int64(answers.n) + cards, return_inverse=True
    )
    cells, cell = np.unique(placement * count + cluster, return_inverse=True)
    vote = tally(cell, np.tile(answers.value, 2)) / np.bincount(cell)
    placement, cluster = np.divmod(cells, count)
    card = placements % answers.n
    is_own = cluster == labels[card[placement]]

    for_others = csr_array((vote * ~is_own, (card[placement], cluster)), (answers.n, count))
    rival = np.where(for_others.sum(axis=1) > 0, for_others.argmax(axis=1), -1)
    is_rival = cluster == rival[card[placement]]
    strongest = coo_array((vote, (placement, cluster))).max(axis=1).toarray().ravel()
    shows_own = tally(placement, is_own) > 0
    for_own = np.where(shows_own, tally(placement, vote * is_own), 1 - strongest)
    lead = for_own - tally(placement, vote * is_rival)
    counted = shows_own | (tally(placement, is_rival) > 0)

    total, squares, votes = (tally(card, counted * each, answers.n) for each in (lead, lead**2, 1))
    spread = np.sqrt(np.maximum(squares - total**2 / np.maximum(votes, 1), 1e-9))
    return rival, np.where(rival >= 0, total / spread, np.inf)


def moved(answers: Answers, labels: Ints, held: Bools, k: int | None) -> Ints:
    """Move each card that more sorts put with another cluster, unless it is `held`. A given k is kept."""
    rival, lead = _leads(answers, labels)
    moves = (lead < 0) & ~held
    is_left_empty = np.bincount(labels, ~moves) == 0
    moves &= ~is_left_empty[rival] & ~(is_left_empty[labels] & (k is not None))
    return np.unique(np.where(moves, rival, labels), return_inverse=True)[1]


def capped(answers: Answers, labelling: Labelling, held: Bools, k: int | None) -> Labelling:
    """Return the labelling, with no card surer than its sorters' votes, unless it is `held`."""
    _, lead = _leads(answers, labelling.labels)
    most = np.where(held, 1, np.maximum(ndtr(lead), 1 / (k or answers.n)))
    return replace(labelling, confidence=np.minimum(labelling.confidence, most))
