"""An order of the items that depends on their answers alone."""

from collections.abc import Sequence

import numpy as np

from lesc.answers import Answers
from lesc.support.arrays import Ints
from lesc.support.compiled import kernel

LEAST_ROUNDS = 8
WORK = 2e7  # The answers that all rounds may visit. A long chain of like answers would need n/2 rounds.


def _mixed(values: np.ndarray) -> np.ndarray:
    """Return a hash of each value. It is SplitMix64's."""
    mixed = values.astype(np.uint64) + np.uint64(1)
    for factor in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        mixed ^= mixed >> np.uint64(29)
        mixed *= np.uint64(factor)
    return mixed


def hashed(count: int, contents: np.ndarray, *owners: Ints) -> np.ndarray:
    """Return a hash of each owner's contents, in whatever order they come."""
    mixed = _mixed(contents)
    sums = np.zeros(count, np.uint64)
    for owner in owners:
        np.add.at(sums, owner, mixed)
    return sums


def _colours(answers: Answers, known: Ints | None) -> np.ndarray:
    """Return a number for each item, which two share only if the answers do not tell them apart.

    This is colour refinement: in each round, an item takes in the colours of its partners and its workers.
    """
    colours = np.zeros(answers.n, np.uint64)
    if known is not None:
        colours = _mixed(np.bincount(known + 1)[known + 1] * (known >= 0))
    givers = [column for column in (answers.worker, answers.sort) if column is not None]
    values = _mixed(answers.value)
    distinct = 0
    for _ in range(max(LEAST_ROUNDS, int(WORK / len(answers)))):
        contents = colours[answers.left] + colours[answers.right] + values
        for giver in givers:
            contents += hashed(int(giver.max()) + 1, contents, giver)[giver]
        colours = _mixed(colours + hashed(answers.n, contents, answers.left, answers.right))
        before = distinct
        distinct = 1 + int(np.count_nonzero(np.diff(np.sort(colours))))
        if distinct in (before, answers.n):
            break
    return colours


@kernel()
def _depth_first(starts: Ints, neighbour: Ints) -> Ints:
    """Return when each item is reached, by a search that always takes the first item that it may."""
    n = len(starts) - 1
    reached = np.full(n, -1)
    stack = list(range(n - 1, -1, -1))
    count = 0
    while stack:
        item = stack.pop()
        if reached[item] < 0:
            reached[item] = count
            count += 1
            for edge in range(starts[item + 1] - 1, starts[item] - 1, -1):
                stack.append(neighbour[edge])
    return reached


def ranks(order: Ints) -> Ints:
    """Return each thing's place in this order of them."""
    places = np.empty(len(order), np.int32)
    places[order] = np.arange(len(order))
    return places


def _along_the_pairs(answers: Answers, tied: Ints) -> Ints:
    """Return when each of these items is reached along the pairs among them, "same" answers first."""
    place = np.full(answers.n, -1)
    place[tied] = np.arange(len(tied))
    among = answers.subset(np.flatnonzero((place[answers.left] >= 0) & (place[answers.right] >= 0)))
    owner = place[np.r_[among.left, among.right]]
    neighbour = place[np.r_[among.right, among.left]]
    is_different = 1 - np.tile(among.value, 2)
    edges = np.argsort((2 * owner + is_different) * len(tied) + neighbour)
    starts = np.append(0, np.cumsum(np.bincount(owner, minlength=len(tied))))
    return _depth_first(starts, neighbour[edges])


def of(answers: Answers, names: Sequence[str], known: Ints | None) -> Ints:
    """Return each item's place. Names only choose among items that the answers cannot tell apart.

    Where two parts of a survey mirror each other, the choice of one item settles its partners' places too.
    So the answers come out alike, whichever was chosen.
    """
    colours = _colours(answers, known)
    order = np.argsort(colours)
    is_like_next = np.diff(colours[order]) == 0
    is_tied = np.append(is_like_next, False) | np.append(False, is_like_next)
    if is_tied.any():
        tied = np.array(sorted(order[is_tied].tolist(), key=names.__getitem__))
        tied = tied[np.argsort(colours[tied], kind="stable")]
        order[is_tied] = tied[np.lexsort((_along_the_pairs(answers, tied), colours[tied]))]
        # A sampler that meets many like items in a row moves them all the same way.
        order = np.random.default_rng(0).permutation(order)
    return ranks(order)
