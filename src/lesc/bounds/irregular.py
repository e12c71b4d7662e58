"""The degrees of an irregular XOR design, chosen by density evolution and linear programming.

The method is Richardson, Shokrollahi and Urbanke's (2001), with the size of a query held to Δ. The degrees
are given as the share of all (element, query) edges that belongs to elements of each degree in `DEGREES`.

A message of belief propagation is like the output of a binary symmetric channel of random quality. So its
density is a share for each quality on a grid. What falls between two is split so as to keep its entropy.
"""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog, minimize_scalar
from scipy.special import expit

from lesc.bounds.information import entropy
from lesc.support.arrays import Floats

DEGREES = np.arange(2, 31)
# The chance that a message is wrong: from useless to certain, and finest where it says least.
WRONG = np.append(expit(-16 * np.linspace(0, 1, 47) ** 2), 0)
ENTROPY = entropy(WRONG)
DECODED = 1e-3  # The share of the prior's entropy below which only the stability condition matters.
LEAST_FALL, MOST_FALL = 0.012, 0.1  # Of the entropy in an iteration. The first keeps the decoding short.
STABILITY = 0.8  # The growth of small errors in an iteration must be below 1; the rest is a margin.
ROUNDS = 3


class Degrees(NamedTuple):
    rate: float  # Queries per element.
    query_size: float  # The mean, of two neighbouring sizes.
    edge_shares: Floats


def _on_grid(wrong: Floats) -> Floats:
    """Return the density of a message that is wrong with this chance, along a new last axis."""
    position = np.interp(-entropy(wrong), -ENTROPY, np.arange(len(WRONG)))
    return np.maximum(1 - np.abs(position[..., None] - np.arange(len(WRONG))), 0)


@cache
def _combining_tables() -> tuple[Floats, Floats]:
    """Return the density that each two qualities give, when combined at a query and at an element."""
    first, second = WRONG[:, None], WRONG[None, :]
    disagree = first * (1 - second) + second * (1 - first)
    agreeing = _on_grid(first * second / (1 - disagree))
    disagreeing = _on_grid(first * (1 - second) / np.maximum(disagree, 1e-300))
    at_element = (1 - disagree)[..., None] * agreeing + disagree[..., None] * disagreeing
    return _on_grid(disagree).reshape(len(WRONG), -1), at_element.reshape(len(WRONG), -1)


def _iteration(message: Floats, prior: Floats, query_size: float) -> Floats:
    """Return the density of the next message from an element of each degree (row)."""
    at_query, at_element = _combining_tables()
    with_one_more = (message @ at_query).reshape(len(WRONG), -1)
    smaller = math.floor(query_size)
    on_larger = (query_size - smaller) * (smaller + 1) / query_size  # The share of the edges.
    from_query = message @ np.linalg.matrix_power(with_one_more, smaller - 2)
    from_query = (1 - on_larger) * from_query + on_larger * from_query @ with_one_more
    with_one_more = (from_query / from_query.sum() @ at_element).reshape(len(WRONG), -1)
    sent = [prior]
    for _ in DEGREES:
        sent.append(sent[-1] @ with_one_more)
    return np.array(sent[1:])


def _evolution(edge_shares: Floats, query_size: float, p: float, least_fall: float) -> Iterator[Floats]:
    """Yield the share of the entropy that each degree leaves, at each iteration of the decoding.

    The steps are evened out, so that the linear program sees every stage of the decoding. A long one is
    shortened, and one that falls by less than `least_fall` is helped on with some certain messages.
    """
    message = prior = _on_grid(np.array(p))
    while (before := message @ ENTROPY) > DECODED * prior @ ENTROPY:
        by_degree = _iteration(message, prior, query_size)
        yield (left := by_degree @ ENTROPY / before)
        fall = 1 - float(edge_shares @ left)
        if fall >= least_fall:
            message = message + min(1, MOST_FALL / fall) * (edge_shares @ by_degree - message)
        else:
            message = edge_shares @ by_degree * (1 - least_fall) / (1 - fall)
            message[-1] += 1 - message.sum()


def _most_of_degree_two(query_size: float, p: float) -> float:
    """Return the share of the edges at which small errors would neither grow nor die out."""
    return 1 / ((query_size - 1) * 2 * math.sqrt(p * (1 - p)))


def decodes(edge_shares: Floats, query_size: float, p: float) -> bool:
    """Return whether belief propagation drives the share of wrong labels to 0, as n grows.

    >>> three = (DEGREES == 3).astype(float)
    >>> decodes(three, 6, 0.083), decodes(three, 6, 0.085)
    (True, False)
    """
    falls = all(edge_shares @ left < 1 - 1e-5 for left in _evolution(edge_shares, query_size, p, 0))
    return bool(falls and edge_shares[0] < _most_of_degree_two(query_size, p))


def for_query_size(query_size: float, p: float) -> Degrees:
    """Return the degrees with the fewest queries of this size. The rate is infinite if none were found.

    An iteration is linear in the shares, given the message that it starts from. So each round solves a linear
    program on the messages of the last round's shares.
    """
    edge_shares = (DEGREES[-1] == DEGREES).astype(float)
    limits = [(0, STABILITY * _most_of_degree_two(query_size, p))] + [(0, 1)] * (len(DEGREES) - 1)
    for _ in range(ROUNDS):
        left = np.array(list(_evolution(edge_shares, query_size, p, LEAST_FALL)))
        most_left, every_degree = np.full(len(left), 1 - LEAST_FALL), np.ones((1, len(DEGREES)))
        solved = linprog(-1 / DEGREES, left, most_left, every_degree, 1, limits)
        if not solved.success:
            break
        edge_shares = solved.x
    rate = 1 / (query_size * edge_shares @ (1 / DEGREES))
    return Degrees(float(rate) if decodes(edge_shares, query_size, p) else math.inf, query_size, edge_shares)


def best_degrees(p: float, locality: int) -> Degrees:
    """Return the degrees with the fewest queries, of at most `locality` elements each."""
    if p >= 0.5:
        return Degrees(math.inf, locality, np.zeros(len(DEGREES)))
    tried = [for_query_size(locality, p)]

    def rate(log_size: float) -> float:
        tried.append(for_query_size(min(max(math.exp(log_size), 2), locality), p))
        return min(tried[-1].rate, 2 + log_size)  # Where nothing works, smaller queries are the way.

    minimize_scalar(rate, bounds=np.log([2, locality]), method="bounded", options=dict(xatol=0.08))
    return min(tried, key=lambda degrees: degrees.rate)
