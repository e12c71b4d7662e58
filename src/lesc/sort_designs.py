"""Questions that show several elements at once, with pairs repeated as little as a search finds."""

import numpy as np

from lesc.support.arrays import Floats, Ints
from lesc.support.compiled import kernel

LEAST_WORK, MOST_WORK = 1e8, 3e9  # In looks at an element's questions.
STEPS_AT_ONCE = 20_000


@kernel()
def _meetings(
    element: int,
    question: int,
    leaving: int,
    slots: Ints,
    starts: Ints,
    seats: Ints,
    asked_in: Ints,
    marks: Ints,
) -> int:
    """How often the element meets the question's others elsewhere, with the slot `leaving` given up by it."""
    for seat in seats[element]:
        marks[asked_in[seat]] = seat != leaving
    met = 0
    for slot in range(starts[question], starts[question + 1]):
        if slots[slot] >= 0:
            for seat in seats[slots[slot]]:
                met += marks[asked_in[seat]] * (slots[seat] >= 0)
    for seat in seats[element]:
        marks[asked_in[seat]] = 0
    return met


@kernel()
def _swap(slots: Ints, starts: Ints, seats: Ints, asked_in: Ints, tries: Ints, slack: Floats) -> int:
    """Try these swaps of two slots' elements. Returns how many of the first slots were in a repeated pair."""
    marks, troubled = np.zeros(len(starts), np.int64), 0
    for step in range(len(tries)):
        a, b = tries[step, 0], tries[step, 1]
        u, v, here, there = slots[a], slots[b], asked_in[a], asked_in[b]
        slots[a] = slots[b] = -1
        before = _meetings(u, here, a, slots, starts, seats, asked_in, marks)
        troubled += before > 0
        allowed = before > 0 or slack[step] == np.inf
        for seat in range(seats.shape[1]):
            allowed &= asked_in[seats[u, seat]] != there and asked_in[seats[v, seat]] != here
        if allowed:
            before += _meetings(v, there, b, slots, starts, seats, asked_in, marks)
            after = _meetings(u, there, a, slots, starts, seats, asked_in, marks)
            after += _meetings(v, here, b, slots, starts, seats, asked_in, marks)
            if after <= before + slack[step]:
                for seat in range(seats.shape[1]):
                    if seats[u, seat] == a:
                        seats[u, seat] = b
                    if seats[v, seat] == b:
                        seats[v, seat] = a
                u, v = v, u
        slots[a], slots[b] = u, v
    return troubled


def sorts(n: int, size: int, degree: int, rng: np.random.Generator) -> tuple[Ints, Ints]:
    """The question and the element of each row. If size does not divide n·degree, some questions are smaller.

    >>> question, element = sorts(9, 3, 4, np.random.default_rng(0))
    >>> np.bincount(question).tolist() == [3] * 12, np.bincount(element).tolist() == [4] * 9
    (True, True)
    """
    total = n * degree
    count = -(-total // size)
    sizes = total // count + (np.arange(count) < total % count)
    starts, asked_in = np.append(0, np.cumsum(sizes)), np.repeat(np.arange(count), sizes)
    # The same order over and over puts no element twice into a question. Swaps keep that so.
    slots, seats = np.tile(np.arange(n), degree), np.arange(total).reshape(degree, n).T.copy()
    steps = max(total, STEPS_AT_ONCE)
    passes = max(
        int(np.clip(100 * total * size * degree, LEAST_WORK, MOST_WORK) / (steps * size * degree)), 3
    )
    for done in range(passes):
        tries = np.column_stack([np.resize(rng.permutation(total), steps), rng.integers(total, size=steps)])
        heat = 0.3 * max(1 - 1.2 * done / passes, 0)
        slack = (
            heat * rng.exponential(size=steps) if done else np.full(steps, np.inf)
        )  # The first pass shuffles.
        if not _swap(slots, starts, seats, asked_in, tries, slack) and done:
            break
    return asked_in, slots
