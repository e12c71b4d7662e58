"""How often a contest's 95% intervals cover the truth, at 20 trials.

The truth is the mean of many trials, and the contests are random draws of 20 from those.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measuring import Result
from lesc.contests import intervals, ours, trials
from lesc.contests.intervals import Sample
from lesc.support.arrays import Floats

N = 200
POOL = 600
TRIALS = 20
DRAWS = 300
NOISE = (0.02, 0.05, 0.1, 0.2)
DEGREES = [8, 16, 32, 64]
BASELINE = "algorithm2"


def errors(name: str, q: float) -> list[Floats]:
    """Return a method's error in each trial, for each degree."""
    usual = ours.DECODERS[name]
    method = dict(decoder=name, query=usual.query, design=usual.design, options={})
    case = dict(n=N, prior=[0.5, 0.5], q=q)
    rows, _ = trials.run([], name, method, None, "error", case, DEGREES, POOL, seed=1)
    return [own["error"].to_numpy() for _, own in pd.DataFrame(rows).groupby("size")]


def covered(own: list[Floats], baselines: list[Floats], is_known_to_fail: bool) -> Floats:
    """Return for each point of a contest how often the intervals cover the mean, and the difference."""
    covers = np.zeros((len(own), 2))
    for drawn in np.random.default_rng(0).integers(POOL, size=(DRAWS, TRIALS)):
        can_fail = is_known_to_fail or any(intervals.show_a_failure(pool[drawn]) for pool in own)
        for point, (pool, baseline) in enumerate(zip(own, baselines, strict=True)):
            sample = Sample(pool[drawn], N, True, can_fail, intervals.FAILED_ERROR)
            _, low, high = intervals.of_mean(sample)
            _, least, most = intervals.of_difference(
                sample, sample._replace(values=baseline[drawn], can_fail=False)
            )
            covers[point] += low <= pool.mean() <= high, least <= (pool - baseline).mean() <= most
    return covers / DRAWS


def run(_folder: Path) -> Iterator[Result]:
    pools = {
        name: [errors(name, q) for q in NOISE] for name in (BASELINE, "algorithm1", "and_bp", "spectral")
    }
    # A user's copy of Algorithm 1 is not known to fail whole trials.
    cases = {"algorithm1": ("algorithm1", True), "a copy of algorithm1": ("algorithm1", False)}
    cases |= {name: (name, False) for name in ("and_bp", "spectral")}
    for work, (name, is_known_to_fail) in cases.items():
        contests = zip(pools[name], pools[BASELINE], strict=True)
        by_point = np.vstack([covered(own, baselines, is_known_to_fail) for own, baselines in contests])
        for what, shares in zip(("error", "difference"), by_point.T, strict=True):
            detail = f"over {len(shares)} points; {shares.min():.0%} at the worst"
            yield Result(
                work, 100 * shares.mean(), f"% of the intervals cover the {what}", detail, at_least=90
            )
