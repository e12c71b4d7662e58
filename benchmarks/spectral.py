"""A spectral trial beside scikit-learn's, over Figure 9's grid."""

import itertools
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from sklearn.cluster import SpectralClustering

from benchmarks.measuring import Result, timed
from lesc.config import loading
from lesc.decoders import spectral
from lesc.experiments.noisy_queries.cells import Cell
from lesc.scoring import clustering_error
from lesc.support.paths import workflow_root

TRIALS = 10


def run(_folder: Path) -> Iterator[Result]:
    warnings.filterwarnings("ignore", "Graph is not fully connected")
    grid = loading.load([workflow_root() / "config.yaml"]).comparison
    k = len(grid.prior)
    peer, rows = SpectralClustering(k, affinity="precomputed", random_state=0), []
    for q, d in itertools.product(grid.shown_noise, grid.degrees):
        instances = list(Cell(1, grid.n, grid.prior, q, d, TRIALS).same_on_random_pairs())
        for _, answers in instances:  # Some instances need a kernel that is not compiled yet.
            spectral.decode(answers, k)
        own = [timed(spectral.decode, answers, k) for _, answers in instances]
        for (labels, answers), (ours, our_time) in zip(instances, own, strict=True):
            affinity = np.zeros((grid.n, grid.n))
            affinity[answers.left, answers.right] = affinity[answers.right, answers.left] = answers.value
            theirs, their_time = timed(peer.fit_predict, affinity)
            rows.append(
                [our_time, their_time, clustering_error(labels, ours), clustering_error(labels, theirs)]
            )
    our_time, their_time, our_error, their_error = np.mean(
        rows[1:], axis=0
    )  # The first trial loads the code.
    detail = f"{our_time * 1e3:.2f} ms against {their_time * 1e3:.1f} ms"
    detail += f"; mean error {our_error:.3f} against {their_error:.3f}"
    yield Result(
        "Spectral trial, beside scikit-learn",
        their_time / our_time,
        "× faster",
        detail,
        our_error < their_error + 0.005,
        at_least=15,
    )
