"""Running a user's own Python file. Like a script, it imports from its folder."""

import importlib.util
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType


def _package(file: Path) -> list[str]:
    """Return the names of the packages that the file is in, from the outermost."""
    names: list[str] = []
    for folder in file.parents:
        if not (folder / "__init__.py").is_file():
            break
        names.insert(0, folder.name)
    return names


class Folder:
    """What the files of one folder see: their own import path, modules and working directory.

    Two folders may each have a helper of one name, so these are in force only while a folder's code runs.
    """

    def __init__(self, file: Path) -> None:
        above_packages = file.parents[len(_package(file))]
        self._import_path = [str(file.parent), str(above_packages), *sys.path]
        self._directory = Path.cwd()
        self._modules: dict[str, ModuleType] = {}
        self._loaded: dict[Path, ModuleType] = {}

    def _is_own(self, name: str, module: ModuleType) -> bool:
        """Return whether the module is Python source that was found only because of this folder."""
        attributes = getattr(module, "__dict__", {})
        file = attributes.get("__file__")
        if file and not file.endswith(".py"):  # Compiled modules cannot be loaded twice.
            return False
        place = file or next(iter(attributes.get("__path__", ())), "")
        own_roots = (*self._import_path[:2], *set(self._import_path) - set(sys.path))
        stems = (Path(root, name.partition(".")[0]) for root in own_roots)
        return any(Path(place).is_relative_to(stem) or place == f"{stem}.py" for stem in stems)

    @contextmanager
    def entered(self) -> Iterator[None]:
        outer_path = list(sys.path)
        outer_directory = Path.cwd()
        outer_modules = set(sys.modules)
        sys.path[:] = self._import_path
        sys.modules.update(self._modules)
        os.chdir(self._directory)
        try:
            yield
        finally:
            self._import_path = [str(Path(entry).absolute()) for entry in sys.path]
            self._directory = Path.cwd()
            # A namespace package finds its path through its parent, so none is removed until all are judged.
            new = {name: sys.modules[name] for name in set(sys.modules) - outer_modules}
            sys.path[:] = outer_path
            os.chdir(outer_directory)
            for name, module in new.items():
                if name not in self._modules and self._is_own(name, module):
                    self._modules[name] = module
            for name in self._modules.keys() & new.keys():
                del sys.modules[name]

    def load(self, file: Path) -> ModuleType:
        """Return the file as a module. The folder must have been entered."""
        if file not in self._loaded:
            sys.dont_write_bytecode = True  # That cache goes by date and size, and can miss a quick edit.
            name = ".".join([*_package(file), file.stem])
            spec = importlib.util.spec_from_file_location(name, file)
            assert spec and spec.loader
            self._loaded[file] = importlib.util.module_from_spec(spec)
            sys.modules.setdefault(name, self._loaded[file])
            spec.loader.exec_module(self._loaded[file])
        return self._loaded[file]
