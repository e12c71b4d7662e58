"""The config section of users' own methods. Their files are read here, and never run."""

import ast
import difflib
import inspect
import math
import symtable
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from importlib.util import decode_source
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    JsonValue,
    PlainSerializer,
    model_validator,
)

from lesc.config.fields import Section, number
from lesc.config.names import Name, existing, named_by_text
from lesc.contests.ours import DECODERS, DESIGNS, OF_FIGURE_9
from lesc.support import sources
from lesc.support.paths import public_name


def did_you_mean(word: str, others: Iterable[str]) -> str:
    close = difflib.get_close_matches(word, list(others), n=1)
    return f"; did you mean {close[0]}?" if close else ""


def _names_in(path: Path) -> list[str]:
    """Return the names that a Python file defines or imports."""
    try:
        symbols = symtable.symtable(decode_source(path.read_bytes()), str(path), "exec").get_symbols()
    except SyntaxError as error:
        raise ValueError(f"{path}, line {error.lineno or 1}: not valid Python: {error.msg}") from None
    except (OSError, ValueError) as error:
        raise ValueError(f"{path} cannot be read: {error}") from None
    return [symbol.get_name() for symbol in symbols if symbol.is_assigned() or symbol.is_imported()]


def own_function_or(ours: Collection[str]) -> AfterValidator:
    """It is one of these names, or a function in a file of the user's."""

    def checked(given: str) -> str:
        file, _, function = given.rpartition(":")
        if given in ours:
            return given
        if not (file.endswith(".py") and function.isidentifier()):
            choices = f", or one of {', '.join(ours)}" if ours else ""
            raise ValueError(
                f"must be a Python file and its function, as in mine.py:name{choices}; not {given!r:.60}"
            )
        path = existing(file)
        names = _names_in(path)
        imports_a_star = any(name.endswith("*") for name in sources.names_imported_by(path))
        if function not in names and not imports_a_star:
            raise ValueError(f"{file} has no function {function}{did_you_mean(function, names)}")
        return f"{path}:{function}"

    return AfterValidator(checked)


def public(function: str) -> str:
    return public_name(Path(function))


PUBLIC = PlainSerializer(public, when_used="json")
OwnFunction = Annotated[str, own_function_or(()), PUBLIC]


def _keywords(decoder: str) -> list[str] | None:
    """Return the options that a decoder takes, or None if its source does not tell."""
    file, _, function = decoder.rpartition(":")
    if not file:
        return list(inspect.signature(DECODERS[decoder].decode).parameters)[3:]
    for node in reversed(ast.parse(Path(file).read_bytes()).body):
        if isinstance(node, ast.FunctionDef) and node.name == function:
            if node.decorator_list or node.args.kwarg:
                return None
            return [each.arg for each in [*node.args.posonlyargs, *node.args.args][3:] + node.args.kwonlyargs]
    return None


def _typed(value: Any) -> Any:
    """`--config` passes every value as text, and YAML 1.1 does so with 1e-3."""
    if isinstance(value, dict):
        return {key: _typed(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(_typed, value))
    if not isinstance(value, str):
        return value
    with suppress(ValueError):
        if math.isfinite(parsed := number(value)):
            return parsed
    return {"true": True, "false": False, "null": None}.get(value.lower(), value)


def files_of(*functions: str | None) -> list[str]:
    """Return the files of those functions that are the user's."""
    files = (function.rpartition(":")[0] for function in functions if function and ":" in function)
    return list(dict.fromkeys(files))


def place(function: str | None, files: Sequence[str]) -> Any:
    """Return how a job with these inputs is told of a function. One of ours goes by its name."""
    if not function or ":" not in function:
        return function
    file, _, name = function.rpartition(":")
    return dict(file=files.index(file), function=name)


class Method(Section):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    decoder: Annotated[str, own_function_or(DECODERS), PUBLIC]
    query: Literal["and", "same"]
    design: Annotated[str, own_function_or(DESIGNS), PUBLIC] | None = None
    label: Annotated[str, Field(min_length=1, max_length=60)] | None = None
    options: Annotated[dict[str, JsonValue], BeforeValidator(lambda given: _typed(given or {}))] = Field({})

    @model_validator(mode="before")
    @classmethod
    def _with_usual_query(cls, given: Any) -> Any:
        is_ours = isinstance(given, dict) and str(given.get("decoder")) in DECODERS
        return dict(query=DECODERS[given["decoder"]].query) | given if is_ours else given

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if usual := DECODERS.get(self.decoder):
            if self.query != usual.query:
                raise ValueError(f".query: {self.decoder} decodes '{usual.query}' answers")
            if usual.design == "anchors" and self.design_or_usual != "anchors":
                raise ValueError(f".design: {self.decoder} needs anchors")
            for option, value in self.options.items():
                if option in ("tolerance", "max_sweeps") and not (
                    isinstance(value, int if option == "max_sweeps" else int | float) and value > 0
                ):
                    raise ValueError(f".options.{option}: must be a positive number, not {value!r}")
        keywords = _keywords(self.decoder) if self.options else None
        for option in self.options:
            if keywords is not None and option not in keywords:
                takes = did_you_mean(option, keywords) or f"; it has {', '.join(keywords) or 'none'}"
                raise ValueError(f".options.{option}: {public(self.decoder)} has no such option{takes}")
        return self

    @property
    def design_or_usual(self) -> str:
        return self.design or DECODERS.get(self.decoder, DECODERS[OF_FIGURE_9[self.query]]).design

    def for_job(self, files: Sequence[str]) -> dict[str, Any]:
        """Return what decides its numbers, for a job with these inputs."""
        functions = dict(decoder=place(self.decoder, files), design=place(self.design_or_usual, files))
        return dict(functions, query=self.query, options=self.options)


Methods = Annotated[dict[Name, Method], BeforeValidator(named_by_text), Field(max_length=100)]
