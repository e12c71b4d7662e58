"""A study's error against the share of its answers that is used, for each decoder that applies."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from lesc import designs, tables
from lesc.arrays import Ints
from lesc.crowd import methods, study
from lesc.crowd.anchors import Anchored
from lesc.crowd.survey import Survey
from lesc.intervals import estimate
from lesc.streams import stream


def _on_subsets(survey: Survey, method: str, count: int, trials: int, seed: int) -> Iterator[Ints]:
    rng, answers = stream(seed, "study", count=count), survey.answers
    for _ in range(trials if count < len(answers) else 1):
        rows = np.sort(rng.choice(len(answers), count, replace=False))
        yield methods.decode(survey, answers.subset(rows), method)[0]


def table(files: Sequence[Path], seed: int, shares: list[float], trials: int, **reading: Any) -> list[bytes]:
    """The interval is over the items. Algorithm 1 needs its design whole, so it gets fewer anchors."""
    survey, truth = study.configured(files, **reading)
    assert truth is not None
    answers, rows = survey.answers, []

    def measure(method: str, count: int, runs: Sequence[Ints]) -> None:
        padded = (np.pad(labels, (0, len(survey.items) - answers.n)) for labels in runs)
        wrong = np.mean([~truth.right(labels) for labels in padded], axis=0)
        _, error, low, high = estimate(wrong)
        rows.append(
            dict(method=method, share=count / len(answers), answers=count, n=len(wrong), subsets=len(runs))
            | dict(error=error, ci_low=low, ci_high=high)
        )

    counts = sorted({max(round(share * len(answers)), 1) for share in shares})
    for method in methods.METHODS[survey.model.query]:
        if method != "algorithm1":
            for count in counts:
                measure(method, count, list(_on_subsets(survey, method, count, trials, seed)))
        elif (design := Anchored.of(answers)).anchors >= survey.k:
            told = methods.parameters(survey, answers)
            affordable = [designs.anchors_within(answers.n, count) for count in counts]
            for anchors in np.unique(np.clip(affordable, survey.k, design.anchors)).tolist():
                measure(method, designs.anchored_queries(answers.n, anchors), [design.decode(anchors, *told)])
    return [tables.to_bytes(rows)]
