"""The default AND decoder, on simulated workers whose errors are lopsided. It is part of `accuracy`."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import lesc
from benchmarks.measuring import Result
from lesc import designs

ITEMS = 240
DEGREE = 8
SEEDS = 48
FAIR = [(0.1, 0.1)] * 6


class Crowd(NamedTuple):
    workers: list[tuple[float, float]]  # Each one's rate of misses, and of false yeses.
    most_error: float


CROWDS = {
    "10% wrong either way": Crowd([*FAIR, *FAIR[:2]], 0.05),
    "two of eight always say no": Crowd([*FAIR, (1, 0), (1, 0)], 0.1),
    "two of eight always say yes": Crowd([*FAIR, (0, 1), (0, 1)], 0.1),
    "miss 30% and add 2%": Crowd([(0.3, 0.02)] * 8, 0.06),
    "miss 2% and add 20%": Crowd([(0.02, 0.2)] * 8, 0.06),
}


def survey(crowd: str, seed: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the answers and the truth, for two equal labels."""
    rng = np.random.default_rng([seed, 1])
    truth = rng.integers(2, size=ITEMS)
    left, right = designs.random_regular(ITEMS, DEGREE, rng)
    worker = rng.integers(len(CROWDS[crowd].workers), size=len(left))
    misses, false_yeses = np.array(CROWDS[crowd].workers)[worker].T
    says_yes = rng.random(len(left)) < np.where(truth[left] & truth[right], 1 - misses, false_yeses)
    answers = pd.DataFrame(dict(left=left, right=right, answer=says_yes.astype(int), worker=worker))
    return answers, pd.DataFrame(dict(item=range(ITEMS), label=truth))


def scores(crowd: str, seed: int) -> dict[str, Any]:
    answers, truth = survey(crowd, seed)
    ours, papers = (lesc.decode(answers, "and", truth=truth, method=name) for name in ("bp", "algorithm2"))
    last_two = set(ours.workers.nsmallest(2, "reliability")["worker"])
    return dict(
        crowd=crowd,
        error=1 - (ours.accuracy or 0),
        implied_by_confidence=1 - ours.labels["confidence"].mean(),
        algorithm2=1 - (papers.accuracy or 0),
        lazy_rank_last=float(last_two == {6, 7}) if "always" in crowd else np.nan,
        warned=float(bool(ours.warnings)),
    )


def table() -> pd.DataFrame:
    rows = pd.DataFrame(scores(crowd, seed) for crowd in CROWDS for seed in range(SEEDS))
    return rows.groupby("crowd", sort=False).mean().reset_index()


def targets(means: pd.DataFrame, replay: pd.DataFrame) -> Iterator[Result]:
    for row in means.itertuples():
        detail = f"{SEEDS} seeds; Algorithm 2 has {row.algorithm2:.1%}"
        most = 100 * CROWDS[row.crowd].most_error
        yield Result(f"AND, {row.crowd}", 100 * row.error, "% wrong", detail, at_most=most)
    errors = replay.groupby("method")["error"].mean()
    behind = 100 * (errors["bp"] - errors["algorithm2"])
    detail = f"{errors['bp']:.3f} against {errors['algorithm2']:.3f}"
    yield Result("AND, replayed from real labels", behind, " points behind Algorithm 2", detail, at_most=1.5)
