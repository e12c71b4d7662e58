"""Two remarks on Algorithm 2: its error concentrates, and an adversary may choose the labels."""

import numpy as np
from scipy.special import chdtri

from lesc import designs, oracle
from lesc.bounds import algorithm2_error
from lesc.decoders import algorithm2
from lesc.experiments.columns import ERROR, INTERVAL, TRIALS, C, N, Q
from lesc.experiments.noisy_queries.cells import Cell
from lesc.support.declarations import declares, exact, key, simulated
from lesc.support.intervals import estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows

PRIOR_OF_SURVEY = [0.5, 0.5]


@declares(
    "audit/concentration",
    n=N,
    q=Q,
    degree=C,
    trials=TRIALS,
    spread=simulated("the standard deviation of the share of wrong labels"),
    **INTERVAL,
)
def concentration(seed: int, sizes: list[int], q: float, degree: int, trials: int) -> Rows:
    rows = []
    for n in sizes:
        instances = Cell(seed, n, PRIOR_OF_SURVEY, q, degree, trials).and_on("ring")
        errors = [
            np.mean(algorithm2.decode(answers, PRIOR_OF_SURVEY, q) != labels) for labels, answers in instances
        ]
        spread = float(np.std(errors, ddof=1))
        low, high = spread * np.sqrt((trials - 1) / chdtri(trials - 1, [0.025, 0.975]))
        rows.append(dict(n=n, q=q, degree=degree, trials=trials, spread=spread, ci_low=low, ci_high=high))
    return rows


@declares(
    "audit/chosen_labels",
    adversary=key("blind, or sees_graph: whether the labels are chosen after the ring is shuffled"),
    n=N,
    q=Q,
    degree=C,
    **ERROR,
    theory=exact("the exact error for a blind adversary"),
    independent=exact("that for independent labels"),
)
def chosen_labels(seed: int, sizes: list[int], q: float, degree: int, trials: int) -> Rows:
    """Remark 2. The labels alternate: by the elements' numbers, or around the ring as it was drawn."""
    rows, n = [], min(sizes)
    alternating = np.arange(n) % 2
    prior = [1 - alternating.mean(), alternating.mean()]
    for adversary in ("blind", "sees_graph"):
        rng, errors = stream(seed, f"chosen_labels_{adversary}", n=n, q=q, degree=degree), []
        for _ in range(trials):
            ring = designs.ring(n, degree, rng)
            labels = alternating if adversary == "blind" else np.argsort(ring[0][:n]) % 2
            errors.append(
                np.mean(algorithm2.decode(oracle.ask_and(labels, ring, 2, q, rng), prior, q) != labels)
            )
        rows.append(
            dict(adversary=adversary, n=n, q=q, degree=degree, **estimate(errors, n)._asdict())
            | dict(theory=algorithm2_error.with_known_sizes(n, n // 2, q, degree))
            | dict(independent=algorithm2_error.error(prior, q, degree))
        )
    return rows
