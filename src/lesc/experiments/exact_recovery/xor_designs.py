"""Irregular XOR designs, run."""

import numpy as np

from lesc import codes
from lesc.bounds import converses
from lesc.decoders import syndrome_bp
from lesc.experiments.columns import LOCALITY, N, P
from lesc.support.declarations import Column, declares, exact, noted
from lesc.support.streams import stream
from lesc.support.tables import Rows


@declares(
    "extensions/xor_designs",
    "extensions/rare_labels",
    locality=LOCALITY,
    p=P,
    # Another solver's rounding can move the search for the best query size a little.
    rate=Column("exact", "m/n, the queries per element", slack=0.003),
    gallager=exact("Theorem 4's lower bound on it"),
    n=N,
    trials=noted("the words tried"),
    recovered=noted("those with no wrong label"),
)
def simulate(seed: int, locality: int, priors: list[float], n: int, trials: int) -> Rows:
    rows = []
    for p in priors:
        rng = stream(seed, "xor_designs", n=n, p=p, locality=locality)
        design = codes.xor_design(n, p, locality, seed=int(rng.integers(2**32)))
        queries, recovered = syndrome_bp.Queries.of(design), 0
        for words in np.diff([*range(0, trials, syndrome_bp.LANES), trials]):
            labels = rng.random((words, n), dtype=np.float32) < p
            decoded, _ = syndrome_bp.decode(queries, queries.ask(labels), p)
            recovered += int((decoded == labels).all(axis=1).sum())
        row = dict(locality=locality, p=p, rate=design.shape[0] / n, gallager=converses.gallager(p, locality))
        rows.append(row | dict(n=n, trials=trials, recovered=recovered))
    return rows
