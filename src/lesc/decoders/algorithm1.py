"""The paper's Algorithm 1: cluster a fully queried set S of anchors, then place the rest by vote."""

import numpy as np

from lesc.answers import Answers
from lesc.support.arrays import Bools, Floats, Ints, Prior


def threshold(anchors: int, prior: Prior, q: float) -> float:
    """θ = (|S| − 2)·(2q(1−q) + min(pᵢ + pⱼ)·(1−2q)²/2), rounded so that an exact integer stays one.

    >>> threshold(10, [0.5, 0.5], 0)
    4.0
    """
    closest = float(np.sort(prior)[:2].sum())
    return round((anchors - 2) * (2 * q * (1 - q) + closest * (1 - 2 * q) ** 2 / 2), 9)


def _components(linked: Bools) -> Ints:
    """Number the connected components. At these sizes SciPy's routine spends longer checking its input."""
    root = np.arange(len(linked), dtype=np.min_scalar_type(len(linked)))
    while True:
        lowest = np.where(linked, root, root[:, None]).min(axis=1)
        if np.array_equal(lowest, root):
            return (np.cumsum(root == np.arange(len(root))) - 1)[root]
        root = lowest[lowest]


def same_shares(answers: Answers, anchors: int, prior: Prior, q: float) -> tuple[Ints, Floats]:
    """The first stage's clusters of S, and each element's share of "same" answers with each cluster.

    S is the first `anchors` elements, and the answers must hold each pair that touches S once,
    with a member of S on the left.
    """
    same = np.zeros((anchors, answers.n), dtype=np.float32)  # Its sums are exact up to 2²⁴.
    same[answers.left, answers.right] = answers.value
    within = same[:, :anchors] + same[:, :anchors].T
    same[:, :anchors] = within
    totals = within.sum(axis=1)
    # Z(u, v) = Σ XOR(Y(u, z), Y(v, z)) = totals(u) + totals(v) − 2·(Y·Y + Y), in place.
    # The last term takes z = u and z = v out of the sum.
    disagreements = within @ within.T
    disagreements += within
    disagreements *= -2
    disagreements += totals
    disagreements += totals[:, None]
    clusters = _components(disagreements <= np.floor(threshold(anchors, prior, q)))
    members = (clusters == np.arange(clusters.max() + 1)[:, None]).astype(np.float32)
    return clusters, (members @ same).T / np.bincount(clusters)


def decode(answers: Answers, anchors: int, prior: Prior, q: float) -> Ints:
    """Clusters, as many as the first stage finds; the algorithm has failed if that is not k.

    The clusters are frozen after the first stage. Each other element joins the one with its highest share
    of "same" answers, since the printed rule (a share of ½ or more) can give it none, or several.

    Theorem 9 is about this decoder.

    >>> answers = Answers(4, *np.array([[0, 0, 0, 1, 1, 2], [1, 2, 3, 2, 3, 3], [1, 0, 0, 0, 0, 1]]))
    >>> decode(answers, 4, [0.5, 0.5], 0).tolist()
    [0, 0, 1, 1]
    """
    of_anchors, shares = same_shares(answers, anchors, prior, q)
    return np.concatenate([of_anchors, shares[anchors:].argmax(axis=1)])
