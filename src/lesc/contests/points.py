"""The points of a contest, and the instance that a trial has at each: simulated, recorded or replayed.

A trial has separate random streams for its items, its design and its answers. So methods that differ in one
of these still agree in the others.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.random import Generator

from lesc import oracle
from lesc.answers import Answers
from lesc.contests.entrant import Entrant
from lesc.experiments.columns import prior_text
from lesc.support import tables
from lesc.support.arrays import Ints, Prior
from lesc.support.errors import InputError
from lesc.support.streams import stream

if TYPE_CHECKING:
    from lesc.experiments.crowds.replay import Case

LEAST_SHARE = 1e-9  # Of a label that no item has, such as "none" where the answers name every label.


class Streams(NamedTuple):
    items: Generator
    design: Generator
    answers: Generator
    others: Generator


class Instance(NamedTuple):
    answers: Answers
    scored: Ints  # The items whose true label is known.
    truth: Ints  # Their labels.


@dataclass(frozen=True)
class Point:
    """Each method is told `prior` and `q`. `size` is the mean number of queries that an item is in."""

    n: int
    prior: Prior
    q: float
    size: float

    def columns(self) -> dict[str, Any]:
        return dict(q=self.q, size=self.size, n=self.n, prior=prior_text(self.prior))

    def stream(self, seed: int) -> Generator:
        """Return the generator that the trials' own are spawned from. It is the same for every method."""
        return stream(seed, "contest", n=self.n, prior=self.prior, q=self.q, size=self.size)

    def draw(self, method: Entrant, streams: Streams) -> Instance:
        labels = oracle.draw_labels(self.n, self.prior, streams.items)
        pairs = method.design(self.n, int(self.size), streams.design)
        answers = method.ask(labels, pairs, method.query, len(self.prior), self.q, streams.answers)
        return Instance(answers, np.arange(self.n), labels)


@dataclass(frozen=True)
class Recorded(Point):
    """A share of a set's own answers."""

    set: str
    share: float
    whole: Instance

    def columns(self) -> dict[str, Any]:
        return super().columns() | dict(set=self.set, label=None, share=self.share)

    def stream(self, seed: int) -> Generator:
        return stream(seed, "contest_on_answers", n=self.n, share=self.share)

    def draw(self, method: Entrant, streams: Streams) -> Instance:
        answers, scored, truth = self.whole
        count = max(round(self.share * len(answers)), 1)
        kept = answers.subset(streams.answers.choice(len(answers), count, replace=False))
        number = streams.items.permutation(self.n)  # A set may list its items by their true labels.
        return Instance(
            replace(kept, left=number[kept.left], right=number[kept.right]), number[scored], truth
        )


@dataclass(frozen=True)
class Replayed(Point):
    """One label of a set of single labels, asked about on the method's own design."""

    case: "Case"

    def columns(self) -> dict[str, Any]:
        return super().columns() | dict(set=self.case.name, label=self.case.label, share=None)

    def stream(self, seed: int) -> Generator:
        return stream(seed, f"contest_on_{self.case.name}", label=self.case.label, size=self.size)

    def draw(self, method: Entrant, streams: Streams) -> Instance:
        case = self.case.reordered(streams.items.permutation(self.n))
        pairs = method.design(self.n, int(self.size), streams.design)
        answers = case.answers(pairs, method.query, streams.answers)
        return Instance(answers, np.arange(self.n), case.truth.astype(int))


def recorded(
    files: Sequence[Path], name: str, shares: list[float], reading: dict[str, Any]
) -> Iterator[Point]:
    """Yield a point for each share of a set of answers with a truth."""
    from lesc.crowd.reading import loading  # A simulation need not wait for the readers.

    loaded = loading.configured(files, **reading)
    responses = loaded.responses
    truth = loaded.truth
    assert truth is not None
    query = responses.model.query
    if query == "and" and not truth.named:
        raise InputError(
            f"the study {name}: for a contest, its truth must use the labels that its answers name"
        )
    counts = np.bincount(truth.labels, minlength=responses.k if query == "and" else 0)
    n = len(responses.items)
    answers = replace(responses.answers, n=n)
    is_checkable = np.isin(answers.left, truth.items) & np.isin(answers.right, truth.items)
    if len(counts) < 2 or not is_checkable.any():
        raise InputError(f"the study {name}: its truth must have two labels, and both items of some answer")
    prior = np.maximum(counts / counts.sum(), LEAST_SHARE).tolist()
    q = (truth.wrong_answers(responses) or 0) / int(is_checkable.sum())
    whole = Instance(answers, truth.items, truth.labels)
    for share in shares:
        yield Recorded(n, prior, q, round(2 * share * len(answers) / n, 2), name, share, whole)


def replayed(files: Sequence[Path], name: str, degrees: list[int], query: str) -> Iterator[Point]:
    """Yield a point for each label of a set of single labels, and each degree."""
    from lesc.experiments.crowds import replay

    for case in replay.cases(list(map(tables.read, files)), [name]):
        share = float(case.truth.mean())
        q = case.wrong_shares()[f"wrong_{query}"]
        for degree in degrees:
            yield Replayed(len(case.truth), [1 - share, share], q, degree, case)
