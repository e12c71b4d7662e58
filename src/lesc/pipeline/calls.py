"""What a rule's `params: job=…` can say. A function is named as "module:name", below `lesc`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass(eq=False)
class Call:
    script: str
    function: str | None = None
    parameters: dict[str, Any] = field(default_factory=dict)
    local: bool = True  # It takes seconds, and is not worth a cluster's job.
    recorded: bool = True  # Otherwise it runs whenever it is asked for.
    incidental: Sequence[str] = ()
    shards: dict[str, dict[str, Any]] | None = None  # For a sweep, the parameters of each job, by its name.


def compute(function: str, **parameters: Any) -> Call:
    """The table that an experiment returns, given the rule's input tables and these parameters."""
    return Call("compute_table", f"lesc.experiments.{function}", parameters)


def simulate(function: str, **parameters: Any) -> Call:
    """The same, for work that a cluster should do."""
    return Call("compute_table", f"lesc.experiments.{function}", parameters, local=False)


def study(function: str, **parameters: Any) -> Call:
    """The tables that an experiment returns, given a user's files."""
    return Call("run_study", f"lesc.experiments.{function}", parameters, local=False)


def draw(function: str, **parameters: Any) -> Call:
    return Call("draw_figure", f"lesc.plots.{function}", parameters)


def sweep(
    function: str, over: dict[str, Iterable[float]], sizes: Sequence[int] = (), split: int = 1, **shared: Any
) -> Call:
    """A job for each value of the one parameter in `over`, or `split` jobs that share out the sizes.

    The call's own parameters state the whole sweep, for the record of the merged table.

    >>> sweep("a:b", {"q": [0.1]}, [2, 4, 6], split=2, n=9).shards
    {'q0.1_1of2': {'n': 9, 'q': 0.1, 'sizes': [2, 6]}, 'q0.1_2of2': {'n': 9, 'q': 0.1, 'sizes': [4]}}
    """
    ((level, values),) = over.items()
    grid: dict[str, list[float]] = {level: list(values)}
    count, shards = min(split, len(sizes) or 1), {}
    for value in grid[level]:
        for share in range(count):
            name = f"{level}{value}" if count == 1 else f"{level}{value}_{share + 1}of{count}"
            shards[name] = shared | {level: value}
            if sizes:
                shards[name]["sizes"] = list(sizes[share::count])
    if sizes:
        grid["size"] = list(sizes)
    function = f"lesc.experiments.{function}"
    whole = shared | grid | dict(order=list(grid), shards_by=function)
    return Call("compute_table", function, whole, local=False, shards=shards)
