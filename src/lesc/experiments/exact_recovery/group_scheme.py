"""The group scheme, run with the savings that Theorem 1 allows and with those that Theorem 2 rules out."""

import math

import numpy as np

from lesc import designs, oracle
from lesc.bounds import groups
from lesc.decoders import majority
from lesc.experiments.columns import INTERVAL, RATE, SWEEP, TRIALS, N, P
from lesc.support.declarations import declares, exact, key, simulated
from lesc.support.intervals import estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows


@declares(
    "audit/group_scheme",
    theorem=key("whose number of queries is used: 1 or 2"),
    n=N,
    p=P,
    groups=key("the number of groups"),
    queries=SWEEP["queries"],
    rate=RATE,
    theorem_rate=exact("the theorem's m/n"),
    trials=TRIALS,
    error=simulated("the share of trials with any wrong label", estimates="exact"),
    **INTERVAL,
    exact=exact("the exact chance of that"),
    least_of_any_scheme=exact("a floor under it, for any scheme with so few queries"),
    theorem1_bound=exact("Theorem 1's bound on it"),
    epsilon=key("ε of Theorem 2"),
)
def simulate(seed: int, p: float, epsilon: float, sizes: list[int], trials: int) -> Rows:
    rows = []
    for theorem, factor in ((1, 0.5), (2, 2 + epsilon)):
        for n in sizes:
            if theorem == 1:  # Rounded up, the groups would be smaller than its proof has them.
                count = max(math.floor(factor * n * groups.saving(n, p)), 1)
            else:  # It speaks of strictly fewer queries.
                count = min(groups.queries_saved(n, p, factor) + 1, n)
            pairs = designs.stars(groups.sizes(n, count))
            rng, failed = stream(seed, "group_scheme", n=n, p=p, groups=count), []
            for _ in range(trials):
                labels = oracle.draw_labels(n, [1 - p, p], rng)
                failed.append(
                    not np.array_equal(majority.decode(oracle.ask_same(labels, pairs, 0, rng)), labels)
                )
            rows.append(
                dict(theorem=theorem, n=n, p=p, groups=count, queries=len(pairs[0]), rate=len(pairs[0]) / n)
                | dict(theorem_rate=max(1 - factor * groups.saving(n, p), 0))
                | estimate(failed)._asdict()
                | dict(
                    exact=groups.failure(n, count, p), least_of_any_scheme=groups.least_failure(n, count, p)
                )
                | dict(theorem1_bound=groups.theorem1_bound(n, p), epsilon=epsilon)
            )
    return rows


@declares(
    "extensions/group_constant",
    p=P,
    failure=key("the chance of any wrong label that is allowed"),
    log10_n=key("n is 10 to this power"),
    constant=exact("the most queries that can be saved, over nD/log n"),
    equal_groups=exact("the same, if all groups have one size"),
)
def constant(p: float, failures: list[float], log10_sizes: list[int]) -> Rows:
    return [
        dict(p=p, failure=chance, log10_n=power, constant=groups.saving_constant(10.0**power, p, chance))
        | dict(equal_groups=groups.saving_constant(10.0**power, p, chance, equal_groups=True))
        for chance in failures
        for power in log10_sizes
    ]
