"""The error of belief propagation on a large random d-regular graph, without simulating one.

Such a graph is locally a tree, so a message is the prior times d − 1 independent factors, and only its
distribution, given the true label, need be followed. A query is given as channel[a, b, y]: the chance of
answer y for labels a and b.
"""

from collections.abc import Iterator
from functools import reduce

import numpy as np
from scipy import fft

from lesc.bounds.arguments import Range, bound, require
from lesc.bounds.doubling import repeat
from lesc.support.arrays import Floats, Prior, tally

LEAST_NOISE = 1e-9
REACH = 25.0  # Log-odds beyond this are certainty.
# Same-cluster answers cannot name clusters. A faint hint stands in for the spectral start, and dies out
# below the detectability threshold.
HINT = 0.1


def and_channel(k: int, q: float) -> Floats:
    """The paper's noisy AND query, as in Theorem 10.

    >>> and_channel(2, 0.1)[1, 1].tolist()
    [0.1, 0.9]
    """
    common = np.eye(k, dtype=int) * np.arange(k)
    return np.maximum(np.where(common[:, :, None] == np.arange(k), 1 - q, q / (k - 1)), LEAST_NOISE)


def same_channel(k: int, q: float) -> Floats:
    """The paper's noisy same-cluster query, as in Theorem 9.

    >>> same_channel(3, 0.1)[1, 2].tolist()
    [0.9, 0.1]
    """
    return np.maximum(np.where(np.eye(k)[:, :, None] == np.arange(2), 1 - q, q), LEAST_NOISE)


@bound()
def detectability_degree(k: int, q: float) -> float:
    """Return the Kesten–Stigum threshold for k equal clusters.

    Below this mean degree of random same-cluster queries, belief propagation does no better than chance.

    >>> detectability_degree(2, 0.25)
    4.0
    """
    same = (1 + (k - 2) * q) / k
    return k * k * same * (1 - same) / (1 - 2 * q) ** 2 if q != 0.5 else np.inf


def _two_labels(channel: Floats, prior: Floats, d: int) -> Iterator[float]:
    """The error after each round, from the two densities of the log-odds on a grid."""
    strongest = np.abs(np.log(channel[1] / channel[0])).max()
    half = int(REACH / np.clip(strongest / 40, 1e-3, 0.025))
    grid = np.linspace(-REACH, REACH, 2 * half + 1)
    size = fft.next_fast_len(4 * half + 1, real=True)
    start = np.log(prior[1] / prior[0])

    def binned(values: Floats, weights: Floats) -> Floats:
        """Each weight is shared between the two nearest grid points, which keeps the mean."""
        place = (np.clip(values, -REACH, REACH * (1 - 1e-12)) / REACH + 1).ravel() * half
        low = place.astype(int)
        upper = weights.ravel() * (place - low)
        return tally(low, weights.ravel() - upper, len(grid)) + tally(low + 1, upper, len(grid))

    def add(first: Floats, second: Floats) -> Floats:
        spectrum = fft.rfft(first, size)
        other = spectrum if second is first else fft.rfft(second, size)
        full = np.maximum(fft.irfft(spectrum * other, size), 0)
        total = full[:, half : 3 * half + 1]
        total[:, 0] += full[:, :half].sum(axis=1)
        total[:, -1] += full[:, 3 * half + 1 :].sum(axis=1)
        return total / total.sum(axis=1, keepdims=True)

    # The densities are of the evidence alone: `start` is added where it is needed.
    odds = np.exp(grid + start)[:, None]
    factor_value = np.log((channel[1, 0] + channel[1, 1] * odds) / (channel[0, 0] + channel[0, 1] * odds))
    hint = np.log((1 + HINT) / (1 - HINT)) * np.array([-1, 1])
    message = np.array([binned(hint, (1 + sign * HINT * np.array([-1, 1])) / 2) for sign in (-1, 1)])
    nothing = np.tile(np.arange(len(grid)) == half, (2, 1)).astype(float)
    while True:
        factor = np.array([binned(factor_value, (prior[:, None] * message).T @ channel[a]) for a in (0, 1)])
        message = repeat(factor, d - 1, add) if d > 1 else nothing
        yield float(np.min(prior[:, None] * add(message, factor), axis=0).sum())


