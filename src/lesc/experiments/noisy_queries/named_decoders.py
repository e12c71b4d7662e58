"""Our decoders, as a config names them. Each is called as a user's is, and its keywords are its options."""

import numpy as np

from lesc.answers import Answers
from lesc.decoders import algorithm1 as by_anchors
from lesc.decoders import algorithm2 as by_counts
from lesc.decoders import anchor_vote
from lesc.decoders import and_bp as by_messages
from lesc.decoders import and_crowd as by_workers
from lesc.decoders import block_model as by_blocks
from lesc.decoders import spectral as by_eigenvectors
from lesc.decoders.shared.posterior import MAX_ITERATIONS, TOLERANCE
from lesc.support.arrays import Ints, Prior


def algorithm2(answers: Answers, prior: Prior, q: float) -> Ints:
    return by_counts.decode(answers, prior, q)


def and_bp(
    answers: Answers, prior: Prior, q: float, tolerance: float = TOLERANCE, max_sweeps: int = MAX_ITERATIONS
) -> Ints:
    return by_messages.decode(answers, len(prior), prior, q, tolerance, max_sweeps).labels


def and_crowd(answers: Answers, prior: Prior, _q: float) -> Ints:
    """As in `lesc decode`, it is told only the number of labels."""
    return by_workers.decode(answers, len(prior)).labelling.labels


def spectral(answers: Answers, prior: Prior, _q: float) -> Ints:
    return by_eigenvectors.decode(answers, len(prior))


def block_model(
    answers: Answers, prior: Prior, q: float, tolerance: float = TOLERANCE, max_sweeps: int = MAX_ITERATIONS
) -> Ints:
    return by_blocks.decode(answers, len(prior), prior, q, tolerance, max_sweeps).labels


def _anchors_in(answers: Answers) -> int:
    return int(np.minimum(answers.left, answers.right).max()) + 1


def algorithm1(answers: Answers, prior: Prior, q: float) -> Ints:
    return by_anchors.decode(answers, _anchors_in(answers), prior, q)


def anchors(answers: Answers, prior: Prior, q: float) -> Ints:
    """Only two clusters can be told apart by a majority."""
    if len(prior) == 2:
        return anchor_vote.decode(answers, _anchors_in(answers))
    return by_anchors.decode_with_all_elements(answers, _anchors_in(answers), prior, q)
