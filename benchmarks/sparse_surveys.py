"""Simulated same-cluster surveys with few pairs for each item, so that few answers check another.

*Careful* surveys look for duplicates among records that look alike. *Sparse* ones ask random pairs.
"""

from itertools import pairwise, product

import numpy as np
import pandas as pd

from benchmarks.surveys import Random, Survey
from lesc import designs, oracle
from lesc.support.arrays import Floats, Ints

CAREFUL_DESIGNS = ("leads", "one by one", "chain", "nearest", "tree")
# The share of wrong answers, and the slips: pairs that are asked again, and answered the other way.
ERRORS = {"one slip": (0, 1), "2% wrong": (0.02, 3), "6% wrong": (0.06, 3)}
CAREFUL = list(product(CAREFUL_DESIGNS, ERRORS))
SPARSE = list(product((2, 3), (3, 4, 5, 6), (0.02, 0.08)))  # Clusters, degree and noise.


def _one_by_one(truth: Ints, distances: Floats) -> list[tuple[int, int]]:
    """Each record meets the first records of the three nearest clusters, until one matches."""
    firsts: list[int] = []
    pairs = []
    for item in range(len(truth)):
        for first in sorted(firsts, key=lambda first: distances[item, first])[:3]:
            pairs.append((first, item))
            if truth[first] == truth[item]:
                break
        else:
            firsts.append(item)
    return pairs


def _pairs(design: str, truth: Ints, looks: Floats, rng: Random) -> list[tuple]:
    n = len(truth)
    distances = np.sum((looks[:, None] - looks) ** 2, axis=2)
    match design:
        case "leads":  # Each record meets the nearest of a few.
            leads = rng.choice(n, n // 25, replace=False)
            return [(leads[distances[item, leads].argmin()], item) for item in range(n) if item not in leads]
        case "one by one":
            return _one_by_one(truth, distances)
        case "chain":  # The neighbours in a sorted list.
            return list(pairwise(np.lexsort((looks[:, 0], truth))))
        case "nearest":  # Each record meets its two nearest.
            nearest = np.argsort(distances, axis=1)[:, 1:3]
            return sorted({tuple(sorted((item, other))) for item in range(n) for other in nearest[item]})
        case "tree":  # Each record meets the nearest that came before it.
            return [(distances[item, :item].argmin(), item) for item in range(1, n)]
    raise ValueError(design)


def answered(truth: Ints, pairs: designs.Pairs, wrong: float, slips: int, rng: Random) -> pd.DataFrame:
    """Return the answers about these pairs, with the slips last."""
    said = oracle.ask_same(truth, pairs, wrong, rng)
    answers = pd.DataFrame(dict(left=said.left, right=said.right, answer=said.value))
    again = answers.sample(slips, random_state=rng).eval("answer = 1 - answer")
    return pd.concat([answers, again], ignore_index=True)


def careful_pairs(design: str, rng: Random) -> tuple[Ints, designs.Pairs]:
    """Return true labels, with many small clusters and a few large ones, and the pairs to ask about."""
    n = int(rng.choice([100, 300]))
    sizes = np.minimum(rng.zipf(rng.uniform(1.6, 2.6), n), n // 5)
    truth = np.unique(rng.permutation(np.repeat(np.arange(n), sizes)[:n]), return_inverse=True)[1]
    looks = rng.standard_normal((truth.max() + 1, 5))[truth] + 0.25 * rng.standard_normal((n, 5))
    left, right = np.array(_pairs(design, truth, looks, rng)).T
    return truth, (left, right)


def careful(seed: int) -> Survey:
    design, errors = CAREFUL[seed % len(CAREFUL)]
    rng = np.random.default_rng(seed)
    truth, pairs = careful_pairs(design, rng)
    answers = answered(truth, pairs, *ERRORS[errors], rng)
    return Survey(answers, truth, ("heavy", f"{design}, {errors}", "even"))


def sparse(seed: int) -> Survey:
    k, degree, wrong = SPARSE[seed % len(SPARSE)]
    rng = np.random.default_rng(seed)
    n = int(rng.choice([100, 300]))
    truth = rng.integers(k, size=n)
    is_regular = rng.random() < 0.5
    pairs = (
        designs.random_regular(n, degree, rng) if is_regular else designs.random_mean_degree(n, degree, rng)
    )
    answers = answered(truth, pairs, wrong, 0, rng)
    return Survey(answers, truth, ("equal", f"{k} clusters, degree {degree}", "even"))
