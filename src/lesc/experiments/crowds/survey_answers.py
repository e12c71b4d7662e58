"""Figure 5's table from real answers, should the paper's own ever appear."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from scipy.sparse import coo_array

from lesc.answers import Answers
from lesc.bounds.algorithm2_error import error, threshold_error
from lesc.crowd.reading import loading
from lesc.decoders import count_rule
from lesc.experiments.columns import ERROR, INTERVAL, SWEEP, C, N, P, Q
from lesc.support import tables
from lesc.support.arrays import Ints
from lesc.support.declarations import declares, exact, key
from lesc.support.errors import InputError
from lesc.support.intervals import estimate


def nearest_first(answers: Answers) -> Ints:
    """The rows, sub-ring by sub-ring: the nearer two items are on a ring, the more neighbours they share."""
    graph = coo_array((np.ones(len(answers)), (answers.left, answers.right)), shape=(answers.n,) * 2).tocsr()
    graph += graph.T
    return np.argsort(-(graph[answers.left] * graph[answers.right]).sum(axis=1), kind="stable")


@declares(
    "studies/NAME/survey",
    n=N,
    p=P,
    q=Q,
    threshold=key("T"),
    degree=C,
    queries=SWEEP["queries"],
    error=ERROR["error"],
    **INTERVAL,
    algorithm2_error=exact("Algorithm 2's exact error at the observed noise"),
    theory=exact("the exact error at T, at the observed noise"),
)
def table(files: Sequence[Path], thresholds: list[int], **reading: Any) -> list[bytes]:
    loaded = loading.configured(files, **reading)
    responses = loaded.responses
    truth = loaded.truth
    answers = responses.answers
    n = responses.answers.n
    if (
        truth is None
        or responses.k != 2
        or not truth.named
        or len(truth.items) != n
        or len(responses.items) != n
    ):
        raise InputError(
            f"{files[-1]}: Figure 5 needs two labels, an answer about every item, and every item's true "
            f"label, written 1 or 0, or as the study's `labels` name them"
        )
    p = float(truth.labels.mean())
    q = (truth.wrong_answers(responses) or 0) / len(answers)
    order = nearest_first(answers)
    rows = []
    for t in thresholds:
        for d in range(2, max(2 * len(answers) // n, 2) + 1, 2):
            used = answers.subset(order[: n * d // 2])
            _, share, low, high = estimate((count_rule.decode(used, t) != truth.labels).astype(float))
            if t >= np.max(used.degrees()):  # Every item gets label 0, whatever the answers.
                low = high = share
            rows.append(
                dict(
                    n=n,
                    p=p,
                    q=q,
                    threshold=t,
                    degree=d,
                    queries=len(used),
                    error=share,
                    ci_low=low,
                    ci_high=high,
                )
                | dict(algorithm2_error=error([1 - p, p], q, d), theory=threshold_error(p, q, d, t + 1))
            )
    return [tables.to_bytes(rows)]
