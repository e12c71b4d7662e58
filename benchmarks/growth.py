"""The sweeps at ten times the trials, and at ten times n. Both are ten times the queries."""

import importlib
import tracemalloc
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measuring import Result, timed


def run(_folder: Path) -> Iterator[Result]:
    for name in ("algorithm1", "algorithm2", "spectral"):
        simulate = importlib.import_module(f"lesc.experiments.noisy_queries.{name}_sweep").simulate
        sweep = partial(simulate, [4, 20, 60], seed=1, prior=[0.5, 0.5], q=0.15)

        def cost(sweep: partial[object] = sweep, **size: int) -> tuple[float, float]:
            seconds = min(timed(partial(sweep, **size))[1] for _ in range(3))
            tracemalloc.start()
            sweep(**size)
            megabytes = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
            return seconds, megabytes

        usual = cost(n=200, trials=100)
        for grown, large in (("trials", cost(n=200, trials=1000)), ("n", cost(n=2000, trials=100))):
            detail = f"{large[0]:.2f} s against {usual[0]:.2f} s; {large[1]:.1f} MB against {usual[1]:.1f} MB"
            yield Result(
                f"The {name} sweep at ten times {grown}",
                large[0] / usual[0],
                "× the time",
                detail,
                at_most=12,
            )
