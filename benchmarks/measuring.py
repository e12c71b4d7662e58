"""Timing calls and processes."""

import math
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

Value = TypeVar("Value")

# A child's peak memory starts from its parent's, so a small process in between does the measuring.
LAUNCHER = """
import resource, subprocess, sys, time
started = time.perf_counter()
code = subprocess.call(sys.argv[1:], stdout=sys.stderr)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.perf_counter() - started, used.ru_maxrss)
sys.exit(code)
"""


@dataclass(frozen=True)
class Result:
    work: str
    figure: float
    unit: str
    detail: str
    accurate: bool = True
    at_least: float = -math.inf
    at_most: float = math.inf

    def __str__(self) -> str:
        target = f"at least {self.at_least:g}" if self.at_least > -math.inf else f"at most {self.at_most:g}"
        met = "met" if self.at_least <= self.figure <= self.at_most else "MISSED"
        accuracy = "" if self.accurate else "  ACCURACY DIFFERS"
        return (
            f"{self.work}: {self.figure:.2f}{self.unit} (target {target}: {met}){accuracy}\n    {self.detail}"
        )


class Cost(NamedTuple):
    seconds: float
    gigabytes: float


def timed(call: Callable[..., Value], *arguments: Any) -> tuple[Value, float]:
    started = time.perf_counter()
    return call(*arguments), time.perf_counter() - started


def process(*command: Any, directory: Path | None = None) -> Cost:
    """Its memory is the peak of the largest process under it."""
    done = subprocess.run(
        [sys.executable, "-c", LAUNCHER, *map(str, command)], cwd=directory, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(done.stderr[-3000:])
    seconds, peak = map(float, done.stdout.split())
    return Cost(seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e9)


def best_in_turns(*commands: list[Any], turns: int = 3) -> list[Cost]:
    """Each command's quickest run. Taking turns spreads a busy machine's delays over all of them."""
    runs = [[process(sys.executable, *command) for command in commands] for _ in range(turns)]
    return [min(costs) for costs in zip(*runs, strict=True)]
