"""What code a job runs. Snakemake does not follow imports, so we do, and hand it the hash as a parameter."""

import ast
import hashlib
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
DISTRIBUTIONS = {"yaml": "pyyaml", "python_calamine": "python-calamine"}


def _imported_names(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        if node.level:
            raise ValueError("relative imports are not followed, so their edits would go unnoticed")
        yield from (f"{node.module}.{alias.name}" for alias in node.names)
    elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            if not isinstance(child, ast.expr):
                yield from _imported_names(child)


@cache
def _read(path: Path) -> tuple[bytes, tuple[str, ...]]:
    source = path.read_bytes().replace(b"\r\n", b"\n")
    imports = tuple(_imported_names(ast.parse(source, path))) if path.suffix == ".py" else ()
    return hashlib.sha256(source).digest(), imports


@cache
def _files_of(name: str) -> tuple[Path, ...]:
    """The files that importing this dotted name from lesc runs: its packages' and its own."""
    parts = name.split(".")[1:]
    stems = [PACKAGE.joinpath(*parts[:depth]) for depth in range(len(parts) + 1)]
    candidates = [file for stem in stems for file in (stem / "__init__.py", stem.with_suffix(".py"))]
    return tuple(file for file in candidates if file.is_file())


@cache
def _version(library: str) -> str:
    return metadata.version(library)


def fingerprint(files: Iterable[Path], modules: Iterable[str] = ()) -> tuple[str, dict[str, str]]:
    """A hash of the files, the modules and all of lesc that they import, and the libraries' versions."""
    pending = [*files, *(file for name in modules for file in _files_of(name))]
    digests: dict[Path, bytes] = {}
    libraries = set()
    while pending:
        if (path := pending.pop()) in digests:
            continue
        digests[path], imports = _read(path)
        if path.suffix == ".py":
            pending += path.parent.glob(f"{path.stem}.*.j2")  # A module's templates are part of its code.
        for name in imports:
            top = name.partition(".")[0]
            if top == "lesc":
                pending += _files_of(name)
            elif top not in sys.stdlib_module_names:
                libraries.add(DISTRIBUTIONS.get(top, top))
    code = hashlib.sha256(b"".join(sorted(digests.values()))).hexdigest()
    return code, {library: _version(library) for library in sorted(libraries)}
