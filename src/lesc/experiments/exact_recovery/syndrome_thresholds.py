"""Theorem 3's scheme, run: the largest p at which belief propagation recovers every label."""

import math

import numpy as np
from scipy.special import stdtrit

from lesc import designs
from lesc.bounds import ldpc_threshold
from lesc.decoders import syndrome_bp
from lesc.experiments.columns import INTERVAL, LOCALITY, RATE, TRIALS, C, N
from lesc.support.arrays import Floats
from lesc.support.declarations import declares, exact, simulated
from lesc.support.streams import stream
from lesc.support.tables import Rows

HALVINGS = 7


def _breaking_points(
    n: int, c: int, locality: int, words: int, ceiling: float, rng: np.random.Generator
) -> Floats:
    """On one sampled set of queries, the p at which each word stops being recovered, by bisection.

    A word is a uniform number per element, whose label is 1 if that is below p. So it gains ones as p grows.
    """
    queries = syndrome_bp.Queries(n, *designs.xor_ensemble(n, c, locality, rng))
    uniform, p = rng.random((words, n), dtype=np.float32), np.full(words, ceiling / 2)
    for halving in range(HALVINGS):
        labels = uniform < p[:, None]
        found, _ = syndrome_bp.decode(queries, queries.ask(labels), p)
        p += np.where((found == labels).all(axis=1), 1, -1) * ceiling / 2 ** (halving + 2)
    return p


@declares(
    "extensions/syndrome_bp",
    locality=LOCALITY,
    c=C,
    rate=RATE,
    n=N,
    trials=TRIALS,
    threshold=simulated("the mean p at which a word stops being recovered", slack=0.01),
    **INTERVAL,
    theory=exact("density evolution's threshold"),
)
def simulate(seed: int, locality: int, n: int, trials: int) -> Rows:
    n = math.ceil(n / locality) * locality  # So that Δ divides nc.
    rows = []
    for c in range(3, locality):
        theory = ldpc_threshold.threshold(c, locality)
        rng = stream(seed, "syndrome", n=n, c=c, locality=locality)
        batches = np.diff([*range(0, trials, syndrome_bp.LANES), trials])
        # The search starts off-centre, so that its grid does not favour the predicted value.
        ceiling = min(1.45 * theory, 0.5)
        points = np.concatenate([_breaking_points(n, c, locality, words, ceiling, rng) for words in batches])
        mean, reach = points.mean(), stdtrit(trials - 1, 0.975) * points.std(ddof=1) / np.sqrt(trials)
        rows.append(
            dict(locality=locality, c=c, rate=c / locality, n=n, trials=trials, threshold=mean)
            | dict(ci_low=mean - reach, ci_high=mean + reach, theory=theory)
        )
    return rows
