"""One point of a sweep, and the random instances that every decoder is given there."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lesc import designs, oracle
from lesc.answers import Answers
from lesc.experiments.columns import prior_text
from lesc.support.arrays import Ints
from lesc.support.declarations import exact, noted
from lesc.support.intervals import estimate
from lesc.support.streams import stream

Design = Callable[[int, int, np.random.Generator], designs.Pairs]
Instances = Iterator[tuple[Ints, Answers]]
# Each design, with the name of its random stream. Another name would change the published numbers.
AND_DESIGNS: dict[str, tuple[str, Design]] = {
    "regular": ("and_on_random_regular", designs.random_regular),
    "ring": ("and_on_ring", designs.ring),
    "random": ("and_on_random_mean_degree", designs.random_mean_degree),
}
BESIDE = dict(
    theory=exact("density evolution's error, on a regular graph"),
    relative=noted("`error` over `theory`"),
    relative_low=noted("the lower end of its interval"),
    relative_high=noted("the upper end"),
)


def beside(row: dict[str, Any], theory: float) -> dict[str, Any]:
    scaled = dict(relative="error", relative_low="ci_low", relative_high="ci_high")
    return row | dict(theory=theory) | {new: row[old] / max(theory, 1e-12) for new, old in scaled.items()}


@dataclass(frozen=True)
class Cell:
    """`size` is |S| for Algorithm 1, and otherwise the mean number of queries that an element is in."""

    seed: int
    n: int
    prior: Sequence[float]
    q: float
    size: int
    trials: int

    @property
    def k(self) -> int:
        return len(self.prior)

    def _draws(self, name: str) -> Iterator[tuple[Ints, np.random.Generator]]:
        rng = stream(self.seed, name, n=self.n, prior=self.prior, q=self.q, size=self.size)
        return ((oracle.draw_labels(self.n, self.prior, rng), rng) for _ in range(self.trials))

    def and_on(self, design: str) -> Instances:
        name, pairs = AND_DESIGNS[design]
        for labels, rng in self._draws(name):
            yield labels, oracle.ask_and(labels, pairs(self.n, self.size, rng), self.k, self.q, rng)

    def same_on(self, design: Design, name: str) -> Instances:
        for labels, rng in self._draws(f"same_on_{name}"):
            yield labels, oracle.ask_same(labels, design(self.n, self.size, rng), self.q, rng)

    def same_on_random_pairs(self) -> Instances:
        return self.same_on(designs.random_mean_degree, "random_pairs")

    def same_on_anchors(self) -> Instances:
        # The labels are i.i.d., so the first elements are as random a set S as any.
        pairs = designs.anchored(self.n, self.size)
        for labels, rng in self._draws("same_on_anchors"):
            yield labels, oracle.ask_same(labels, pairs, self.q, rng)

    def row(
        self, errors: Sequence[float], queries: float | None = None, elements: int | None = None
    ) -> dict[str, Any]:
        """This cell's table row. `elements` is as in `estimate`, and is n unless given."""
        queries = self.n * self.size // 2 if queries is None else queries
        return dict(
            n=self.n,
            prior=prior_text(self.prior),
            q=self.q,
            size=self.size,
            queries=queries,
            percent_of_pairs=200 * queries / (self.n * (self.n - 1)),
            **estimate(errors, elements or self.n)._asdict(),
        )
