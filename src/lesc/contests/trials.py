"""A contest's trials. Each method runs by itself, and `scores.py` pairs them afterwards."""

import copy
import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from lesc import scoring
from lesc.contests import points
from lesc.contests.entrant import Entrant
from lesc.contests.own_functions import OwnFunctions, Place
from lesc.contests.points import Point, Streams
from lesc.contests.seeding import seed_global_generators
from lesc.decoders.shared.labelling import renumbered
from lesc.experiments.columns import SWEEP
from lesc.support.declarations import declares, key, noted
from lesc.support.tables import Rows

METHOD = key("its name in the contest's list")
OF_A_SET = dict(
    set=key("with `sets`: its name"),
    label=key("in a replayed set, the label that is asked about"),
    share=key("in a set of answers, the share of them that is used"),
)


class Outcome(NamedTuple):
    measured: dict[str, Any]
    answers: bytes  # A hash of them.
    labels: bytes  # A hash of those that the decoder found.


class Trials(NamedTuple):
    rows: Rows
    unrepeatable: str | None  # Why another build would give other rows.


def _hash(*arrays: np.ndarray) -> bytes:
    return hashlib.sha256(b"".join(array.tobytes() for array in arrays)).digest()


class Runner:
    """One method and one metric, with the user's files loaded afresh."""

    def __init__(
        self,
        files: Sequence[Path],
        seed: int,
        method: dict[str, Any],
        oracle: Place | None,
        metric: str | Place,
    ) -> None:
        own = OwnFunctions(files, seed)
        self.method = Entrant(own, oracle, **method)
        self.metric = metric if isinstance(metric, str) else own.at(metric)

    def run(self, point: Point, streams: Streams) -> Outcome:
        streams = copy.deepcopy(streams)  # So that the trial can be run again.
        seed_global_generators(int(streams.others.integers(2**32)))
        answers, scored, truth = point.draw(self.method, streams)
        labels, seconds = self.method.decode(answers, point.prior, point.q, streams.others)
        found = labels[scored]
        if self.method.query == "and":
            error = float(np.mean(found != truth))
        else:  # Clusters have no names, so they are matched to the labels.
            error = scoring.clustering_error(truth, found)
            labels = renumbered(labels)
        measured = dict(queries=len(answers), error=error)
        if self.metric == "seconds":
            measured["score"] = seconds
        elif self.metric == "pair_f1":
            measured["score"] = scoring.pair_f1(truth, found)
        elif not isinstance(self.metric, str):
            measured["score"] = self.metric.score(truth, found)
        return Outcome(measured, _hash(answers.left, answers.right, answers.value), _hash(labels))


def _why_unlike(first: Outcome, again: Outcome, is_timed: bool) -> str | None:
    if first.answers != again.answers:
        return "its design or the oracle gave other answers. Draw only from the `rng` that they are given"
    if first.labels != again.labels:
        return "its decoder gave other labels. Let it take a parameter `rng`, and draw only from that"
    if first.measured != again.measured and not is_timed:
        return "the metric gave another score for the same labels"
    return None


def _points(files: Sequence[Path], query: str, sizes: list[int], case: dict[str, Any]) -> Iterator[Point]:
    if "set" not in case:
        return (Point(size=size, **case) for size in sizes)
    of_set = files[case["first_file"] :]
    if "reading" in case:
        return points.recorded(of_set, case["set"], case["shares"], case["reading"])
    return points.replayed(of_set, case["set"], sizes, query)


@declares(
    "contests/NAME/trials",
    method=METHOD,
    q=SWEEP["q"],
    size=SWEEP["size"],
    n=SWEEP["n"],
    prior=SWEEP["prior"],
    **OF_A_SET,
    trial=key("its number, from 0"),
    queries=noted("the answers that the method got"),
    error=noted("the share of wrong labels"),
    score=noted("the `metric`, if that is not the error"),
)
def run(
    files: Sequence[Path],
    name: str,
    method: dict[str, Any],
    oracle: Place | None,
    metric: str | Place,
    case: dict[str, Any],
    sizes: list[int],
    trials: int,
    seed: int,
) -> Trials:
    """Run one method on one `case`: a set, or the n, prior and q of a simulation."""
    runner = Runner(files, seed, method, oracle, metric)
    rows = []
    last_trials = []
    for point in _points(files, method["query"], sizes, case):
        rng = point.stream(seed)
        for trial in range(trials):
            streams = Streams(*rng.spawn(4))
            if metric == "seconds" and trial == 0:  # A first call may compile, or import.
                runner.run(point, streams)
            outcome = runner.run(point, streams)
            rows.append(dict(method=name) | point.columns() | dict(trial=trial) | outcome.measured)
        last_trials.append((point, streams, outcome))

    if not any(isinstance(place, dict) for place in (method["decoder"], method["design"], oracle, metric)):
        return Trials(rows, None)
    # Code that draws from a generator of its own, or remembers earlier trials, shows it when loaded again.
    runner = Runner(files, seed, method, oracle, metric)
    for point, streams, outcome in last_trials:
        if why := _why_unlike(outcome, runner.run(point, streams), metric == "seconds"):
            return Trials(
                rows, f"the method {name} does not repeat itself. When a trial was run again, {why}"
            )
    return Trials(rows, None)
