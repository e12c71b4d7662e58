"""A floor under the error of every fixed design of noisy queries, and every decoder.

Reveal every label but one. An element in d queries then has d independent observations, and the best guess
from them errs by e(d). The floor is the lower convex envelope of e. docs/proofs.md has the argument.
"""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln

from lesc.bounds import binomial, envelope
from lesc.bounds.arguments import Range, bound
from lesc.support.arrays import Floats, Ints, Prior

Query = Literal["and", "same"]
MOST_DEGREE = 20_000  # Beyond it e counts as 0, which can only lower the floor.
FAR_ENOUGH = 4000  # With more than two labels, following a nearly flat e further takes minutes.
NEGLIGIBLE = 1e-10  # A smaller e is rounding, and counts as 0 too.
TAIL = 8  # The standard deviations beyond which a chance is below the rounding.


class Walk(NamedTuple):
    """What a partner's answer does to the score of the partner's own label."""

    right: float  # The chance of a step up if that is the element's label, and down if it is not.
    wrong: float  # The chance of the opposite step.

    @classmethod
    def of(cls, query: Query, k: int, q: float) -> "Walk":
        chances = 1 - q, q if query == "same" else q / (k - 1)
        return cls(max(chances), min(chances))  # An answer that is mostly wrong is as good, read backwards.

    @property
    def step(self) -> float:
        return math.log(self.right / max(self.wrong, 1e-300))


def _two_labels(query: Query, prior: Floats, walk: Walk, most: int) -> Floats:
    """Return e up to this degree. Each partner that tells anything gives the label, wrong with chance q."""
    rare, common = sorted(prior)
    heard = np.arange(most + 1)
    enough_for_rare = np.floor((heard + math.log(common / rare) / walk.step) / 2) + 1
    errors = rare * binomial.fewer_than(enough_for_rare, heard, walk.right)
    errors += common * binomial.at_least(enough_for_rare, heard, walk.wrong)
    if query == "same":
        return errors
    # For AND only the partners with label 1 tell anything, so each further partner counts with that chance.
    mixed = np.empty(most + 1)
    errors[errors < 1e-100] = 0  # Smaller numbers would soon be subnormal, and slow.
    for d in range(most + 1):
        mixed[d] = errors[0]
        errors = prior[0] * errors[:-1] + prior[1] * errors[1:]
    return mixed


def _reach(partners: float, walk: Walk) -> int:
    """Return how far a walk can go, with so many partners on average."""
    return math.ceil(partners * (walk.right - walk.wrong) + TAIL * math.sqrt(partners) + 12)


def _at_most(edges: Ints, share: float, up: float, down: float, reach: int, means: np.ndarray) -> np.ndarray:
    """Return the generating function of a walk's ending at or below each edge, with a row for each mean.

    With a Poisson number of partners, the labels' walks are independent. The means are complex.
    """
    size = 2 * reach + 2
    turns = np.exp(2j * np.pi * np.arange(size) / size)
    one_partner = up * turns + down / turns + 1 - up - down
    transform = np.exp(share * (np.outer(means, one_partner) - abs(means[0])))
    ends = np.roll(np.fft.fft(transform) / size, reach + 1, axis=1)
    return np.cumsum(ends, axis=1)[:, np.clip(edges + reach + 1, 0, size - 1)]


