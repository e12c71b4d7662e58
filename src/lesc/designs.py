"""Which pairs are asked about. A design is two arrays: the left and the right element of each pair."""

import numpy as np

from lesc.arrays import Ints

Pairs = tuple[Ints, Ints]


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
    left, right = np.triu_indices(anchors, k=1, m=n)
    return left, right


def anchored_queries(n: int, anchors: int) -> int:
    return anchors * (anchors - 1) // 2 + anchors * (n - anchors)


def random_pairs(n: int, m: int, rng: np.random.Generator) -> Pairs:
    """m distinct pairs, drawn uniformly."""
    # Pair number t joins element t mod n with the one 1 + t div n places on: each pair has one number.
    steps, left = np.divmod(rng.choice(n * (n - 1) // 2, size=m, replace=False, shuffle=False), n)
    right = left + steps + 1
    right -= n * (right >= n)
    return left, right


def independent_pairs(n: int, m: int, rng: np.random.Generator) -> Pairs:
    """Theorem 8's design: m uniform pairs, drawn independently, so that one may recur."""
    left = rng.integers(n, size=m)
    return left, (left + rng.integers(1, n, size=m)) % n


def stars(sizes: Ints) -> Pairs:
    """Consecutive groups of these sizes, each with its first element (left) compared to the others."""
    hubs = np.repeat(np.cumsum(sizes) - sizes, sizes)
    leaves = np.flatnonzero(hubs != np.arange(len(hubs)))
    return hubs[leaves], leaves
