"""A user's own Python file: what it imports, and loading it. Like a script, it imports from its folder."""

import ast
import hashlib
import importlib.util
import os
import sys
import sysconfig
import time
from collections.abc import Iterator, Sequence
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from types import ModuleType

from lesc.support import sources

COMPILED = Path(".snakemake/lesc/compiled")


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


def _is_own(file: Path) -> bool:
    """Return whether the file is neither Python's, nor an installed library's, nor lesc's."""
    file = file.resolve()
    others = Path(sysconfig.get_path("stdlib")).resolve(), sources.PACKAGE
    is_installed = not {"site-packages", "dist-packages"}.isdisjoint(file.parts)
    return file.is_file() and not (is_installed or any(map(file.is_relative_to, others)))


def _editable_install(name: str) -> list[Path]:
    """Return the folder from which Python would import this top-level name, if that is the user's own."""
    spec = None if name in sys.modules else importlib.util.find_spec(name)
    if not (spec and spec.origin and _is_own(Path(spec.origin))):
        return []
    return [Path(spec.origin).parents[1 if spec.submodule_search_locations else 0]]


def _files_of(name: str, search_path: Sequence[Path]) -> list[Path]:
    """Return the user's files that importing this dotted name runs."""
    parts = name.split(".")
    if parts[0] in ("", "lesc"):
        return []
    folders = [*search_path, *_editable_install(parts[0])]
    stems = (folder.joinpath(*parts[: end + 1]) for folder in folders for end in range(len(parts)))
    endings = ("/__init__.py", ".py", *EXTENSION_SUFFIXES)
    files = (Path(f"{stem}{ending}") for stem in stems for ending in endings)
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


def isolate_compiled_code(files: Sequence[Path]) -> None:
    """Give this version of the code its own Numba cache, which would miss an edit of a called kernel."""
    import numba

    contents = [*(file.read_bytes() for file in files), *sorted(sources.SNAPSHOT.values())]
    cache = COMPILED.absolute() / hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]
    numba.config.CACHE_DIR = os.environ["NUMBA_CACHE_DIR"] = str(cache)


class Watcher:
    """Notes the files that this process runs from now on, however they are found."""

    def __init__(self) -> None:
        self.started = time.time()
        self.earlier = set(sys.modules)
        self.executed: set[str] = set()
        sys.addaudithook(self._note)

    def _note(self, event: str, arguments: tuple) -> None:
        if event == "exec":  # A file that is loaded by its path never gets into `sys.modules`.
            self.executed.add(getattr(arguments[0], "co_filename", ""))

    def own_files_beside(self, files: Sequence[Path]) -> list[Path]:
        modules = (sys.modules[name] for name in set(sys.modules) - self.earlier)
        names = self.executed | {getattr(module, "__dict__", {}).get("__file__") or "" for module in modules}
        run = {Path(name).resolve() for name in names} - {file.resolve() for file in files}
        unseen = filter(_is_own, run - sources.SNAPSHOT.keys())
        # Some libraries, such as PyTorch, write a module of their own and run it.
        return sorted(file for file in unseen if not self.started < file.stat().st_mtime <= time.time())
