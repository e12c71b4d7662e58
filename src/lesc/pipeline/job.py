"""One job of the workflow."""

import importlib.util
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lesc.support.errors import InputError


@dataclass(frozen=True, eq=False)
class Job:
    """`script` makes `outputs` from `inputs`, mostly by calling `function`, and then writes `record`."""

    rule: str
    script: str
    function: str | None  # As "module:name".
    parameters: dict[str, Any]
    inputs: list[str]
    outputs: list[str]
    record: str
    incidental: Sequence[str] = ()  # Parameters that are recorded, but cannot change the result.

    def as_if_today(self, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """Return a record's parameters, with today's incidental ones."""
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

    def call(self, *arguments: Any) -> Any:
        return self.callee(*arguments, **self.parameters)
