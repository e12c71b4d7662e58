"""A study's error against the share of its answers that is used, for each decoder that applies."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from lesc import designs
from lesc.crowd import limits, methods
from lesc.crowd.anchors import Anchored
from lesc.crowd.reading import loading
from lesc.experiments.columns import ERROR, INTERVAL
from lesc.support import tables
from lesc.support.arrays import Ints
from lesc.support.declarations import declares, key, noted
from lesc.support.intervals import estimate
from lesc.support.streams import stream


def _on_subsets(loaded: loading.Inputs, method: str, count: int, trials: int, seed: int) -> Iterator[Ints]:
    rng = stream(seed, "study", count=count)
    answers = loaded.responses.answers
    known = loaded.known.labels if loaded.known else None
    for _ in range(trials if count < len(answers) else 1):
        rows = np.sort(rng.choice(len(answers), count, replace=False))
        yield methods.decode(loaded.responses, answers.subset(rows), method, known)[0].labels


@declares(
    "studies/NAME/error",
    method=key("the decoder"),
    share=key("of the answers used"),
    answers=noted("how many those are"),
    n=noted("the items scored"),
    subsets=noted("the random subsets tried"),
    error=ERROR["error"],
    **INTERVAL,
)
def table(files: Sequence[Path], seed: int, shares: list[float], trials: int, **reading: Any) -> list[bytes]:
    """The interval is over the items. Algorithm 1 needs its design whole, so it gets fewer anchors."""
    loaded = loading.configured(files, **reading)
    responses = loaded.responses
    truth = loaded.truth
    assert truth is not None
    answers = responses.answers
    rows = []

    def measure(method: str, count: int, runs: Sequence[Ints]) -> None:
        padded = (np.pad(labels, (0, len(responses.items) - answers.n)) for labels in runs)
        wrong = np.mean([~truth.right(labels) for labels in padded], axis=0)
        _, error, low, high = estimate(wrong)
        rows.append(
            dict(method=method, share=count / len(answers), answers=count, n=len(wrong), subsets=len(runs))
            | dict(error=error, ci_low=low, ci_high=high)
        )

    counts = sorted({max(round(share * len(answers)), 1) for share in shares})
    learnt = responses.model.auto or not 2 <= responses.k <= limits.CLUSTERS
    for method in ["bp"] if learnt else methods.METHODS[responses.model.query]:
        if method not in ("algorithm1", "majority"):
            for count in counts:
                measure(method, count, list(_on_subsets(loaded, method, count, trials, seed)))
        elif method == "algorithm1" and (design := Anchored.of(answers)).anchors >= responses.k:
            told = methods.parameters(responses, answers)
            affordable = [designs.anchors_within(answers.n, count) for count in counts]
            for anchors in np.unique(np.clip(affordable, responses.k, design.anchors)).tolist():
                measure(method, designs.anchored_queries(answers.n, anchors), [design.decode(anchors, *told)])
    return [tables.to_bytes(rows)]
