"""Belief propagation for XOR answers: Theorem 3's scheme with a decoder that can be run.

It works on likelihood ratios in float32, with a layered schedule, and on `LANES` words at once, one in
each lane of the processor's vectors.
"""

from typing import NamedTuple

import numpy as np

from lesc.support.arrays import Bools, Floats, Ints
from lesc.support.compiled import kernel

LANES = 32
ROW = np.dtype([("lanes", np.float32, LANES)])


class Queries(NamedTuple):
    """Query j asks for the XOR of the labels of `members[starts[j]:starts[j + 1]]`."""

    n: int
    starts: Ints
    members: Ints

    def ask(self, labels: Bools) -> Bools:
        """The answers (columns) for each labelling (row)."""
        running = np.logical_xor.accumulate(labels[:, self.members], axis=1)
        running = np.pad(running, ((0, 0), (1, 0)))
        return running[:, self.starts[1:]] ^ running[:, self.starts[:-1]]


@kernel(error_model="numpy")
def _update(starts: Ints, members: Ints, signs: Floats, odds: Floats, factors: Floats, sure: float) -> None:
    """Visit each query once. `odds` are P(0)/P(1): the prior's times one of `factors` per query."""
    one, lanes, room = np.float32(1), np.uint64(LANES), np.diff(starts).max() * LANES
    cavity, soft = np.empty(room, np.float32), np.empty(room, np.float32)
    ahead, behind = np.empty(room + LANES, np.float32), np.empty(room + LANES, np.float32)
    # A query's rows are gathered into one stretch, since the compiler vectorises only long, plain loops.
    rows, gathered, flat = odds.view(ROW).ravel(), cavity.view(ROW), factors.ravel()
    for query in range(len(starts) - 1):
        first, size = np.uint64(starts[query]), np.uint64(starts[query + 1] - starts[query])
        if size == 0:  # All its members cancelled.
            continue
        offset, length = first * lanes, size * lanes
        for j in range(size):
            gathered[j] = rows[members[first + j]]
        for at in range(length):
            cavity[at] /= flat[offset + at]
            soft[at] = (cavity[at] - one) / (cavity[at] + one)
        for lane in range(lanes):
            ahead[lane], behind[length - lanes + lane] = signs[query, lane] * np.float32(sure), one
        for at in range(length):
            ahead[at + lanes] = ahead[at] * soft[at]
        for back in range(lanes, length):
            to = length - np.uint64(1) - back
            behind[to] = behind[to + lanes] * soft[to + lanes]
        for at in range(length):
            others = ahead[at] * behind[at]
            flat[offset + at] = (one + others) / (one - others)
            cavity[at] *= flat[offset + at]
        for j in range(size):
            rows[members[first + j]] = gathered[j]


@kernel()
def _unsatisfied(starts: Ints, members: Ints, answers: Ints, odds: Floats, guess: Ints) -> int:
    """Put the best guess in `guess`, a bit per lane, and return the lanes that contradict an answer."""
    for element in range(len(odds)):
        bits = np.uint32(0)
        for lane in range(LANES):
            bits |= np.uint32(odds[element, lane] < 1) << np.uint32(lane)
        guess[element] = bits
    lanes = 0
    for query in range(len(starts) - 1):
        parity = answers[query]
        for edge in range(starts[query], starts[query + 1]):
            parity ^= guess[members[edge]]
        lanes |= parity
    return lanes


def decode(queries: Queries, answers: Bools, p: float | Floats, max_sweeps: int = 100) -> tuple[Bools, Bools]:
    """The labels for each row of `answers`, and whether they reproduce those answers.

    `p` is the prior of label 1, for all rows or for each.

    The method is Gallager's (1962), on a syndrome.

    >>> chain = Queries(3, np.array([0, 2, 4]), np.array([0, 1, 1, 2]))
    >>> decode(chain, np.array([[True, False]]), 0.1)[0].tolist()
    [[True, False, False]]
    """
    n, starts, members = queries.n, queries.starts.astype(np.int64), queries.members.astype(np.uint32)
    # Factors are capped so that an element's product of them stays within float32.
    cap = min(1e6, 1e28 ** (1 / np.bincount(members).max(initial=1)))
    prior_odds = np.broadcast_to(np.clip((1 - p) / np.maximum(p, 1e-9), 1e-9, 1e9), len(answers))
    labels, converged = np.zeros((len(answers), n), bool), np.zeros(len(answers), bool)
    lanes = np.arange(LANES, dtype=np.uint32)
    for first in range(0, len(answers), LANES):
        words = min(LANES, len(answers) - first)
        batch = np.zeros((len(starts) - 1, LANES), bool)
        batch[:, :words] = answers[first : first + words].T
        packed, signs = (
            np.packbits(batch, axis=1, bitorder="little").view("<u4").ravel(),
            1 - 2 * batch.astype(np.float32),
        )
        odds, factors = np.ones((n, LANES), np.float32), np.ones((len(members), LANES), np.float32)
        odds[:, :words] = prior_odds[first : first + words]
        guess, result, pending = np.empty(n, np.uint32), np.zeros(n, np.uint32), (1 << words) - 1
        for _ in range(max_sweeps):
            _update(starts, members, signs, odds, factors, (cap - 1) / (cap + 1))
            unsatisfied = _unsatisfied(starts, members, packed, odds, guess)
            result ^= (result ^ guess) & np.uint32(pending)  # A word keeps the first guess that fits.
            pending &= int(unsatisfied)
            if not pending:
                break
        labels[first : first + words] = (result >> lanes[:words, None]) & 1
        converged[first : first + words] = (pending >> lanes[:words]) & 1 == 0
    return labels, converged
