"""A rule's `params`: the function that its job calls, and that function's arguments under their own names.

A function is named as "module:name". Two more params are ours: `call` marks the rule, and `command` spells
out the others for the shell.
"""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from lesc.support.errors import InputError, stop

Params = dict[str, Any]
NOT_ARGUMENTS = ("function", "call", "command")


@dataclass(eq=False)
class Call:
    """How a rule's jobs are run."""

    script: str  # Its name in scripts/.
    takes_build: bool = False  # It describes the whole workflow, and is handed that in a file.
    recorded: bool = True  # Otherwise it runs whenever it is asked for.
    incidental: Sequence[str] = ()  # Arguments that cannot change the result.
    shards: Sequence[str] = ()  # For a sweep, the name of each job.
    order: Sequence[str] = ()  # And the columns by which their rows are merged.
    keys: Sequence[str] = ()  # Those of the config that its arguments come from.
    prefix: str = ""  # That of the module that declared it.
    declared: Params = field(default_factory=dict)  # The params before any `use rule … with:`.


def in_package(package: str, function: str) -> str:
    """Return a function's whole name. A rule may leave out its usual package."""
    return function if function.startswith("lesc.") else f"{package}.{function}"


def split_sweep(level: str, values: Iterable[float], sizes: Sequence[int], split: int) -> dict[str, Params]:
    """Return the arguments of each shard: one for each value, or `split` that share out the sizes.

    >>> split_sweep("q", [0.1], [2, 4, 6], 2)
    {'q0.1_1of2': {'q': 0.1, 'sizes': [2, 6]}, 'q0.1_2of2': {'q': 0.1, 'sizes': [4]}}
    """
    count = min(split, len(sizes) or 1)
    shards: dict[str, Params] = {}
    for value in values:
        for share in range(count):
            name = f"{level}{value}" if count == 1 else f"{level}{value}_{share + 1}of{count}"
            shards[name] = {level: value}
            if sizes:
                shards[name]["sizes"] = list(sizes[share::count])
    return shards


def _of_shard(shards: dict[str, Params], name: str) -> Callable[[Any], Any]:
    def value(wildcards: Any) -> Any:
        if wildcards.shard not in shards:
            raise InputError(f"the config has no shard {wildcards.shard}")
        return shards[wildcards.shard][name]

    return value


def _as_param(value: Any, is_incidental: bool) -> Any:
    if is_incidental:
        return lambda wildcards, output: value  # Snakemake reruns nothing for a function of `output`.
    if isinstance(value, str | list) and "{" in json.dumps(value):
        return lambda wildcards: value  # It would take the braces in a user's text for wildcards.
    return value


class Calls:
    """The calls of one workflow. `command` gives a job's command, from its call and its outputs."""

    def __init__(self, prefix: str, command: Callable[[Call, Sequence[str]], object]) -> None:
        self.prefix = prefix
        self.command = command
        self.keys_read: set[str] = set()  # Since the last call. A rule reads the config within its `params`.
        self.closed = False  # The provenance, the report and the targets have taken in all the rules.

    def script(self, script: str, function: str | None, arguments: Params, **how: Any) -> Params:
        """Return the params of a rule that runs a script in scripts/. `how` has further fields of `Call`."""
        if self.closed:
            stop(
                f"error: the rule that calls {function or script} comes too late in the Snakefile. "
                "Move it to the file for its part of the paper, in workflow/rules/"
            )
        call = Call(
            script,
            keys=sorted(self.keys_read - {"studies", "methods", "contests"}),
            prefix=self.prefix,
            **how,
        )
        self.keys_read.clear()
        call.declared = {name: _as_param(value, name in call.incidental) for name, value in arguments.items()}
        call.declared["function"] = function
        return call.declared | dict(call=call, command=lambda wildcards, output: self.command(call, output))

    def describe(self, script: str, recorded: bool = True, **arguments: Any) -> Params:
        """Return the params of a rule whose script describes the whole workflow."""
        return self.script(script, None, arguments, takes_build=True, recorded=recorded)

    def compute(self, function: str, **arguments: Any) -> Params:
        """Return the params of a rule that runs an experiment on its input tables."""
        return self.script("compute_table", in_package("lesc.experiments", function), arguments)

    def study(self, function: str, **arguments: Any) -> Params:
        """Return the params of a rule that runs an experiment on a user's files."""
        return self.script("run_study", in_package("lesc.experiments", function), arguments)

    def sweep(
        self, function: str, over: Params, sizes: Sequence[int] = (), split: int = 1, **shared: Any
    ) -> Params:
        """Return the params of a simulation in shards, one for each value of the argument in `over`."""
        ((level, values),) = over.items()
        order = [level, "size"] if sizes else [level]
        return self.sharded(function, split_sweep(level, values, sizes, split), order, **shared)

    def sharded(
        self,
        function: str,
        shards: dict[str, Params],
        order: Sequence[str] = (),
        script: str = "compute_table",
        **shared: Any,
    ) -> Params:
        """Return the params of a simulation whose shards have these arguments, beside the shared ones."""
        own = {name: _of_shard(shards, name) for name in next(iter(shards.values()))}
        function = in_package("lesc.experiments", function)
        return self.script(script, function, shared | own, shards=list(shards), order=order)
