"""Simulated studies of the two kinds that the docs recommend: a planned design, and a card sort."""

import numpy as np
import pandas as pd
from scipy.cluster.hierarchy import fcluster, linkage

import lesc
from benchmarks import surveys
from benchmarks.surveys import Survey

PLANNED_ERROR = 0.07
WITH_SLIPS = surveys.DEVELOPMENT._replace(designs=["card_sort"])


def planned(seed: int, degree: int | None = None) -> Survey:
    """`lesc plan`, `lesc design` and the paper's own noise. In a third of them the clusters are unequal.

    A plan can take seconds, so a test may give the `degree` that it is known to find.
    """
    rng = np.random.default_rng([seed, 1])
    k = 2 + seed % 11
    n = 2 * (k * int(rng.integers(20, 61)) // 2)
    q = round(rng.uniform(0.03, 0.15), 2)
    sizes = "unequal" if seed % 3 == 2 else "equal"
    shares = rng.uniform(1, 3, k) if sizes == "unequal" else np.ones(k)
    prior = shares / shares.sum()
    if degree is None:
        plans = lesc.plan(n, prior.tolist(), q, PLANNED_ERROR)
        degree = plans.query("query == 'same' and method == 'bp'")["degree"].iloc[0]
    answers = lesc.design(range(n), "same", int(degree), seed=seed)
    truth = rng.choice(k, n, p=prior)
    is_same = truth[answers["left"]] == truth[answers["right"]]
    answers["answer"] = (is_same ^ (rng.random(len(answers)) < q)).astype(int)
    return Survey(answers, truth, (sizes, "planned", "even"))


def free_sort(cards: int, sorters: int, k: int, blur: float, rng: np.random.Generator) -> Survey:
    """Each sorter sees the cards through a blur, weighs their traits in their own way, and picks a grain."""
    truth = rng.integers(k, size=cards)
    looks = rng.standard_normal((k, 6))[truth] + 0.3 * rng.standard_normal((cards, 6))
    sorts = []
    for sorter in range(sorters):
        seen = looks * rng.lognormal(0, 0.4, 6) + blur * rng.standard_normal(looks.shape)
        piles = fcluster(linkage(seen, "ward"), max(round(k * rng.lognormal(0, 0.3)), 2), "maxclust")
        sorts.append(pd.DataFrame(dict(question=sorter, worker=sorter, item=range(cards), group=piles)))
    return Survey(pd.concat(sorts, ignore_index=True), truth, ("equal", "free_sort", "own_views"))


def card_sort(seed: int) -> Survey:
    """Everyone sorts every card: half of these by their own view, and half with slips from the truth."""
    if seed % 2:
        return surveys.survey(WITH_SLIPS, seed)
    rng = np.random.default_rng([seed, 2])
    k = int(rng.integers(3, 10))
    return free_sort(k * int(rng.integers(4, 10)), int(rng.choice([6, 15, 30])), k, rng.uniform(0.3, 1), rng)
