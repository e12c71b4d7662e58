"""Figure 2's question again: noiseless AND queries on several designs, decoded optimally."""

import math

import numpy as np

from lesc import designs, oracle
from lesc.bounds import and_designs
from lesc.decoders import and_bp
from lesc.experiments.columns import ERROR, RATE, M, N, P
from lesc.experiments.grids import query_counts
from lesc.support.declarations import declares, exact, key, noted
from lesc.support.intervals import estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows


def _regular(n: int, m: int, d: int, rng: np.random.Generator) -> designs.Pairs | None:
    """Degree d on as many elements as m queries pay for."""
    asked = min(2 * m // d, n)
    asked -= asked * d % 2
    return designs.random_regular(asked, d, rng) if asked > d and 2 * m <= n * d else None


DESIGNS = {
    "matching": lambda n, m, rng: _regular(n, m, 1, rng),
    "regular": lambda n, m, rng: _regular(n, m, max(2, math.ceil(2 * m / n)), rng),
    "random": lambda n, m, rng: designs.random_pairs(n, m, rng) if 2 * m <= n * (n - 1) else None,
}


@declares(
    "extensions/optimal_and",
    design=key("matching, regular or random"),
    n=N,
    m=M,
    p=P,
    rate=RATE,
    **ERROR,
    optimum=noted("the least distortion on the pairs drawn"),
    least_of_any_design=exact("the least on any pairs"),
)
def simulate(seed: int, n: int, p: float, max_rate: float, rate_step: float, trials: int) -> Rows:
    rows = []
    for name, design in DESIGNS.items():
        for m in query_counts(n, rate_step, max_rate):
            rng = stream(seed, f"optimal_and_{name}", n=n, p=p, m=m)
            if (pairs := design(n, m, rng)) is None:
                continue
            errors = []
            for _ in range(trials):
                labels = oracle.draw_labels(n, [1 - p, p], rng)
                answers = oracle.ask_and(labels, pairs, 2, 0, rng)
                errors.append(np.mean(and_bp.decode(answers, 2, [1 - p, p], 0).labels != labels))
            rate, optimum = len(answers) / n, and_designs.distortion(p, answers.degrees())
            rows.append(
                dict(design=name, n=n, m=len(answers), p=p, rate=rate, **estimate(errors, n)._asdict())
                | dict(optimum=optimum, least_of_any_design=and_designs.least_distortion(p, rate))
            )
    return rows
