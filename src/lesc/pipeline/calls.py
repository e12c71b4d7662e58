"""A rule's `params`: what its job calls, with which values of the config, and with which code and libraries.

A function is named as "module:name", below `lesc`.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lesc.pipeline.fingerprint import PYTHON, fingerprint
from lesc.support.errors import InputError, stop

Params = dict[str, Any]


@dataclass(eq=False)
class Call:
    """What a rule's jobs run: a script in scripts/, and the library function that it calls."""

    script: str
    function: str | None = None
    parameters: dict[str, Any] = field(default_factory=dict)
    local: bool = True  # It takes seconds, and is not worth a cluster's job.
    recorded: bool = True  # Otherwise it runs whenever it is asked for.
    incidental: Sequence[str] = ()  # Parameters that cannot change the result.
    shards: dict[str, dict[str, Any]] | None = None  # For a sweep, the parameters of each job, by its name.


def split_sweep(
    level: str, values: Iterable[float], sizes: Sequence[int], split: int, shared: dict[str, Any]
) -> dict[str, dict[str, Any]]:
    """Return the parameters of each shard: one for each value, or `split` that share out the sizes.

    >>> split_sweep("q", [0.1], [2, 4, 6], 2, {"n": 9})
    {'q0.1_1of2': {'n': 9, 'q': 0.1, 'sizes': [2, 6]}, 'q0.1_2of2': {'n': 9, 'q': 0.1, 'sizes': [4]}}
    """
    count = min(split, len(sizes) or 1)
    shards = {}
    for value in values:
        for share in range(count):
            name = f"{level}{value}" if count == 1 else f"{level}{value}_{share + 1}of{count}"
            shards[name] = shared | {level: value}
            if sizes:
                shards[name]["sizes"] = list(sizes[share::count])
    return shards


def _of_shard(shards: dict[str, dict[str, Any]], key: str) -> Callable[[Any], dict[str, Any]]:
    """Return a params function that gives a shard's value of this parameter."""

    def value(wildcards: Any) -> dict[str, Any]:
        if wildcards.shard not in shards:
            raise InputError(f"the config has no shard {wildcards.shard}")
        return {key: shards[wildcards.shard][key]}

    return value


class Calls:
    """The calls of the workflow at `root`. `command` gives the words that run a script for some outputs."""

    def __init__(self, root: Path, command: Callable[[str, Sequence[str]], list[str]]) -> None:
        self.root = root
        self.command = command
        self.declared: set[Call] = set()
        self.closed = False  # The provenance, the report and the targets have taken in all the rules.

    def params(self, call: Call) -> Params:
        """Return the parameters by which Snakemake tells whether the job must run again.

        Snakemake compares and prints their values without their names, so each is written as {name: value}.
        """
        if self.closed:
            stop(
                f"error: the rule that calls {call.function or call.script} comes too late in the Snakefile. "
                "Move it to the file for its part of the paper, in workflow/rules/"
            )
        self.declared.add(call)
        software = fingerprint(self.root, call.script, call.function)
        versions = dict(function=call.function, python=PYTHON, **software["libraries"], **software["code"])
        params: Params = {f"software_{at}": dict([pair]) for at, pair in enumerate(versions.items())}
        if call.shards:
            keys = next(iter(call.shards.values()))
            params |= {f"config_{key}": _of_shard(call.shards, key) for key in keys}
        else:
            deciding = (key for key in call.parameters if key not in call.incidental)
            params |= {f"config_{key}": {key: call.parameters[key]} for key in deciding}
        # Snakemake compares neither an object nor a function of `output`. The command holds this machine's
        # paths, which must not make a moved directory stale.
        return params | dict(job=call, command=lambda wildcards, output: self.command(call.script, output))

    def script(self, *arguments: Any, **options: Any) -> Params:
        """Return the params of a rule that runs a script in scripts/. The arguments are those of `Call`."""
        return self.params(Call(*arguments, **options))

    def compute(self, function: str, **parameters: Any) -> Params:
        """Return the params of a rule that runs an experiment on its input tables."""
        return self.script("compute_table", f"lesc.experiments.{function}", parameters)

    def simulate(self, function: str, **parameters: Any) -> Params:
        """Return the same params as `compute`, for work that a cluster should do."""
        return self.script("compute_table", f"lesc.experiments.{function}", parameters, local=False)

    def study(self, function: str, **parameters: Any) -> Params:
        """Return the params of a rule that runs an experiment on a user's files."""
        return self.script("run_study", f"lesc.experiments.{function}", parameters, local=False)

    def draw(self, function: str, **parameters: Any) -> Params:
        """Return the params of a rule that plots its input tables."""
        return self.script("draw_figure", f"lesc.plots.{function}", parameters)

    def sweep(
        self,
        function: str,
        over: dict[str, Iterable[float]],
        sizes: Sequence[int] = (),
        split: int = 1,
        **shared: Any,
    ) -> Params:
        """Return the params of a simulation in shards, one for each value of the parameter in `over`."""
        ((level, values),) = over.items()
        grid: dict[str, list[float]] = {level: list(values)}
        shards = split_sweep(level, grid[level], sizes, split, shared)
        if sizes:
            grid["size"] = list(sizes)
        return self.sharded(function, shards, list(grid), shared | grid)

    def sharded(self, function: str, shards: dict[str, Params], order: list[str], whole: Params) -> Params:
        """Return the params of these shards, merged by the columns in `order`. `whole` is for the record."""
        function = f"lesc.experiments.{function}"
        whole = whole | dict(order=order, shards_by=function)
        return self.script("compute_table", function, whole, local=False, shards=shards)
