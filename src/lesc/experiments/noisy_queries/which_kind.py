"""Which kind of query should one ask? Both get a random regular graph, and belief propagation."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from lesc.bounds import density_evolution, needed_degree
from lesc.experiments.columns import PRIOR, Q, prior_text
from lesc.support.declarations import declares, exact, key, noted
from lesc.support.tables import Rows

CHANNELS = {"and": density_evolution.and_channel, "same": density_evolution.same_channel}
MAX_DEGREE = 5000
EFFORT = 0.25  # An error that is good to 5% gives a degree that is good to 2%.
LIMIT = noted("at_most or more_than, where the value is only the end of the range searched")


def predicted(query: str, prior: list[float], q: float, d: int) -> float:
    return density_evolution.error(CHANNELS[query](len(prior), q), prior, d, EFFORT)


def _least_degree(query: str, prior: list[float], q: float) -> int:
    """Below the detectability threshold, only density evolution's starting hint could give an answer."""
    if query == "same" and np.ptp(prior) < 1e-6:
        return math.ceil(min(density_evolution.detectability_degree(len(prior), q), MAX_DEGREE - 1)) + 1
    return 1


def _curve(query: str, prior: list[float], noise: list[float], target: float) -> Iterator[tuple[float, str]]:
    for q in noise:
        least = _least_degree(query, prior, q)
        gain = 1 - 2 * q if query == "same" else 1 - q * len(prior) / (len(prior) - 1)
        guess = round((1 + 8 * q) * len(prior) * math.log(1 / target) / 2 / max(gain, 0.01))
        yield needed_degree.interpolated(
            partial(predicted, query, prior, q), target, least, MAX_DEGREE, guess
        )


def _break_even(degree: float, same_degrees: list[float], noise: list[float]) -> tuple[float, str]:
    """The noise at which same-cluster queries need so many, and whether that is only a limit."""
    rising = np.maximum.accumulate(same_degrees)
    if degree < rising[0]:
        return noise[0], "at_most"
    if degree > rising[-1]:
        return noise[-1], "more_than"
    return float(np.interp(np.log(degree), np.log(rising), noise)), ""


def _ratio_limit(of_and: str, of_same: str) -> str:
    if of_and and of_and == of_same:
        return "unknown"
    return of_and or {"at_most": "more_than", "more_than": "at_most", "": ""}[of_same]


@declares(
    "extensions/which_kind",
    prior=PRIOR,
    k=noted("the number of labels"),
    q=Q,
    target_error=key("δ"),
    and_degree=exact("the mean d at which AND queries reach δ, by density evolution"),
    and_limit=LIMIT,
    same_degree=exact("the same for same-cluster queries"),
    same_limit=LIMIT,
    ratio=exact("the first over the second"),
    ratio_limit=LIMIT,
    break_even=noted("the same-cluster noise that needs as many queries as AND at q, read off the grid"),
    break_even_limit=LIMIT,
)
def table(priors: list[list[float]], noise: list[float], target_error: float) -> Rows:
    rows = []
    for prior in priors:
        of_and, of_same = (list(_curve(query, prior, noise, target_error)) for query in CHANNELS)
        searched = {q: degree for q, (degree, limit) in zip(noise, of_same, strict=True) if not limit}
        for q, (ours, our_limit), (theirs, their_limit) in zip(noise, of_and, of_same, strict=True):
            even, even_limit = np.nan, "unknown"
            if searched and not our_limit:
                even, even_limit = _break_even(ours, list(searched.values()), list(searched))
            row: dict[str, Any] = dict(prior=prior_text(prior), k=len(prior), q=q, target_error=target_error)
            row |= dict(and_degree=ours, and_limit=our_limit, same_degree=theirs, same_limit=their_limit)
            row |= dict(ratio=ours / theirs, ratio_limit=_ratio_limit(our_limit, their_limit))
            rows.append(row | dict(break_even=even, break_even_limit=even_limit))
    return rows


@declares(
    "extensions/which_kind_by_degree",
    prior=PRIOR,
    q=Q,
    degree=key("the queries that an element is in"),
    and_error=exact("by density evolution, on a regular graph"),
    same_error=exact("the same for same-cluster queries"),
)
def by_degree(cases: list[dict[str, Any]]) -> Rows:
    """Which kind is better depends on the error that is wanted, too."""
    return [
        dict(prior=prior_text(case["prior"]), q=case["q"], degree=d)
        | {
            f"{query}_error": density_evolution.error(
                channel(len(case["prior"]), case["q"]), case["prior"], d
            )
            for query, channel in CHANNELS.items()
        }
        for case in cases
        for d in case["degrees"]
    ]
