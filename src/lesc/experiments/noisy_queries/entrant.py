"""A method as the config describes it, ready to run. The sections `methods` and `contests` share it."""

import random
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from lesc import designs
from lesc.answers import Answers
from lesc.experiments.noisy_queries import named_decoders
from lesc.experiments.noisy_queries.cells import Cell, Design
from lesc.experiments.noisy_queries.own_functions import OwnFunctions, Place
from lesc.scoring import clustering_error
from lesc.support.arrays import Floats, Ints
from lesc.support.declarations import noted
from lesc.support.intervals import mean_with_interval

DIFFERENCE_INTERVAL = dict(
    difference_low=noted("the lower end of its 95% interval; empty after one trial"),
    difference_high=noted("the upper end"),
)


def anchors(n: int, d: int, _rng: np.random.Generator) -> designs.Pairs:
    return designs.anchored(n, designs.anchors_within(n, n * d // 2))


DESIGNS: dict[str, Design] = {
    "ring": designs.ring,
    "regular": designs.random_regular,
    "random": designs.random_mean_degree,
    "anchors": anchors,
}


class Entrant:
    """The decoder and the design are each one of ours, by name, or the user's, by its place."""

    def __init__(
        self,
        own: OwnFunctions,
        decoder: str | Place,
        query: str,
        design: str | Place,
        options: dict[str, Any],
    ) -> None:
        self.query = query
        self.design: Design = DESIGNS[design] if isinstance(design, str) else partial(own.design, design)
        if isinstance(decoder, str):
            self.decode: Callable[..., Ints] = partial(getattr(named_decoders, decoder), **options)
        else:
            self.decode = partial(own.decode, decoder, query, **options)

    def error(self, cell: Cell, labels: Ints, answers: Answers) -> float:
        found = self.decode(answers, cell.prior, cell.q)
        # Clusters have no names, so they are matched to the labels.
        return float(np.mean(found != labels)) if self.query == "and" else clustering_error(labels, found)


def seed_global_generators(rng: np.random.Generator) -> None:
    """Code that draws from them, as scikit-learn's does, then gives the same table in every run."""
    seed = int(rng.integers(2**32))
    random.seed(seed)
    np.random.seed(seed)  # noqa: NPY002


def row(cell: Cell, queries: Ints, errors: Floats, baselines: Floats) -> dict[str, Any]:
    """Return a table's row, from each trial's queries and error, and the baseline's error in that trial."""
    mean_queries = float(np.mean(queries))
    difference, low, high = mean_with_interval(errors - baselines)
    return cell.row(errors.tolist(), mean_queries) | dict(
        difference=difference, difference_low=low, difference_high=high
    )
