"""Belief propagation for XOR answers: Theorem 3's scheme with a decoder that can be run.

It works on likelihood ratios in float32, with a layered schedule, and on `LANES` words at once, one in
each lane of the processor's vectors.
"""

from typing import Any, NamedTuple

import numpy as np

from lesc.support.arrays import Bools, Floats, Ints
from lesc.support.compiled import kernel, prefetch
from lesc.support.lanes import LANES, clip, load, store

LOOK_AHEAD = 8
# Limits that keep float32 from rounding a factor to 0, and from overflowing for an element in many queries.
MOST_FACTOR, MOST_ODDS = 1e6, 1e31


class Queries(NamedTuple):
    """Query j asks for the XOR of the labels of `members[starts[j]:starts[j + 1]]`."""

    n: int
    starts: Ints
    members: Ints

    @classmethod
    def of(cls, design: Any) -> "Queries":
        """Convert a SciPy sparse 0/1 array with a row for each query, as `lesc.codes.xor_design` returns."""
        rows = design.tocsr()
        return cls(rows.shape[1], rows.indptr, rows.indices)

    def ask(self, labels: Bools) -> Bools:
        """Return the answers (columns) for each labelling (row)."""
        running = np.logical_xor.accumulate(labels[:, self.members], axis=1)
        running = np.pad(running, ((0, 0), (1, 0)))
        return running[:, self.starts[1:]] ^ running[:, self.starts[:-1]]


@kernel()
def _update(
    starts: Ints,
    members: Ints,
    signs: Floats,
    odds: Floats,
    factors: Floats,
    scratch: Floats,
    constants: Floats,
) -> None:
    """Visit each query once. `odds` are P(0)/P(1): the prior's times one of `factors` per query.

    `scratch` holds three rows for each member of a query.
    The rows of `constants` are 1, and the two limits of the odds.
    """
    one, least, most = load(constants, 0), load(constants, 1), load(constants, 2)
    for query in range(len(starts) - 1):
        first, ahead, behind = starts[query], load(signs, query), one
        for j in range(starts[query + 1] - first):
            prefetch(odds, members[min(first + j + LOOK_AHEAD, len(members) - 1)])
            cavity = load(odds, members[first + j]) / load(factors, first + j)
            soft = (cavity - one) / (cavity + one)
            store(scratch, 3 * j, cavity)
            store(scratch, 3 * j + 1, soft)
            store(scratch, 3 * j + 2, ahead)
            ahead = ahead * soft
        for j in range(starts[query + 1] - first - 1, -1, -1):
            others = load(scratch, 3 * j + 2) * behind
            factor = (one + others) / (one - others)
            store(factors, first + j, factor)
            store(odds, members[first + j], clip(load(scratch, 3 * j) * factor, least, most))
            behind = behind * load(scratch, 3 * j + 1)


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
    """Return the labels for each row of `answers`, and whether they reproduce those answers.

    `p` is the prior of label 1, for all rows or for each.

    The method is Gallager's (1962), on a syndrome.

    >>> chain = Queries(3, np.array([0, 2, 4]), np.array([0, 1, 1, 2]))
    >>> decode(chain, np.array([[True, False]]), 0.1)[0].tolist()
    [[True, False, False]]
    """
    n, starts, members = queries.n, queries.starts.astype(np.int64), queries.members.astype(np.uint32)
    constants = np.repeat(np.array([[1], [1 / MOST_ODDS], [MOST_ODDS]], np.float32), LANES, axis=1)
    prior_odds = np.broadcast_to(np.clip((1 - p) / np.maximum(p, 1e-9), 1e-9, 1e9), len(answers))
    labels, converged = np.zeros((len(answers), n), bool), np.zeros(len(answers), bool)
    lanes = np.arange(LANES, dtype=np.uint32)
    scratch = np.ones((3 * np.diff(starts).max(initial=0), LANES), np.float32)
    for first in range(0, len(answers), LANES):
        words = min(LANES, len(answers) - first)
        batch = np.zeros((len(starts) - 1, LANES), bool)
        batch[:, :words] = answers[first : first + words].T
        packed = np.packbits(batch, axis=1, bitorder="little").view("<u4").ravel()
        signs = (1 - 2 * batch.astype(np.float32)) * np.float32((MOST_FACTOR - 1) / (MOST_FACTOR + 1))
        odds, factors = np.ones((n, LANES), np.float32), np.ones((len(members), LANES), np.float32)
        odds[:, :words] = prior_odds[first : first + words]
        guess, result, pending = np.empty(n, np.uint32), np.zeros(n, np.uint32), (1 << words) - 1
        for _ in range(max_sweeps):
            _update(starts, members, signs, odds, factors, scratch, constants)
            unsatisfied = _unsatisfied(starts, members, packed, odds, guess)
            result ^= (result ^ guess) & np.uint32(pending)  # A word keeps the first guess that fits.
            pending &= int(unsatisfied)
            if not pending:
                break
        labels[first : first + words] = (result >> lanes[:words, None]) & 1
        converged[first : first + words] = (pending >> lanes[:words]) & 1 == 0
    return labels, converged
