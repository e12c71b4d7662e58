"""Lemmas 2 and 3 and Theorems 9 and 10, in the parameters other than k. Nothing here is simulated."""

import itertools
import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from lesc.bounds import algorithm1_error, algorithm2_error, binomial, needed_degree, query_laws
from lesc.experiments.columns import (
    PRIOR,
    Q,
    prior_text,
)
from lesc.support.declarations import declares, exact, key
from lesc.support.tables import Rows

SIZES = range(2, 10**12)
DOUBLINGS = [2**power - 1 for power in range(1, 19)]  # The exact error is quickest at these degrees.


def _needed(statement: str, prior: list[float], q: float, delta: float) -> int | None:
    """Exact for Theorem 10. For Algorithm 1 it is a size that is surely enough."""
    if statement == "lemma2":
        return needed_degree.by_bisection(
            partial(algorithm1_error.first_stage_failure, prior, q), delta / 2, SIZES[1:]
        )
    error = algorithm1_error.at_most if statement == "theorem9" else algorithm2_error.error
    return needed_degree.by_bisection(partial(error, prior, q), delta, SIZES)


def _rays(q: float, delta: float, doublings: int) -> Iterator[tuple[str, float, float, float, float]]:
    """Each parameter in turn goes to its limit. Yields its name and scale, and then p*, q and δ."""
    for step in range(doublings):
        scale = 2**step
        yield "q", 4 * scale, 0.25, (1 - 1 / (4 * scale)) / 2, delta
        yield "delta", 4 * scale, 0.25, q, 10.0 ** -(4 * scale)
        yield "p_star", 8 * scale, 1 / (8 * scale), q, delta


@declares(
    "audit/query_laws",
    statement=key("lemma2, theorem9 or theorem10"),
    along=key("the parameter that moves: q, delta or p_star"),
    scale=key("1/(1 − 2q), log₁₀(1/δ) or 1/p*"),
    p_star=key("the rarest label's share"),
    q=Q,
    target_error=key("δ"),
    size=exact("a size of S that suffices; for Theorem 10, the d at which the exact error falls to δ"),
    law=exact("the statement's expression"),
)
def table(q: float, target_error: float, doublings: int) -> Rows:
    rows = []
    for statement in ("lemma2", "theorem9", "theorem10"):
        for along, scale, rarest, noise, delta in sorted(_rays(q, target_error, doublings)):
            # Two rare clusters are the hardest for Algorithm 1, and one rare label for Algorithm 2.
            prior = [1 - rarest, rarest] if statement == "theorem10" else [1 - 2 * rarest, rarest, rarest]
            law = query_laws.theorem10 if statement == "theorem10" else query_laws.theorem9
            row = dict(
                statement=statement, along=along, scale=scale, p_star=rarest, q=noise, target_error=delta
            )
            rows.append(
                row | dict(size=_needed(statement, prior, noise, delta), law=law(prior, noise, delta))
            )
    return rows


@declares(
    "audit/lemma3",
    prior=PRIOR,
    size=key("of S"),
    probability=exact("at most: that some label has under half its expected count"),
    bound=exact("the lemma's"),
)
def lemma3(priors: list[list[float]], sizes: list[int]) -> Rows:
    rows = []
    for prior, size in itertools.product(priors, sizes):
        halves = np.ceil((size * np.array(prior) / 2).round(9))
        chance = min(float(binomial.fewer_than(halves, size, prior).sum()), 1.0)
        bound = len(prior) * math.exp(-size * min(prior) / 8)
        rows.append(dict(prior=prior_text(prior), size=size, probability=chance, bound=bound))
    return rows


@declares(
    "audit/noise_limit",
    k=key("the number of labels"),
    share_of_limit=key("q over 1 − 1/k"),
    q=exact("the chance of a wrong answer"),
    target_error=key("δ"),
    degree=exact("the first of d = 1, 3, 7, … at which Algorithm 2's exact error is within δ"),
    error=exact("there, or at the largest d tried"),
)
def noise_limit(clusters: list[int], target_error: float) -> Rows:
    rows = []
    for k, share in itertools.product(clusters, (0.5, 0.9, 1)):
        error = partial(algorithm2_error.error, [1 / k] * k, q := share * (1 - 1 / k))
        # At the limit the answers are independent of the labels, and large degrees have nothing to add.
        degrees = DOUBLINGS if share < 1 else DOUBLINGS[:10]
        degree = next((d for d in degrees if error(d) <= target_error), None)
        row = dict(k=k, share_of_limit=share, q=q, target_error=target_error, degree=degree)
        rows.append(row | dict(error=error(degree or degrees[-1])))
    return rows


@declares(
    "audit/same_cluster_noise_limit",
    k=key("the number of labels"),
    q=Q,
    target_error=key("δ"),
    size=exact("the least size of S at which our upper bound on Algorithm 1's error is within δ"),
)
def same_cluster_noise_limit(clusters: list[int], target_error: float) -> Rows:
    return [
        dict(k=k, q=q, target_error=target_error, size=_needed("theorem9", [1 / k] * k, q, target_error))
        for k, q in itertools.product(clusters, (0.25, 0.45, 0.49))
    ]
