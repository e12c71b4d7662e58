"""Definitions in the project's source, with their lines and the helpers that they call."""

import ast
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lesc.pipeline.fingerprint import code_path

# These decide how a result is stored or looks, and not what it is.
NOT_FOLLOWED = ("src/lesc/support/", "src/lesc/plots/style.py", "src/lesc/experiments/columns.py")


class Place(NamedTuple):
    file: str  # As in a checkout.
    name: str

    @classmethod
    def of_function(cls, function: str) -> "Place":
        """Return the place of a function that a rule calls.

        >>> Place.of_function("lesc.bounds.ldpc:largest_prior")
        Place(file='src/lesc/bounds/ldpc.py', name='largest_prior')
        """
        module, _, name = function.partition(":")
        return cls(_file_of(module), name)

    @property
    def anchor(self) -> str:
        return f"{self.file}::{self.name}"


class Excerpt(NamedTuple):
    """The source of one function, with its place."""

    place: Place
    first: int  # With its decorators.
    line: int
    last: int
    text: str


def _file_of(module: str) -> str:
    return f"src/{module.replace('.', '/')}.py"


def path_of(root: Path, file: str) -> Path:
    return code_path(root, file) if file.startswith("src/") else root / file


@cache
def source(root: Path, file: str) -> str:
    """Return a file's text, which is empty if this copy of the project lacks it."""
    path = path_of(root, file)
    return path.read_text(encoding="utf-8") if path.is_file() else ""


@cache
def definitions(root: Path, file: str) -> dict[str, ast.stmt]:
    """Return a file's functions, classes and constants, and its imports by the names that they bind."""
    found: dict[str, ast.stmt] = {}
    for statement in ast.parse(source(root, file), file).body:
        match statement:
            case ast.FunctionDef(name) | ast.ClassDef(name) | ast.Assign([ast.Name(name)]):
                found[name] = statement
            case ast.AnnAssign(ast.Name(name)):
                found[name] = statement
            case ast.ImportFrom():
                found |= _bound_by(statement)
    return found


def _bound_by(statement: ast.ImportFrom) -> dict[str, ast.stmt]:
    return {
        alias.asname or alias.name: ast.ImportFrom(statement.module, [alias], 0) for alias in statement.names
    }


def find(root: Path, place: Place) -> Excerpt | None:
    node = definitions(root, place.file).get(place.name)
    if node is None or isinstance(node, ast.ImportFrom):
        return None
    first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
    last = node.end_lineno or first
    text = "\n".join(source(root, place.file).split("\n")[first - 1 : last])
    return Excerpt(place, first, node.lineno, last, text)


def _named_in(root: Path, place: Place) -> Iterator[Place]:
    """Yield each place that a definition's names could stand for."""
    in_scope = dict(definitions(root, place.file))
    nodes = list(ast.walk(in_scope[place.name]))
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            in_scope |= _bound_by(node)
    for node in nodes:
        match node:
            case ast.Attribute(ast.Name(name), attribute):
                if isinstance(origin := in_scope.get(name), ast.ImportFrom):
                    yield Place(_file_of(f"{origin.module}.{origin.names[0].name}"), attribute)
            case ast.Name(name) if name in in_scope:
                if isinstance(origin := in_scope[name], ast.ImportFrom):
                    yield Place(_file_of(str(origin.module)), origin.names[0].name)
                else:
                    yield Place(place.file, name)


@cache
def helpers(root: Path, place: Place) -> list[Place]:
    """Return the project's definitions that this one uses. For a test, those of its own file."""
    within = place.file if place.file.startswith("tests/") else "src/lesc/"
    named = (used for used in dict.fromkeys(_named_in(root, place)) if used != place)
    followed = (
        used for used in named if used.file.startswith(within) and not used.file.startswith(NOT_FOLLOWED)
    )
    return [used for used in followed if find(root, used)]


def with_helpers(root: Path, places: Iterable[Place]) -> dict[Place, Excerpt]:
    """Return the definitions that are there, and all that they use in turn."""
    pending = list(places)
    found: dict[Place, Excerpt] = {}
    while pending:
        place = pending.pop()
        if place not in found and (excerpt := find(root, place)):
            found[place] = excerpt
            pending += helpers(root, place)
    return dict(sorted(found.items(), key=lambda item: (item[0].file, item[1].first)))
