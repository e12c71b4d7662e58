"""How many questions a target error takes."""

import math
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

from lesc import designs
from lesc.bounds import (
    algorithm1_error,
    algorithm2_error,
    anchors,
    density_evolution,
    needed_degree,
    noisy_floor,
)
from lesc.crowd import limits
from lesc.crowd.model import check_share, checked_prior
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.support.errors import check_whole
from lesc.support.tables import Rows

ASSUMES = (
    "It assumes independent errors, at one known rate, and a known prior. Real crowds repeat their "
    "mistakes on hard items, so allow a margin. Density evolution is for many items. Spectral clustering "
    "has no formula; bp decodes the same questions at least as well. The floor is for questions that "
    "are fixed in advance: with fewer, no design or decoder meets the target. For same-cluster questions it "
    "is for many items."
)


def plan(
    items: int, prior: Sequence[float], noise: float, target_error: float, progress: Progress = quiet
) -> Rows:
    """Return a row for each kind of query and decoder. Out of reach, `error` is that with the most questions.

    With two clusters, a majority of answers with a few anchors gets a last row if it is the cheapest of all.
    """
    check_whole("items", items, 2, limits.ITEMS)
    check_share("noise", noise)
    check_share("target error", target_error, 1e-6, 0.999)
    prior, items = checked_prior(prior), int(items)
    k, most = len(prior), min(items - 1, limits.PLANNED_DEGREE)
    degrees = designs.regular_degrees(items, most)
    guess = 1 - max(prior)

    @cache
    def floor(query: noisy_floor.Query) -> int | None:
        progress(f"{query}, floor")
        degree = noisy_floor.least_degree(query, prior, noise, target_error, items - 1)
        return None if degree is None else math.ceil(items * degree / 2)

    def row(
        query: noisy_floor.Query, method: str, basis: str, error: Callable[[int], float], sizes: Sequence[int]
    ) -> dict[str, Any]:
        progress(f"{query}, {method}")
        error = cache(error)
        if noise >= (0.5 if query == "same" else 1 - 1 / k):  # Answers say nothing, or mislead.
            size, best = None, guess
        else:
            if method == "algorithm2":
                size = needed_degree.for_algorithm2(prior, noise, target_error, sizes)
            else:
                size = needed_degree.by_bisection(error, target_error, sizes)
            best = error(size or sizes[-1])
        anchored = method in ("algorithm1", "majority")
        questions = size and (designs.anchored_queries(items, size) if anchored else items * size // 2)
        return dict(
            query=query,
            method=method,
            reachable=size is not None,
            questions=questions,
            degree=None if anchored else size,
            anchors=size if anchored else None,
            error=float(f"{best:.3g}"),
            basis=basis,
            floor=floor(query),
        )

    def evolved(channel: Any) -> Callable[[int], float]:
        return partial(density_evolution.error, channel(k, noise), prior)

    evolution = "density evolution"
    if k > 2 and target_error < 1e-3:
        evolution += ", rough at so small an error"
    connected_degrees = [d for d in degrees if d > 1] or degrees
    algorithm1_bound = partial(algorithm1_error.at_most, prior, noise)
    rows = [
        row("and", "bp", evolution, evolved(density_evolution.and_channel), degrees),
        row("and", "algorithm2", "exact", partial(algorithm2_error.error, prior, noise), degrees),
        row("same", "bp", evolution, evolved(density_evolution.same_channel), connected_degrees),
        row("same", "algorithm1", "upper bound", algorithm1_bound, range(2, most + 2)),
    ]
    if k == 2:
        odd_counts = range(1, most + 1, 2)
        vote = row("same", "majority", "binomial", partial(anchors.error, items, noise), odd_counts)
        others = [other["questions"] for other in rows if other["reachable"]]
        if vote["reachable"] and all(vote["questions"] < questions for questions in others):
            rows.append(vote)
    return rows
