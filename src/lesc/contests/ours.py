"""The decoders and designs that a config can name.

A decoder is called as a user's is, and its keywords are its options. Each imports its own module, since
every start of the workflow reads this list.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lesc import designs
from lesc.answers import Answers
from lesc.decoders.shared.posterior import MAX_ITERATIONS, TOLERANCE
from lesc.support.arrays import Ints, Prior


class Decoder(NamedTuple):
    decode: Callable[..., Ints]
    label: str
    query: str
    design: str


class Design(NamedTuple):
    pairs: Callable[[int, int, np.random.Generator], designs.Pairs]
    label: str


def _algorithm2(answers: Answers, prior: Prior, q: float) -> Ints:
    from lesc.decoders import algorithm2

    return algorithm2.decode(answers, prior, q)


def _and_bp(
    answers: Answers, prior: Prior, q: float, tolerance: float = TOLERANCE, max_sweeps: int = MAX_ITERATIONS
) -> Ints:
    from lesc.decoders import and_bp

    return and_bp.decode(answers, len(prior), prior, q, tolerance, max_sweeps).labels


def _and_crowd(answers: Answers, prior: Prior, _q: float) -> Ints:
    """As in `lesc decode`, it is told only the number of labels."""
    from lesc.decoders import and_crowd

    return and_crowd.decode(answers, len(prior)).labelling.labels


def _spectral(answers: Answers, prior: Prior, _q: float) -> Ints:
    from lesc.decoders import spectral

    return spectral.decode(answers, len(prior))


def _block_model(
    answers: Answers, prior: Prior, q: float, tolerance: float = TOLERANCE, max_sweeps: int = MAX_ITERATIONS
) -> Ints:
    from lesc.decoders import block_model

    return block_model.decode(answers, len(prior), prior, q, tolerance, max_sweeps).labels


def _clustering(answers: Answers, prior: Prior, _q: float) -> Ints:
    """As in `lesc decode`, it is told only the number of labels, and orders the items by their answers."""
    from lesc.crowd.ordering import Ordered
    from lesc.decoders import clustering

    ordered = Ordered.of(answers, list(map(str, range(answers.n))), None)
    return clustering.decode(ordered.answers, len(prior)).labels[ordered.item]


def _closure(answers: Answers, _prior: Prior, _q: float) -> Ints:
    from lesc.decoders import closure

    return closure.decode(answers)


def _anchors_in(answers: Answers) -> int:
    return int(np.minimum(answers.left, answers.right).max()) + 1


def _algorithm1(answers: Answers, prior: Prior, q: float) -> Ints:
    from lesc.decoders import algorithm1

    return algorithm1.decode(answers, _anchors_in(answers), prior, q)


def _anchors(answers: Answers, prior: Prior, q: float) -> Ints:
    from lesc.decoders import algorithm1

    return algorithm1.decode_at_its_best(answers, _anchors_in(answers), prior, q)


def _with_anchors(n: int, degree: int, _rng: np.random.Generator) -> designs.Pairs:
    return designs.anchored(n, designs.anchors_within(n, n * degree // 2))


DECODERS = {
    "algorithm2": Decoder(_algorithm2, "Algorithm 2", "and", "ring"),
    "and_bp": Decoder(_and_bp, "Belief propagation", "and", "ring"),
    "and_crowd": Decoder(_and_crowd, "Belief propagation, workers learnt", "and", "ring"),
    "spectral": Decoder(_spectral, "Spectral clustering", "same", "random"),
    "block_model": Decoder(_block_model, "Block model", "same", "random"),
    "clustering": Decoder(_clustering, "lesc's clustering", "same", "random"),
    "closure": Decoder(_closure, "Majority and closure", "same", "random"),
    "algorithm1": Decoder(_algorithm1, "Algorithm 1", "same", "anchors"),
    "anchors": Decoder(_anchors, "Anchors' vote", "same", "anchors"),
}
DESIGNS = {
    "ring": Design(designs.ring, "the ring"),
    "regular": Design(designs.random_regular, "a random regular graph"),
    "random": Design(designs.random_mean_degree, "random pairs"),
    "anchors": Design(_with_anchors, "anchors"),
}
OF_FIGURE_9 = {"and": "algorithm2", "same": "spectral"}
