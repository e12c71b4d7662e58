"""Density evolution for syndrome belief propagation: the largest p that the (c, Δ) ensemble allows."""

import numpy as np

from lesc.bounds.arguments import Range, bound, require_ensemble
from lesc.bounds.doubling import repeat
from lesc.support.arrays import Floats, tally

REACH = 16.0  # Log-likelihood ratios beyond this are certainty.
STEP = 0.12


def succeeds(c: int, locality: int, p: float) -> bool:
    """Follow the density of a message's log-likelihood ratio, on a grid that has the prior's own on it.

    The method is Richardson and Urbanke's.

    >>> succeeds(3, 6, 0.07), succeeds(3, 6, 0.09)
    (True, False)
    """
    prior_steps = max(round(np.log((1 - p) / p) / STEP), 1)
    step = np.log((1 - p) / p) / prior_steps
    half = max(int(REACH / step), prior_steps)
    softness = np.tanh(np.arange(half + 1) * step / 2)
    combined = np.rint(2 * np.arctanh(np.outer(softness, softness)) / step).astype(int).ravel()

    def at_query(first: Floats, second: Floats) -> Floats:
        # Rows: f(x) + f(−x) and f(x) − f(−x) over the magnitudes. Signs multiply, so the rows do not mix.
        return np.array(
            [
                np.bincount(combined, np.outer(a, b).ravel(), half + 1)
                for a, b in zip(first, second, strict=True)
            ]
        )

    def at_element(first: Floats, second: Floats) -> Floats:
        return tally(np.clip(np.arange(-half, 3 * half + 1), 0, 2 * half), np.convolve(first, second))

    prior: Floats = np.zeros(2 * half + 1)
    prior[[half - prior_steps, half + prior_steps]] = p, 1 - p
    message, doubt = prior, np.inf
    for _ in range(400):
        right, wrong = message[half:], np.append(0, message[:half][::-1])
        total, balance = repeat(np.array([right + wrong, right - wrong]), locality - 1, at_query)
        factor = np.concatenate([(total - balance)[:0:-1] / 2, total[:1], (total + balance)[1:] / 2])
        message = at_element(prior, repeat(factor, c - 1, at_element))
        message /= message.sum()
        before, doubt = doubt, message @ np.logaddexp(0, -step * np.arange(-half, half + 1))
        if doubt < 1e-4 or doubt > before * (1 - 1e-4):
            break
    return bool(doubt < 1e-4)


@bound(locality=Range(2, is_whole=True))
def threshold(c: int, locality: int) -> float:
    """The largest p at which belief propagation decodes the regular (c, Δ) ensemble, to about 0.3%.

    >>> round(threshold(3, 6), 3)
    0.084
    """
    require_ensemble(c, locality, least_c=2)
    low, high = 1e-5, 0.4
    while high > low * 1.002:
        middle = np.sqrt(low * high)
        low, high = (middle, high) if succeeds(c, locality, middle) else (low, middle)
    return float(np.sqrt(low * high))
