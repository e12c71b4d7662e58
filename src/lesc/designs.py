"""Which pairs are asked about. A design is two arrays: the left and the right element of each pair."""

from bisect import bisect_right
from functools import partial

import numpy as np

from lesc.support.arrays import Ints

Pairs = tuple[Ints, Ints]


def pair_keys(n: int, left: Ints, right: Ints) -> Ints:
    """One number for each pair, whichever way round it is. `divmod(key, n)` gives it back."""
    return np.minimum(left, right).astype(np.int64, copy=False) * n + np.maximum(left, right)


def ring(n: int, d: int, rng: np.random.Generator) -> Pairs:
    """The paper's d-regular graph: a shuffled circle, with d/2 neighbours on each side.

    Nearer neighbours come first, so the first n·d'/2 pairs are the sub-ring of degree d'.
    """
    if d % 2 or not 0 <= d < n:
        raise ValueError(f"a ring on {n} elements needs an even degree below {n}, not {d}")
    circle = rng.permutation(n)
    ahead = np.lib.stride_tricks.sliding_window_view(np.concatenate([circle, circle]), n)
    return np.tile(circle, d // 2), ahead[1 : d // 2 + 1].ravel()


def anchored(n: int, anchors: int) -> Pairs:
    """Algorithm 1's design: every pair that includes one of the first `anchors` elements."""
    partners = n - 1 - np.arange(anchors)
    left = np.repeat(np.arange(anchors), partners)
    return left, np.arange(len(left)) + np.repeat(n - np.cumsum(partners), partners)


def anchored_queries(n: int, anchors: int) -> int:
    return anchors * (anchors - 1) // 2 + anchors * (n - anchors)


def anchors_within(n: int, queries: int) -> int:
    """The most anchors that so many queries pay for."""
    return bisect_right(range(n + 1), queries, key=partial(anchored_queries, n)) - 1


def random_pairs(n: int, m: int, rng: np.random.Generator) -> Pairs:
    """m distinct pairs, drawn uniformly."""
    # Pair number t joins element t mod n with the one 1 + t div n places on: each pair has one number.
    steps, left = np.divmod(rng.choice(n * (n - 1) // 2, size=m, replace=False, shuffle=False), n)
    right = left + steps + 1
    right -= n * (right >= n)
    return left, right


def random_mean_degree(n: int, d: int, rng: np.random.Generator) -> Pairs:
    """As many random pairs as a d-regular graph has."""
    return random_pairs(n, n * d // 2, rng)


def independent_pairs(n: int, m: int, rng: np.random.Generator) -> Pairs:
    """Theorem 8's design: m uniform pairs, drawn independently, so that one may recur."""
    left = rng.integers(n, size=m)
    return left, (left + rng.integers(1, n, size=m)) % n


def stars(sizes: Ints) -> Pairs:
    """Consecutive groups of these sizes, each with its first element (left) compared to the others."""
    hubs = np.repeat(np.cumsum(sizes) - sizes, sizes)
    leaves = np.flatnonzero(hubs != np.arange(len(hubs)))
    return hubs[leaves], leaves


def regular_degrees(n: int, most: int) -> list[int]:
    """The degrees up to `most` that a regular graph on n elements can have."""
    return [d for d in range(1, min(n - 1, most) + 1) if n * d % 2 == 0]


def random_regular(n: int, d: int, rng: np.random.Generator) -> Pairs:
    """A random graph with each element in d distinct pairs.

    Stubs are paired at random, and each loop or repeat is then switched with a sound pair. The result is
    close to uniform, though not exactly so.
    """
    if not 0 <= d < n or n * d % 2:
        raise ValueError(f"no graph on {n} elements has every degree {d}")
    if 2 * d >= n:  # Switches need room, which the complement has.
        asked = np.triu(np.ones((n, n), bool), 1)
        left, right = random_regular(n, n - 1 - d, rng)
        asked[left, right] = False
        left, right = np.nonzero(asked)
        return left, right

    key = partial(pair_keys, n)
    while True:  # On a tiny graph the switches can get stuck; then start again.
        keys = np.sort(key(*rng.permutation(np.repeat(np.arange(n), d)).reshape(2, -1)))
        for _ in range(500):
            keys.sort(kind="stable")  # The quick kind for what is nearly sorted.
            faulty = keys % (n + 1) == 0
            faulty[1:] |= keys[1:] == keys[:-1]
            if not faulty.any():
                return np.divmod(keys, n)
            bad = np.flatnonzero(faulty)
            other = rng.choice(len(keys), len(bad), replace=False)
            (a, b), (c, e) = np.divmod(keys[bad], n), np.divmod(keys[other], n)
            flip = rng.random(len(bad)) < 0.5
            new = np.array([key(a, np.where(flip, c, e)), key(b, np.where(flip, e, c))])
            taken = keys[np.minimum(np.searchsorted(keys, new), len(keys) - 1)] == new
            sound = ~(taken | (new % (n + 1) == 0)).any(axis=0) & ~faulty[other]
            keys[bad[sound]], keys[other[sound]] = new[:, sound]


def xor_ensemble(n: int, c: int, locality: int, rng: np.random.Generator) -> tuple[Ints, Ints]:
    """Theorem 3's queries: c sockets per element, shuffled and dealt Δ to a query.

    Returns where each query starts, and the members of all in turn. An element dealt twice cancels.
    """
    if n * c % locality:
        raise ValueError(f"Δ = {locality} does not divide nc = {n * c}")
    dealt = np.arange(n * c) // locality * n + rng.permutation(n * c) // c
    entries, times = np.unique(dealt, return_counts=True)
    query, members = np.divmod(entries[times % 2 == 1], n)
    return np.searchsorted(query, np.arange(n * c // locality + 1)), members
