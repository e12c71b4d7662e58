"""The proofs of docs/proofs.md, checked against every design on a few elements."""

import itertools

import numpy as np

from lesc.bounds import adaptive, blocks, distortion, local_floors, same_cluster_optimum
from lesc.bounds.groups import group_failure
from lesc.bounds.information import entropy
from lesc.experiments.columns import LOCALITY, M, N, P
from lesc.support.declarations import declares, exact
from lesc.support.tables import Rows

LEAST = exact("the least distortion of any design, decoded optimally")


def _least_by_groups(n: int, m: int, p: float) -> float:
    """The fewest expected errors over all splits into groups. A group of s elements costs s − 1 queries."""
    splits = (
        size * group_failure(size, p) + _least_by_groups(n - size, m - size + 1, p)
        for size in range(1, min(n, m + 1) + 1)
    )
    return float(min(splits, default=0))


@declares(
    "audit/conjecture1",
    n=N,
    m=M,
    p=P,
    least=LEAST,
    conjectured=exact("Conjecture 1"),
    by_groups=exact("that of the best split into groups"),
    optimum=exact("the optimum for large n"),
)
def same_cluster(priors: list[float], largest: int) -> Rows:
    """Every graph of same-cluster queries with at most as many queries as elements."""
    rows = []
    for n in range(3, largest + 1):
        candidates = blocks.all_pair_queries(n, [blocks.PAIR_FUNCTIONS["same"]], single_labels=False)
        for m in range(1, n + 1):
            for p, (least, _) in zip(priors, blocks.exhaustive(n, candidates, m, priors), strict=True):
                row = dict(n=n, m=m, p=p, least=least)
                row["conjectured"] = float(distortion.same_cluster_conjectured(p, np.array(m / n)))
                row["by_groups"] = _least_by_groups(n, m, p) / n
                rows.append(row | dict(optimum=float(same_cluster_optimum.distortion(p, m / n))))
    return rows


@declares(
    "audit/pair_functions",
    n=N,
    m=M,
    p=P,
    least=LEAST,
    least_failure=exact("the least chance of any wrong label"),
    line=exact("p(1 − m/n)"),
)
def any_function(priors: list[float], largest: int) -> Rows:
    """Every design of yes-or-no queries about one or two labels, with fewer queries than elements."""
    rows = []
    for n in range(2, largest + 1):
        candidates = blocks.all_pair_queries(n, list(blocks.PAIR_FUNCTIONS.values()), single_labels=True)
        for m in range(1, n):
            for p, (least, failure) in zip(priors, blocks.exhaustive(n, candidates, m, priors), strict=True):
                rows.append(dict(n=n, m=m, p=p, least=least, least_failure=failure, line=p * (1 - m / n)))
    return rows


# Δ, n and m. With three elements a query, any larger case has millions of designs.
LOCAL_CASES = [
    (2, 2, 1),
    (2, 3, 1),
    (2, 3, 2),
    (2, 4, 2),
    (2, 4, 3),
    (3, 3, 1),
    (3, 3, 2),
    (3, 4, 1),
    (3, 4, 2),
]


@declares(
    "audit/local_designs",
    locality=LOCALITY,
    n=N,
    m=M,
    p=P,
    least=LEAST,
    floor=exact("our floor under it"),
    least_failure=exact("the least chance of any wrong label"),
    most_bits=exact("the most entropy of one answer"),
    bound_bits=exact("our bound on it"),
)
def any_local_function(priors: list[float]) -> Rows:
    """Every design of yes-or-no queries about at most Δ labels, in each of the LOCAL_CASES."""
    rows = []
    for locality, n, m in LOCAL_CASES:
        # Swapping yes and no changes nothing, so the answer to all zeros is no.
        functions = range(0, 2**2**locality, 2)
        subsets = itertools.combinations(range(n), locality)
        candidates = list(itertools.starmap(blocks.Query, itertools.product(subsets, functions)))
        said = np.array([query.ask(blocks.labellings(n)) for query in candidates])
        for p, (least, failure) in zip(priors, blocks.exhaustive(n, candidates, m, priors), strict=True):
            row = dict(locality=locality, n=n, m=m, p=p, least=least)
            row["floor"] = float(local_floors.distortion(p, m / n, locality))
            row["least_failure"] = failure
            row["most_bits"] = float(entropy(said @ blocks.chances(n, p)).max())
            row["bound_bits"] = float(local_floors.answer_entropy(p, locality))
            rows.append(row)
    return rows


@declares(
    "audit/conjecture1_adaptive",
    n=N,
    m=M,
    p=P,
    least=exact("the least distortion of any adaptive strategy"),
    conjectured=exact("Conjecture 1"),
)
def adaptive_same_cluster(priors: list[float], n: int) -> Rows:
    return [
        dict(n=n, m=m, p=p, least=adaptive.least_distortion(n, m, p))
        | dict(conjectured=float(distortion.same_cluster_conjectured(p, np.array(m / n))))
        for p in priors
        for m in range(1, n)
    ]


@declares(
    "audit/theorem6_step",
    n=N,
    locality=LOCALITY,
    labels_changed=exact("the fewest that change the middle answer of a path of same-cluster queries alone"),
)
def theorem6_step(lengths: list[int]) -> Rows:
    """The proof takes it that Δ changed labels are enough."""
    rows = []
    for n in lengths:
        path = [blocks.Query((at, at + 1), blocks.PAIR_FUNCTIONS["same"]) for at in range(n - 1)]
        answers = blocks.answers(path, blocks.labellings(n))
        # The queries are linear, so starting from the labelling of all zeros loses nothing.
        wanted = answers[0] ^ 1 << (n - 1) // 2
        rows.append(
            dict(n=n, locality=2, labels_changed=blocks.labellings(n)[answers == wanted].sum(axis=1).min())
        )
    return rows
