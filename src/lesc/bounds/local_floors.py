"""Our floors for any yes-or-no queries about at most Δ elements. docs/proofs.md proves them."""

import numpy as np
from numpy.typing import ArrayLike

from lesc.bounds.information import entropy, inverse_entropy
from lesc.support.arrays import Floats


def distortion(p: float, rate: ArrayLike, locality: int) -> Floats:
    """Return a floor under the distortion: (1 − c)·p + c·g(R/c), where c = min(1, ΔR) and R = m/n.

    At most a share c of the elements is asked about, and the others are guessed. Among those, the answers
    force a share φ = R/(Δ·H(p)) of the labels, so g(R) = (1 − φ)·H⁻¹((H(p) − R)/(1 − φ)).

    >>> distortion(0.5, [0, 0.25, 0.5, 1], 2).round(6).tolist()
    [0.5, 0.315232, 0.130464, 0.0]
    """
    overall = np.asarray(rate, dtype=float)
    asked = np.minimum(1, locality * overall)
    among_asked = np.maximum(overall, 1 / locality)
    bits_left = np.maximum(entropy(p) - among_asked, 0)
    unforced = 1 - among_asked / (locality * entropy(p))
    bits_per_unforced = np.divide(bits_left, unforced, out=np.zeros_like(bits_left), where=bits_left > 0)
    return (1 - asked) * p + asked * np.maximum(unforced, 0) * inverse_entropy(bits_per_unforced)


def answer_entropy(p: ArrayLike, locality: int) -> Floats:
    """Return the most bits that one answer can hold: H(u), with u = min(½, 1 − (1−p)^Δ).

    >>> answer_entropy([0.01, 0.1], 10).round(4).tolist()
    [0.4549, 1.0]
    """
    some_label_is_1 = -np.expm1(locality * np.log1p(-np.asarray(p, dtype=float)))
    return entropy(np.minimum(some_label_is_1, 0.5))


def lone_elements(locality: int) -> float:
    """Return 2/(Δ + 1). Below that rate, an element is in no query, or two are in just one and the same.

    >>> lone_elements(3)
    0.5
    """
    return 2 / (locality + 1)


def exact_recovery(p: ArrayLike, locality: int) -> Floats:
    """Return the rate that exact recovery needs, for p > 0: the larger of H(p)/H(u) and 2/(Δ + 1).

    >>> exact_recovery([0.01, 0.05], 10).round(4).tolist()
    [0.1818, 0.2947]
    """
    return np.maximum(entropy(p) / answer_entropy(p, locality), lone_elements(locality))
