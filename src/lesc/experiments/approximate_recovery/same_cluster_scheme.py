"""Theorem 7's scheme, run: compare m elements with the first, and give the rest label 0."""

import numpy as np

from lesc import designs, oracle
from lesc.bounds import distortion
from lesc.decoders import majority
from lesc.experiments.columns import ERROR, RATE, M, N, P
from lesc.experiments.grids import query_counts
from lesc.scoring import clustering_error
from lesc.support.declarations import declares, exact
from lesc.support.intervals import estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows


@declares(
    "audit/same_cluster_scheme",
    n=N,
    m=M,
    p=P,
    rate=RATE,
    **ERROR,
    theory=exact("Theorem 7"),
    conjectured=exact("Conjecture 1"),
)
def simulate(seed: int, n: int, priors: list[float], rate_step: float, trials: int) -> Rows:
    rows = []
    for p in priors:
        for m in sorted({min(m, n - 1) for m in query_counts(n, rate_step, 1)}):
            rng, errors = stream(seed, "same_cluster_scheme", n=n, p=p, m=m), []
            pairs, rate = designs.stars(np.array([m + 1])), np.array(m / n)
            for _ in range(trials):
                labels = oracle.draw_labels(n, [1 - p, p], rng)
                found = majority.decode(oracle.ask_same(labels, pairs, 0, rng))
                # At p = ½ nothing tells the two labels apart, and the theorem is about the clustering.
                errors.append(
                    clustering_error(labels, found) if p == 0.5 else float(np.mean(found != labels))
                )
            rows.append(
                dict(n=n, m=m, p=p, rate=m / n, **estimate(errors, n)._asdict())
                | dict(theory=distortion.same_cluster_achievable(p, rate))
                | dict(conjectured=distortion.same_cluster_conjectured(p, rate))
            )
    return rows


@declares(
    "audit/worst_labels", n=N, m=M, p=P, distortion=exact("when every label is 1"), theory=exact("Theorem 7")
)
def on_all_ones(n: int, priors: list[float]) -> Rows:
    """The paper's definition of a good scheme speaks of any label vector. This is one."""
    labels, m = np.ones(n, int), n // 2
    answers = oracle.ask_same(labels, designs.stars(np.array([m + 1])), 0, np.random.default_rng(0))
    wrong = float(np.mean(majority.decode(answers) != labels))
    return [dict(n=n, m=m, p=p, distortion=wrong, theory=p * (1 - m / n)) for p in priors]
