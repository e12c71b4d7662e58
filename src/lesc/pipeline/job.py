"""One job of the workflow."""

import importlib.util
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from lesc.pipeline import records
from lesc.pipeline.opened import Opened
from lesc.support.errors import InputError


@dataclass
class Noted:
    """What a job finds out about a user's code, as it runs it."""

    opened: Sequence[Opened] = ()
    unrepeatable: str | None = None  # Why another build would give other numbers.


@dataclass(frozen=True, eq=False)
class Job:
    """`script` makes `outputs` from `inputs`, mostly by calling `function`, and then writes `record`."""

    rule: str
    script: str
    function: str | None  # As "module:name".
    parameters: dict[str, Any]
    inputs: list[str]
    outputs: list[str]
    incidental: Sequence[str] = ()  # Parameters that are recorded, but cannot change the result.
    keys: Sequence[str] = ()  # Those of the config that its parameters come from.
    overridden: Sequence[str] = ()  # The params that `use rule … with:` has changed.

    @cached_property
    def noted(self) -> Noted:
        return Noted()

    @property
    def record(self) -> str:
        return records.path_for(self.outputs[0])

    def as_if_today(self, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """Return a record's parameters, with today's incidental ones."""
        if self.script == "merge_shards":  # The provenance adds those of its shards.
            return {name: parameters.get(name) for name in self.parameters}
        return {**parameters, **{name: self.parameters[name] for name in self.incidental}}

    @property
    def input_paths(self) -> list[Path]:
        return list(map(Path, self.inputs))

    @property
    def input_tables(self) -> list[str]:
        """The inputs that the function is handed. It opens any other itself, such as a style file."""
        return [name for name in self.inputs if name.endswith(".csv")]

    @property
    def callee(self) -> Callable[..., Any]:
        module, _, name = str(self.function).partition(":")
        if not (importlib.util.find_spec(module) and hasattr(importlib.import_module(module), name)):
            raise InputError(f"the rule {self.rule} calls {self.function}, which does not exist")
        return getattr(importlib.import_module(module), name)

    def call(self, *inputs: Any) -> Any:
        misfit = f"the rule {self.rule} does not fit {self.function}"
        try:
            inspect.signature(self.callee).bind(*inputs, **self.parameters)
        except TypeError as error:
            raise InputError(f"{misfit}: {error}") from None
        try:
            return self.callee(*inputs, **self.parameters)
        except TypeError as error:  # A sweep passes its arguments on, so its signature takes any.
            if any(f"unexpected keyword argument '{name}'" in str(error) for name in self.parameters):
                raise InputError(f"{misfit}: {error}") from None
            raise
