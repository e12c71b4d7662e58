"""Theorem 8's scheme, run: random AND queries, and label 1 for each element with a yes."""

import numpy as np

from lesc import designs, oracle
from lesc.bounds.and_distortion import printed
from lesc.decoders import count_rule
from lesc.experiments.columns import ERROR_OF_THEORY, RATE, M, N, P
from lesc.experiments.grids import query_counts
from lesc.support.declarations import declares, exact
from lesc.support.intervals import estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows


@declares("simulations/and_scheme", n=N, m=M, p=P, rate=RATE, **ERROR_OF_THEORY, theory=exact("Theorem 8"))
def simulate(seed: int, n: int, p: float, max_rate: float, rate_step: float, trials: int) -> Rows:
    rows = []
    for m in query_counts(n, rate_step, max_rate):
        rng, errors = stream(seed, "and_scheme", n=n, p=p, m=m), []
        for _ in range(trials):
            labels = oracle.draw_labels(n, [1 - p, p], rng)
            answers = oracle.ask_and(labels, designs.independent_pairs(n, m, rng), 2, 0, rng)
            errors.append(np.mean(count_rule.any_yes(answers) != labels))
        rows.append(dict(n=n, m=m, p=p, rate=m / n, **estimate(errors, n)._asdict(), theory=printed(n, m, p)))
    return rows
