"""The paper's Algorithm 1: cluster a fully queried set S of anchors, then place the rest by vote."""

import math

import numpy as np

from lesc.answers import Answers
from lesc.decoders import anchor_vote
from lesc.support.arrays import Ints, Prior


def threshold(anchors: int, prior: Prior, q: float) -> float:
    """Return the first stage's threshold θ.

    θ = (|S| − 2)·(2q(1−q) + min(pᵢ + pⱼ)·(1−2q)²/2), rounded so that an exact integer stays one.

    >>> threshold(10, [0.5, 0.5], 0)
    4.0
    """
    closest = float(np.sort(prior)[:2].sum())
    return round((anchors - 2) * (2 * q * (1 - q) + closest * (1 - 2 * q) ** 2 / 2), 9)


def _first_stage(answers: Answers, anchors: int, prior: Prior, q: float) -> tuple[Ints, Ints]:
    """Return the clusters of S, and each element's answers with S as a row of bits.

    S is the first `anchors` elements, and the answers must hold each pair that touches S once.
    """
    from lesc.decoders.shared import bit_rows  # The bounds need only `threshold`, and no compiler.

    rows = np.zeros((answers.n, -(-anchors // 64)), np.uint64)
    lowest = np.arange(anchors)
    bit_rows.pack(
        *anchor_vote.ends(answers, anchors), answers.value.astype(np.int32, copy=False), anchors, rows
    )
    bit_rows.link(rows, math.floor(threshold(anchors, prior, q)), lowest)
    return (np.cumsum(lowest == np.arange(anchors)) - 1)[lowest], rows


def decode(answers: Answers, anchors: int, prior: Prior, q: float) -> Ints:
    r"""Return as many clusters as the first stage finds. The algorithm has failed if that is not k.

    Result: Algorithm 1 | alg:same_cluster | clustering by noisy same-cluster queries
    As printed: Choose a set S of items at random, and ask about every pair that has a member in S.

        1. For u and v in S, count as Z the other members of S about which their answers differ.
        2. Link u and v if $Z \le (|S|-2)\left(2q(1-q) + \frac12 (1-2q)^2 \min_{i \ne j}(p_i + p_j)\right)$.
           The connected parts are the clusters.
        3. Add each other item to a cluster if at least half of its answers with that cluster say "same".
    As evaluated: The last step can give an item no cluster or several. So it joins the one with its highest
        share of "same" answers, among the members of S. We count errors under the best matching of clusters
        to labels. The error is 1 if S does not fall into k clusters.
    Curves:
        fig06 | q = {q:g} | simulations/algorithm1: percent_of_pairs error ci_low ci_high size queries
    Tests: noisy_queries/test_paper_algorithms.py::test_algorithm1_against_the_pseudo_code
    Claims: algorithm2-beats-algorithm1 thm9-scaling

    >>> answers = Answers(4, *np.array([[0, 0, 0, 1, 1, 2], [1, 2, 3, 2, 3, 3], [1, 0, 0, 0, 0, 1]]))
    >>> decode(answers, 4, [0.5, 0.5], 0).tolist()
    [0, 0, 1, 1]
    """
    from lesc.decoders.shared import bit_rows

    of_anchors, rows = _first_stage(answers, anchors, prior, q)
    sizes = np.bincount(of_anchors)
    members = np.arange(anchors)
    masks = np.zeros((len(sizes), rows.shape[1]), np.uint64)
    of_others = np.empty(answers.n - anchors, int)
    bit_rows.pack(members, of_anchors, np.ones(anchors, np.int32), 0, masks)
    bit_rows.place(rows[anchors:], masks, sizes, of_others)
    return np.concatenate([of_anchors, of_others])


def decode_with_all_elements(answers: Answers, anchors: int, prior: Prior, q: float) -> Ints:
    """Run Algorithm 1 with one change of ours: Z is summed over all the elements, not only over S.

    The queries are the same. S then need only hold each label, and so can be about k times smaller.

    >>> answers = Answers(4, *np.array([[0, 0, 0, 1, 1], [1, 2, 3, 2, 3], [0, 1, 0, 0, 1]]))
    >>> decode_with_all_elements(answers, 2, [0.5, 0.5], 0).tolist()
    [0, 1, 0, 1]
    """
    from scipy.sparse.csgraph import connected_components

    signs = anchor_vote.votes(answers, anchors)
    np.fill_diagonal(signs, 0)  # Z for a pair leaves out the pair's own two elements.
    disagreements = (answers.n - 2 - signs.T @ signs) / 2
    count, of_anchors = connected_components(disagreements <= threshold(answers.n, prior, q))
    members = np.eye(count, dtype=np.float32)[of_anchors]
    return np.concatenate([of_anchors, (signs[anchors:] @ members / members.sum(axis=0)).argmax(axis=1)])


def decode_at_its_best(answers: Answers, anchors: int, prior: Prior, q: float) -> Ints:
    """Run the better of our two decoders for anchors. Only two clusters can be told apart by a majority."""
    if len(prior) == 2:
        return anchor_vote.decode(answers, anchors)
    return decode_with_all_elements(answers, anchors, prior, q)
