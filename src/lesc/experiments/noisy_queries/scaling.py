"""Theorems 9 and 10: the queries that Algorithms 1 and 2 need for a target error, at one k."""

import itertools
import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from lesc.bounds import algorithm2_error
from lesc.decoders import algorithm1
from lesc.experiments.columns import INTERVAL, TRIALS, N, Q
from lesc.experiments.noisy_queries import algorithm1_sweep, algorithm2_sweep
from lesc.experiments.noisy_queries.cells import Cell
from lesc.support.declarations import declares, exact, key, noted, simulated
from lesc.support.intervals import estimate
from lesc.support.tables import Rows

MAX_SIZE = 6000  # Algorithm 1's design has |S|²/2 pairs; this keeps a job under 2 GB.
RUNG_RATIO = 1.12
COLUMNS = dict(
    algorithm=key("1 or 2"),
    imbalance=key("the likeliest label's share over the rarest's"),
    k=key("the number of labels"),
    q=Q,
    target_error=key("δ"),
    trials=TRIALS,
    size=noted("the size of S, or d, that reaches δ"),
    queries_per_element=simulated("m/n there, for large n", slack=0.12),
    **INTERVAL,
    simulated_error=noted("the error there"),
    exact_error=exact("Algorithm 2's exact error there"),
)
OTHERS = 200  # Elements outside S. They are placed independently, so more would not change the error.


def _rungs(start: int, most: int) -> Iterator[int]:
    size = start
    while size <= most:
        yield size
        size = math.ceil(size * RUNG_RATIO)


def _least_size(
    errors_at: Callable[[int], Iterator[float]], sizes: Iterator[int], target: float, trials: int
) -> dict[str, Any]:
    """Climb a ladder of |S|. The interval runs from a rung surely too small to one surely enough."""
    found: dict[str, Any] = dict(size=np.nan, queries_per_element=np.nan, ci_low=0, ci_high=np.nan)
    for size in sizes:
        errors: list[float] = []
        for error in errors_at(size):
            errors.append(error)
            at_best = estimate(errors + [0.0] * (trials - len(errors)))
            failed = at_best.error > target and estimate(errors).ci_low > target
            if failed or (at_best.ci_high > target and not np.isnan(found["size"])):
                break  # The other trials cannot change what this rung decides.
        measured = estimate(errors)
        if np.isnan(found["size"]):
            if measured.ci_low > target:
                found["ci_low"] = size
            elif measured.error <= target:
                found |= dict(size=size, queries_per_element=size, simulated_error=measured.error)
        if measured.ci_high <= target:
            return found | dict(ci_high=size)
        if not np.isnan(found["size"]) and estimate([0] * trials).ci_high > target:
            break  # So few trials can never show that a rung is enough.
    return found


def _algorithm1(seed: int, prior: list[float], q: float, target: float, trials: int) -> dict[str, Any]:
    def errors_at(size: int) -> Iterator[float]:
        return algorithm1_sweep.errors(Cell(seed, size + OTHERS, prior, q, size, trials))

    return _least_size(errors_at, _rungs(len(prior), MAX_SIZE), target, trials)


def _algorithm2(seed: int, prior: list[float], q: float, target: float, trials: int) -> dict[str, Any]:
    """The smallest d comes from the exact error, so it has no interval; a simulation there confirms it."""
    for d in range(2, MAX_SIZE + 1, 2):
        if (exact := algorithm2_error.error(prior, q, d)) <= target:
            simulated = algorithm2_sweep.row(Cell(seed, max(1000, d + 1), prior, q, d, trials))["error"]
            needed = dict(size=d, queries_per_element=d / 2, ci_low=d / 2, ci_high=d / 2)
            return needed | dict(simulated_error=simulated, exact_error=exact)
    return dict(size=np.nan, queries_per_element=np.nan)


@declares("audit/scaling", **COLUMNS)
def simulate(seed: int, k: int, q: float, target_error: float, imbalances: list[float], trials: int) -> Rows:
    """The priors fall evenly from label 0 to label k − 1, by the ratio `imbalance`."""
    rows = []
    for imbalance, (algorithm, search) in itertools.product(imbalances, [(1, _algorithm1), (2, _algorithm2)]):
        weights = np.linspace(imbalance, 1, k)
        row = dict(
            algorithm=algorithm, imbalance=imbalance, k=k, q=q, target_error=target_error, trials=trials
        )
        row |= dict.fromkeys(["size", "queries_per_element", "ci_low", "ci_high"], np.nan)
        row |= dict(simulated_error=np.nan, exact_error=np.nan)
        rows.append(row | search(seed, (weights / weights.sum()).tolist(), q, target_error, trials))
    return rows


@declares("extensions/first_stage", n=N, **COLUMNS)
def with_all_elements(seed: int, k: int, n: int, q: float, target_error: float, trials: int) -> Rows:
    """Algorithm 1 with its first stage summed over all n elements, for an equal prior."""

    def errors_at(size: int) -> Iterator[float]:
        cell = Cell(seed, n, [1 / k] * k, q, size, trials)
        return algorithm1_sweep.errors(cell, algorithm1.decode_with_all_elements)

    row = dict(n=n, algorithm=1, imbalance=1, k=k, q=q, target_error=target_error, trials=trials)
    row |= dict(simulated_error=np.nan, exact_error=np.nan)
    # An S of ten times k·ln(k/δ) holds every label, so if that fails it is n that is too small.
    most = min(round(10 * k * math.log(k / target_error)), n // 2)
    return [row | _least_size(errors_at, _rungs(k, most), target_error, trials)]
