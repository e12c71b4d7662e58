"""Our floors for noiseless yes-or-no queries about at most Δ elements. docs/proofs.md proves them."""

import numpy as np
from numpy.typing import ArrayLike

from lesc.bounds import converses
from lesc.bounds.arguments import BOTH_LABELS, EITHER_LABEL, Range, bound
from lesc.bounds.information import entropy, inverse_entropy
from lesc.support.arrays import Floats


@bound(p=EITHER_LABEL)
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


@bound()
def lone_elements(locality: int) -> float:
    """Return 2/(Δ + 1). Below that rate, an element is in no query, or two are in just one and the same.

    >>> lone_elements(3)
    0.5
    """
    return 2 / (locality + 1)


@bound(locality=Range(4, is_whole=True))
def most_elements(m: int, locality: int, radius: int) -> float:
    """Return Δm/2 + m/2r: for Δ ≥ 4, the most elements if every s ≤ 2r of them are in s queries or more.

    >>> most_elements(8, 4, radius=2)
    18.0
    """
    return locality * m / 2 + m / (2 * radius)


@bound(p=BOTH_LABELS)
def exact_recovery(p: ArrayLike, locality: int) -> Floats:
    """Return the rate that exact recovery needs, for p > 0: the larger of H(p)/H(u) and 2/Δ.

    At Δ = 1, the second is 1.

    >>> exact_recovery([0.01, 0.05], 10).round(4).tolist()
    [0.2, 0.2947]
    >>> exact_recovery(0.01, [1, 2, 3]).round(4).tolist()
    [1.0, 1.0, 0.6667]
    """
    return np.maximum(entropy(p) / answer_entropy(p, locality), min(2 / locality, 1))


@bound(locality=Range(2, is_whole=True))
def cycle_code_limit(locality: int) -> float:
    """Return the p below which the edges of a random Δ-regular graph are recovered at a rate of 2/Δ.

    >>> round(cycle_code_limit(3), 4), round(cycle_code_limit(10), 4)
    (0.067, 0.0031)
    """
    return float(1 - np.sqrt(1 - 1 / (locality - 1) ** 2)) / 2


@bound(p=BOTH_LABELS)
def xor_recovery(p: ArrayLike, locality: int) -> Floats:
    """Return the largest floor that we know for exact recovery by XOR queries, for p > 0.

    Beside `exact_recovery` and Gallager's bound, it has 3/(Δ + max(2, (1 + 1/D)/2)), with D = 2√(p(1−p)).
    That one rests on a theorem of Nelson and van Zwam, which we have not checked.

    >>> xor_recovery([0.001, 0.013, 0.05], 10).round(4).tolist()
    [0.2, 0.2361, 0.3146]
    """
    share = np.asarray(p, dtype=float)
    decodable_degree = 1 + 1 / (2 * np.sqrt(share * (1 - share)))
    by_cycles = 3 / (locality + np.maximum(2, decodable_degree / 2))
    gallager = converses.gallager(share, locality)
    return np.asarray(np.max([by_cycles, gallager, exact_recovery(share, locality)], axis=0))
