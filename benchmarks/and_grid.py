"""The default AND decoder over a grid of simulated surveys, beside the two models that it chooses from.

It is part of `accuracy`.
"""

import itertools
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from benchmarks.measuring import Result
from lesc import designs, oracle
from lesc.answers import Answers
from lesc.decoders import and_bp, and_crowd, and_workers
from lesc.experiments.columns import prior_text
from lesc.support.arrays import Ints
from lesc.support.streams import stream

SEEDS = 12
HONEST_WITHIN = 0.05  # Of the error made, for the one that the confidence implies.
PRIORS = [
    *((1 - share, share) for share in (0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9)),
    (0.7, 0.2, 0.1),
    (0.2, 0.5, 0.3),
    (0.4, 0.3, 0.15, 0.1, 0.05),
]
# The items, the questions that each is in, and the workers.
SIZES = [
    (240, 10, 8),
    (60, 10, 8),
    (2000, 10, 8),
    (240, 4, 8),
    (240, 30, 8),
    (240, 10, 1),
    (240, 10, 60),
    (60, 20, 3),
]
# The workers take these in turn: the paper's one rate of error, or a rate of misses and one of false yeses.
EVEN = {"5% wrong": [0.05], "20% wrong": [0.2], "30% wrong": [0.3], "5% to 35% wrong": [0.15, 0.05, 0.35]}
LOPSIDED = {
    "miss 30% and add 2%": [(0.3, 0.02)],
    "miss 5% and add 30%": [(0.05, 0.3)],
    "a quarter always say no": [(0.1, 0.1), (1, 0), (0.1, 0.1), (0.1, 0.1)],
    "a quarter always say yes": [(0.1, 0.1), (0, 1), (0.1, 0.1), (0.1, 0.1)],
}


class Cell(NamedTuple):
    noise: str
    prior: tuple[float, ...]
    items: int
    degree: int
    workers: int


CELLS = [
    Cell(noise, prior, *size) for noise, prior, size in itertools.product(EVEN | LOPSIDED, PRIORS, SIZES)
]


def survey(cell: Cell, seed: int) -> tuple[Answers, Ints]:
    """Return the answers and the true labels."""
    k = len(cell.prior)
    rng = stream(seed, cell.noise, prior=cell.prior, size=cell[2:])
    truth = oracle.draw_labels(cell.items, cell.prior, rng)
    right = oracle.ask_and(truth, designs.random_regular(cell.items, cell.degree, rng), k, 0, rng)
    worker = rng.integers(cell.workers, size=len(right))
    another = (right.value + rng.integers(1, k, len(right))) % k
    rates = np.take(np.array((EVEN | LOPSIDED)[cell.noise]), worker, axis=0, mode="wrap")
    if cell.noise in LOPSIDED:
        rates = np.where(right.value > 0, *rates.T)
        another[right.value > 0] = 0
    said = np.where(rng.random(len(right)) < rates, another, right.value)
    return Answers(cell.items, right.left, right.right, said, worker), truth


def _trial(cell: Cell, seed: int) -> dict[str, float]:
    answers, truth = survey(cell, seed)
    k = len(cell.prior)
    ours = and_crowd.decode(answers, k)
    labels = dict(
        error=ours.labelling.labels,
        one_rate=and_bp.decode(answers, k).labels,
        two_rates=and_workers.fit(answers, k).posterior.labels,
        told_prior=and_crowd.decode(answers, k, cell.prior).labelling.labels,
        no_questions=np.argmax(cell.prior),
    )
    errors = {name: float(np.mean(found != truth)) for name, found in labels.items()}
    implied = 1 - float(ours.labelling.confidence.mean())
    is_honest = abs(implied - errors["error"]) < HONEST_WITHIN
    is_warned = ours.is_doubted or not ours.labelling.converged
    return errors | dict(
        implied=implied, warned=is_warned, honest=is_honest, honest_and_warned=is_honest and is_warned
    )


def scores(cell: Cell) -> dict[str, Any]:
    """Return the cell's row: the mean of each score over the seeds."""
    means = pd.DataFrame(_trial(cell, seed) for seed in range(SEEDS)).mean().round(4).to_dict()
    kind = "even" if cell.noise in EVEN else "lopsided"
    return dict(kind=kind) | cell._asdict() | dict(prior=prior_text(cell.prior)) | means


def table(cells: Iterable[Cell] = CELLS) -> pd.DataFrame:
    with ProcessPoolExecutor() as pool:
        return pd.DataFrame(pool.map(scores, cells))


def targets(cells: pd.DataFrame) -> Iterator[Result]:
    even, lopsided = (cells[cells["kind"] == kind] for kind in ("even", "lopsided"))
    for rows, rivals, most in ((even, ["one_rate"], 3), (lopsided, ["one_rate", "two_rates"], 5)):
        behind = 100 * (rows["error"] - rows[rivals].min(axis=1))
        detail = f"{(behind > most).sum()} of {len(rows)} cells miss it; the mean is {behind.mean():.2f}"
        work = f"AND, the worst cell of {rows['kind'].iloc[0]} noise"
        yield Result(work, behind.max(), f" points behind {' or '.join(rivals)}", detail, at_most=most)
    are_honest = (even["implied"] - even["error"]).abs() < HONEST_WITHIN
    warned = cells["honest_and_warned"].sum() / cells["honest"].sum()
    detail = f"over the whole grid, {warned:.1%} of the decodes that are as good as they say bring a warning"
    unit = "% of the cells are about as good as their confidence says"
    yield Result("AND, even noise", 100 * are_honest.mean(), unit, detail, at_least=90)
