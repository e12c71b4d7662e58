"""A user's own Python file: what it imports, and loading it. Like a script, it imports from its folder."""

import ast
import importlib.util
import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from types import ModuleType


def _package(file: Path) -> list[str]:
    """Return the names of the packages that the file is in, from the outermost."""
    names: list[str] = []
    for folder in file.absolute().parents:
        if not (folder / "__init__.py").is_file():
            break
        names.insert(0, folder.name)
    return names


def _search_path(file: Path) -> list[Path]:
    above_packages = os.path.normpath(file.parent.joinpath(*[".."] * len(_package(file))))
    from_environment = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    return [file.parent, *map(Path, (above_packages, *from_environment))]


def imported_names(file: Path) -> Iterator[str]:
    """Yield the dotted names that a file imports. One that cannot be parsed will say so when it runs."""
    try:
        tree = ast.parse(file.read_bytes())
    except (OSError, SyntaxError, ValueError):
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            packages = _package(file)
            start = packages[: len(packages) + 1 - node.level] if node.level else []
            yield from (".".join(filter(None, [*start, node.module, alias.name])) for alias in node.names)


def imports_a_star(file: Path) -> bool:
    return any(name.endswith("*") for name in imported_names(file))


def _files_of(name: str, search_path: Sequence[Path]) -> list[Path]:
    """Return the user's files that importing this dotted name runs."""
    parts = name.split(".")
    if parts[0] in ("", "lesc"):
        return []
    stems = (folder.joinpath(*parts[: end + 1]) for folder in search_path for end in range(len(parts)))
    files = (file for stem in stems for file in (stem / "__init__.py", Path(f"{stem}.py")))
    return [file for file in files if file.is_file()]


def files_behind(file: Path) -> list[Path]:
    """Return the file, and then all of the user's that it imports."""
    search_path = _search_path(file)
    found = {file.resolve(): file}
    pending = [file]
    while pending:
        importer = pending.pop()
        for name in (".".join(_package(importer)), *imported_names(importer)):
            for imported in _files_of(name, search_path):
                if imported.resolve() not in found:
                    found[imported.resolve()] = imported
                    pending.append(imported)
    return [file, *sorted(list(found.values())[1:])]


def load(file: Path) -> ModuleType:
    sys.path[:0] = [str(folder.absolute()) for folder in _search_path(file)]
    sys.dont_write_bytecode = True  # That cache goes by a file's date and size, and can miss a quick edit.
    name = ".".join([*_package(file), file.stem])
    spec = importlib.util.spec_from_file_location(name, file)
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(name, module)
    spec.loader.exec_module(module)
    return module


def run_unseen(files: Sequence[Path]) -> list[Path]:
    """Return the user's files that this process has imported, beside these. The first is the loaded one."""
    search_path = _search_path(files[0])
    seen = {file.resolve() for file in files}
    run = (
        file
        for name, module in list(sys.modules.items())
        for file in _files_of(name, search_path)[-1:]
        if file.resolve() == Path(getattr(module, "__file__", None) or "").resolve()
    )
    return [file for file in run if file.resolve() not in seen]
