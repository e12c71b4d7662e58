"""The paper's movie survey, simulated: its answers were never published."""

from dataclasses import replace

import numpy as np

from lesc import designs, oracle
from lesc.bounds.algorithm2_error import error, threshold_error
from lesc.decoders import algorithm2, count_rule
from lesc.experiments.columns import ERROR, SWEEP, C, N, P, Q
from lesc.support.declarations import declares, exact, key
from lesc.support.intervals import Estimate, estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows


def _estimate(errors: list[float], n: int, certain: bool) -> Estimate:
    """With T ≥ d every film gets label 0, so the error has no sampling error."""
    measured = estimate(errors, n)
    return measured._replace(ci_low=measured.error, ci_high=measured.error) if certain else measured


@declares(
    "simulations/survey",
    n=N,
    p=P,
    q=Q,
    threshold=key("T: label 1 takes more than T yes answers"),
    degree=C,
    queries=SWEEP["queries"],
    **ERROR,
    theory=exact("the exact error at T"),
    algorithm2_cutoff=exact("Algorithm 2's C"),
    algorithm2_threshold=exact("the T that C gives"),
    algorithm2_error=exact("the exact error at that T"),
)
def simulate(
    seed: int,
    action_movies: int,
    romantic_movies: int,
    degree: int,
    wrong_answers: int,
    thresholds: list[int],
    trials: int,
) -> Rows:
    """Ask the ring, flip exactly `wrong_answers` answers, and decode each sub-ring with each threshold T."""
    labels = np.repeat([1, 0], [action_movies, romantic_movies])
    n = len(labels)
    p, q = action_movies / n, wrong_answers / (n * degree // 2)
    rng = stream(seed, "survey", n=n, p=p, degree=degree, wrong_answers=wrong_answers)
    errors: dict[tuple[int, int], list[float]] = {
        (t, d): [] for t in thresholds for d in range(2, degree + 1, 2)
    }
    for _ in range(trials):
        answers = oracle.ask_and(labels, designs.ring(n, degree, rng), 2, 0, rng)
        answers = replace(answers, value=answers.value ^ (rng.permutation(len(answers)) < wrong_answers))
        for (t, d), found in errors.items():
            found.append(np.mean(count_rule.decode(answers.subset(slice(n * d // 2)), t) != labels))
    return [
        dict(
            n=n,
            p=p,
            q=q,
            threshold=t,
            degree=d,
            queries=n * d // 2,
            **_estimate(found, n, certain=t >= d)._asdict(),
            theory=threshold_error(p, q, d, t + 1),
            algorithm2_cutoff=algorithm2.cutoffs(d, [1 - p, p], q)[0],
            algorithm2_threshold=algorithm2.thresholds(d, [1 - p, p], q)[0] - 1,
            algorithm2_error=error([1 - p, p], q, d),
        )
        for (t, d), found in errors.items()
    ]