def _largest(values: Floats) -> Floats:
    """Along the last axis, which is so short that NumPy's own maximum is several times slower."""
    return reduce(np.maximum, np.moveaxis(values, -1, 0))


def _many_labels(channel: Floats, prior: Floats, d: int, effort: float) -> Iterator[float]:
    """The same from a sample of messages for each true label, since a grid over k − 1 axes is too large."""
    k = len(prior)
    values = channel.shape[2]
    size = int(effort * np.clip(300_000 // k**2, 500, 12_000))
    rng = np.random.default_rng(0)
    chances = np.cumsum((channel * prior[:, None]).transpose(0, 2, 1).reshape(k, -1), axis=1)
    message = np.tile((1 - HINT) * prior + HINT * np.eye(k)[:, None], (1, size, 1))

    def add(first: Floats, second: Floats) -> Floats:
        # Shuffling, unlike resampling, keeps the sample's mean, whose error d − 1 additions would multiply.
        shuffled = second.take(rng.permutation(size), axis=1)
        shuffled += first
        return shuffled

    def normalised(logs: Floats) -> Floats:
        """In place."""
        logs += np.log(prior)
        logs -= _largest(logs)[:, :, None]
        weights = np.exp(np.maximum(logs, -300, out=logs), out=logs)
        weights /= np.einsum("ijk->ij", weights)[:, :, None]
        return weights

    while True:
        strata = (np.arange(size) + rng.random((k, 1))) / size
        cells = np.array(
            [np.searchsorted(row / row[-1], draws) for row, draws in zip(chances, strata, strict=True)]
        )
        answer, partner = np.divmod(cells, k)
        rows = message.reshape(-1, k).take(
            (partner * size + rng.integers(size, size=(k, size))).ravel(), axis=0
        )
        factor = rows.reshape(k, size, k)
        for y in range(values):
            chosen = np.flatnonzero(answer == y)
            rows[chosen] = np.log(rows.take(chosen, axis=0) @ channel[:, :, y].T)
        logs = (
            repeat(factor.take(rng.permutation(size), axis=1), d - 1, add) if d > 1 else np.zeros_like(factor)
        )
        beliefs = normalised(add(logs, factor))
        # The expected error given each belief varies far less than a count of wrong ones.
        yield float(prior @ (1 - _largest(beliefs).mean(axis=1)))
        message = normalised(logs)


@bound(effort=Range(0))
def error(channel: Floats, prior: Prior, d: int, effort: float = 1) -> float:
    """Return the share of wrong labels for large n, by Richardson and Urbanke's method.

    Beyond two labels it is a sample mean, good to a few percent. `effort` scales that sample.

    >>> round(error(and_channel(2, 0.105), [0.5, 0.5], 10), 3)
    0.022
    """
    require(len(channel) == len(prior), "a channel and a prior with the same number of labels")
    shares = np.array(prior, dtype=float)
    history = []
    if len(shares) == 2:
        for found in _two_labels(channel, shares, d):
            history.append(found)
            if len(history) == 300 or (len(history) > 2 and abs(found - history[-2]) < 1e-5 * found + 1e-14):
                return found
    for found in _many_labels(channel, shares, d, effort):
        history.append(found)
        recent = np.mean(history[-4:])
        before = np.mean(history[-8:-4] or [np.inf])
        # Far from chance, a change within the sampling error means that it has settled. Near chance the
        # hint may be growing or fading slowly.
        slack = 0.03 if recent < (1 - shares.max()) / 2 else 0.002
        if len(history) == 100 or (len(history) >= 8 and abs(recent - before) <= slack * recent + 1e-9):
            break
    return float(recent)