def _near(mean: int, degrees: Ints, query: Query, prior: Floats, walk: Walk) -> Floats:
    """Return e at degrees near this mean, as coefficients of a Poisson mixture, by Cauchy's integral."""
    points = 2 * math.ceil(TAIL * math.sqrt(mean) + 16)
    means = mean * np.exp(2j * np.pi * np.arange(points // 2 + 1) / points)
    # A score, in steps, is a whole number plus a fraction that the prior fixes. The fractions break ties.
    fractions, starts = np.modf(np.log(prior / prior.min()) / walk.step)
    reaches = np.array([_reach(mean * share, walk) for share in prior])
    # Above these scores the likeliest label wins outright, and below them it loses.
    rivals = np.argsort(prior)[:-1]
    edges = np.arange((starts - reaches)[rivals].max() - 1, (starts + reaches)[rivals].max() + 2)
    edges[-1] = 1e15
    true_label_leads, none_is_higher = np.zeros((2, len(means), len(edges) - 1), complex)
    none_is_higher += 1
    last = None
    for label in np.argsort(fractions, kind="stable"):
        share, own_edges = prior[label], (edges - starts[label]).astype(np.int64)
        steps = Walk(0, 0) if query == "and" and label == 0 else walk
        if last != (share, steps):
            if_true = np.diff(_at_most(own_edges, share, *steps, reaches[label], means))
            if_false = _at_most(own_edges, share, steps.wrong, steps.right, reaches[label], means)
            last = share, steps
        true_label_leads = true_label_leads * if_false[:, :-1] + none_is_higher * share * if_true
        none_is_higher *= if_false[:, 1:]
    weighted = np.fft.hfft(true_label_leads.sum(axis=1), points) / points
    poisson = np.exp(degrees * math.log(mean) - mean - gammaln(degrees + 1))
    return 1 - weighted[degrees % points] / poisson


def _growing(query: Query, prior: Prior, q: float) -> Iterator[Floats]:
    """Yield e(0), e(1), … in ever longer arrays, until it is 0 or the degree is MOST_DEGREE."""
    if query not in ("and", "same"):
        raise ValueError(f"query must be 'and' or 'same', not {query!r}")
    shares = np.asarray(prior, dtype=float) / np.sum(prior)
    walk = Walk.of(query, len(shares), q)
    errors = np.array([1 - shares.max()])
    while errors[-1] > 0 and len(errors) <= MOST_DEGREE:
        if walk.step < 1e-9:
            errors = np.full(MOST_DEGREE + 1, errors[0])
        elif len(shares) == 2:
            errors = _two_labels(query, shares, walk, min(4 * len(errors) + 64, MOST_DEGREE))
        else:
            width = math.ceil(2 * math.sqrt(len(errors)))
            degrees = np.arange(len(errors), len(errors) + 2 * width)
            errors = np.append(errors, _near(len(errors) + width, degrees, query, shares, walk))
        errors = np.where(errors < NEGLIGIBLE, 0, errors)
        yield errors


def with_partners_known(query: Query, prior: Prior, q: float, most: int) -> Floats:
    """Return e(d), for d from 0 to `most`: the least error of an element whose d partners' labels are known.

    >>> with_partners_known("same", [0.5, 0.5], 0.3, 3).round(6).tolist()
    [0.5, 0.3, 0.3, 0.216]
    """
    for errors in _growing(query, prior, q):
        if len(errors) > most:
            break
    return np.append(errors, np.zeros(most))[: most + 1]


def _envelopes(errors: Floats) -> tuple[Floats, Floats]:
    """Return two envelopes at each degree. The true one lies between them, whatever e does further on."""
    degrees = np.arange(len(errors), dtype=float)
    points = list(zip(degrees.tolist(), errors.tolist(), strict=True))
    return envelope.lowest([*points, (len(errors), 0)], degrees), envelope.lowest(points, degrees)


@bound()
def error(query: Query, prior: Prior, q: float, degree: ArrayLike) -> Floats:
    """Return a floor under the error of any n·degree/2 queries that are fixed in advance.

    Same-cluster answers are scored up to a renaming of the clusters, and then the floor holds as n grows.

    >>> error("and", [0.5, 0.5], 0.105, [0, 14]).round(5).tolist()
    [0.5, 0.00777]
    """
    degrees = np.asarray(degree, dtype=float)
    furthest = math.ceil(degrees.max())
    for errors in _growing(query, prior, q):
        lower, upper = _envelopes(errors)
        if len(errors) > furthest and upper[furthest] - lower[furthest] < NEGLIGIBLE:
            break
        if len(prior) > 2 and len(errors) > max(FAR_ENOUGH, 2 * furthest):
            break
    return np.asarray(np.interp(degrees, np.arange(len(lower)), lower, right=0))


def _crossing(floors: Floats, target: float) -> float | None:
    """Return the degree at which a floor that falls with the degree meets the target."""
    if floors[-1] > target:
        return None
    met = np.argmax(floors <= target)
    return float(np.interp(target, floors[[met, met - 1]], [met, met - 1])) if met else 0.0


@bound(most=Range(0))
def least_degree(query: Query, prior: Prior, q: float, target: float, most: int = 10**9) -> float | None:
    """Return the mean degree below which no design meets the target, or None if none can.

    An element is in at most `most` queries.

    >>> round(least_degree("and", [0.5, 0.5], 0.105, 0.01), 1), least_degree("same", [0.5, 0.5], 0.5, 0.1)
    (13.0, None)
    """
    target += NEGLIGIBLE
    for errors in _growing(query, prior, q):
        lower, upper = _envelopes(errors[: most + 1])
        says_nothing = len(errors) > MOST_DEGREE and errors[0] == errors[-1]
        if len(errors) > most or says_nothing:
            return _crossing(upper, target)
        met = np.argmax(upper <= target)
        if upper[met] <= target and upper[met] - lower[met] < NEGLIGIBLE:
            break
    return _crossing(np.append(lower, 0), target)
