"""A user's own decoder on the comparison's instances, and the paper's on the very same answers."""

import random
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from lesc import designs
from lesc.decoders import algorithm2, spectral
from lesc.experiments.columns import SWEEP
from lesc.experiments.noisy_queries.cells import Cell, Design, Instances
from lesc.experiments.noisy_queries.own_decoder import OwnDecoder
from lesc.scoring import clustering_error
from lesc.support import tables
from lesc.support.declarations import declares, noted
from lesc.support.intervals import mean_with_interval
from lesc.support.streams import stream


def anchors(n: int, d: int, _rng: np.random.Generator) -> designs.Pairs:
    return designs.anchored(n, designs.anchors_within(n, n * d // 2))


DESIGNS: dict[str, Design] = {
    "ring": designs.ring,
    "regular": designs.random_regular,
    "random": designs.random_mean_degree,
    "anchors": anchors,
}


def _instances(cell: Cell, query: str, design: str) -> Instances:
    """Where one of our sweeps has this design, these are its instances."""
    if query == "and":
        return cell.and_on(DESIGNS[design])
    if design == "random":
        return cell.same_on_random_pairs()
    if design == "anchors":
        return replace(cell, size=designs.anchors_within(cell.n, cell.n * cell.size // 2)).same_on_anchors()
    return cell.same_on(DESIGNS[design], design)


def _seed_global_generators(cell: Cell) -> None:
    """A decoder that draws from them, as scikit-learn's do, then gives the same table in every run."""
    seed = int(stream(cell.seed, "own_method", q=cell.q, size=cell.size).integers(2**32))
    random.seed(seed)
    np.random.seed(seed)  # noqa: NPY002


def row(cell: Cell, decoder: OwnDecoder, query: str, design: str) -> dict[str, Any]:
    _seed_global_generators(cell)
    errors: list[float] = []
    papers_errors: list[float] = []
    for labels, answers in _instances(cell, query, design):
        if query == "and":
            errors.append(np.mean(decoder.decode(answers, cell.prior, cell.q, cell.k - 1) != labels))
            papers_errors.append(np.mean(algorithm2.decode(answers, cell.prior, cell.q) != labels))
        else:  # Clusters have no names, and a decoder may find more than k.
            errors.append(clustering_error(labels, decoder.decode(answers, cell.prior, cell.q, cell.n - 1)))
            papers_errors.append(clustering_error(labels, spectral.decode(answers, cell.k)))
    difference, low, high = mean_with_interval(np.subtract(errors, papers_errors))
    return cell.row(errors, len(answers)) | dict(
        difference=difference, difference_low=low, difference_high=high
    )


@declares(
    "methods/NAME",
    **SWEEP,
    difference=noted("`error`, less that of Algorithm 2 or of spectral clustering on the same answers"),
    difference_low=noted("the lower end of its 95% interval; empty after one trial"),
    difference_high=noted("the upper end"),
)
def simulate(
    files: Sequence[Path], decoder: str, query: str, design: str, sizes: list[int], **shared: Any
) -> list[bytes]:
    own = OwnDecoder(files, decoder)
    rows = [row(Cell(size=size, **shared), own, query, design) for size in sizes]
    own.refuse_unseen_imports()
    return [tables.to_bytes(rows)]
