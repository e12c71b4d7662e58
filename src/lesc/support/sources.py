"""Which of lesc's files some code consists of. Neither Snakemake nor Numba follows imports, so we do."""

import ast
import hashlib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

PACKAGE = Path(__file__).resolve().parents[1]
BLOCKS = ("body", "orelse", "handlers", "finalbody", "cases")  # Where a statement holds others.

# Each file is read once in a process. A job imports from here too (scripts/launch.py), so it runs the very
# bytes that were hashed.
SNAPSHOT: dict[Path, bytes] = {}


class Parsed(NamedTuple):
    digest: str
    imported_names: list[str]


def read(path: Path) -> bytes:
    """Return the file's bytes, as this process first saw them."""
    if path not in SNAPSHOT:
        SNAPSHOT[path] = path.read_bytes()
    return SNAPSHOT[path]


def _decides_nothing(statement: ast.AST) -> bool:
    """Return whether this is a docstring, or the version. A job that prints that gets it as a parameter."""
    match statement:
        case ast.Expr(ast.Constant(str())) | ast.Assign([ast.Name("__version__")]):
            return True
    return False


def _without_docstrings(node: ast.AST) -> ast.AST:
    for block in BLOCKS:
        if statements := getattr(node, block, None):
            statements[:] = [
                _without_docstrings(child) for child in statements if not _decides_nothing(child)
            ]
    return node


def _digest_of_tree(tree: ast.AST) -> str:
    return hashlib.sha256(ast.dump(tree, annotate_fields=False).encode()).hexdigest()[:16]


@cache
def _parsed(path: Path) -> Parsed:
    """The tree is not kept, since hundreds of them would slow the garbage collector."""
    tree = _without_docstrings(ast.parse(read(path), path))
    return Parsed(_digest_of_tree(tree), list(_imported_names(tree)))


@cache
def digest(path: Path) -> str:
    """Return a hash of what a file does: of Python, its syntax tree, which has no comments or layout."""
    if path.suffix == ".py":
        return _parsed(path).digest
    return hashlib.sha256(read(path).replace(b"\r\n", b"\n")).hexdigest()[:16]


def digest_of_python(text: str) -> str:
    """Return the same hash, for source that is shown and not run."""
    return _digest_of_tree(_without_docstrings(ast.parse(text)))


def _imported_names(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        if node.level:
            raise ValueError("relative imports are not followed, so their edits would go unnoticed")
        yield from (f"{node.module}.{alias.name}" for alias in node.names)
    elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for block in BLOCKS:
            for child in getattr(node, block, ()):
                yield from _imported_names(child)


@cache
def files_of(name: str, package: Path = PACKAGE) -> tuple[Path, ...]:
    """The files that importing this dotted name from lesc runs: its packages' and its own."""
    packages, _, last = name.rpartition(".")
    if not packages:
        return (package / "__init__.py",)
    stem = package.joinpath(*packages.split(".")[1:], last)
    own = [file for file in (stem / "__init__.py", stem.with_suffix(".py")) if file.is_file()]
    return (*files_of(packages, package), *own)


@cache
def _needs(path: Path, package: Path) -> tuple[frozenset[Path], frozenset[str]]:
    if path.suffix != ".py":
        return frozenset(), frozenset()
    files = set(path.parent.glob(f"{path.stem}.*.j2"))  # Templates are code too.
    outside = set()
    for name in _parsed(path).imported_names:
        top = name.partition(".")[0]
        if top == "lesc":
            files.update(files_of(name, package))
        else:
            outside.add(top)
    return frozenset(files), frozenset(outside)


def closure(files: Iterable[Path], package: Path = PACKAGE) -> tuple[set[Path], set[str]]:
    """The files with all of lesc that they import, and the other top-level modules that those import."""
    pending = set(files)
    found: set[Path] = set()
    outside: set[str] = set()
    while pending:
        found.add(path := pending.pop())
        imported, modules = _needs(path, package)
        pending |= imported - found
        outside |= modules
    return found, outside


@cache
def closure_digest(module: str) -> str:
    digests = sorted(map(digest, closure(files_of(module))[0]))
    return hashlib.sha256("".join(digests).encode()).hexdigest()[:12]


def names_imported_by(file: Path) -> Iterator[str]:
    """Yield the dotted names that a user's file imports. One with a syntax error says so when it runs."""
    try:
        tree = ast.parse(file.read_bytes())
    except (OSError, SyntaxError, ValueError):
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{'.' * node.level}{node.module or ''}.{alias.name}" for alias in node.names)
