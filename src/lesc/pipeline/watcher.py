"""Seeing which of the user's files a job reads: modules, data and scripts alike."""

import importlib.util
import os
import resource
import sys
import sysconfig
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

from lesc.pipeline import opened
from lesc.pipeline.opened import Opened
from lesc.support import sources

# The audit events that name a file, and which of their arguments does.
EVENTS = {"open": 0, "import": 1, "ctypes.dlopen": 0, "sqlite3.connect": 0, "os.listdir": 0, "os.scandir": 0}
INSTALLED = {"site-packages", "dist-packages", ".snakemake", "__pycache__"}
SYSTEM = ("/dev", "/etc", "/lib", "/lib64", "/proc", "/sys", "/usr", "~/.cache", "~/.config")
OF_THE_RUN = ("results", "figures", "logs", "config.yaml")


def _has_children() -> bool:
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return False
    return True


class Watcher:
    """Within this context an audit hook notes what Python opens. `opened` lists it afterwards.

    What another process reads cannot be seen. So if the job starts one, all files beside its code count.
    """

    def __init__(self, inputs: Sequence[Path]) -> None:
        self.opened: list[Opened] = []
        self._directory = Path.cwd()
        self._inputs = {path.resolve() for path in inputs}
        self._folders = {path.parent for path in self._inputs if path.suffix == ".py"}
        self._libraries = [sources.PACKAGE, Path(sysconfig.get_path("stdlib")).resolve()]
        self._system = [Path(name).expanduser() for name in (*SYSTEM, sys.prefix)]
        self._digests: dict[Path, str | None] = {}
        self._written: set[Path] = set()
        self._is_listening = False

    def __enter__(self) -> Self:
        self._started = time.time()
        self._use_by_children = resource.getrusage(resource.RUSAGE_CHILDREN)
        self._had_children = _has_children()
        if self._folders:
            self._is_listening = True
            sys.addaudithook(self._hear)
        return self

    def _is_beside_functions(self, path: Path) -> bool:
        return any(map(path.is_relative_to, self._folders))

    def _is_the_users(self, path: Path) -> bool:
        if path in self._inputs or path in sources.SNAPSHOT or INSTALLED.intersection(path.parts):
            return False
        if any(map(path.is_relative_to, self._libraries)):
            return False
        return self._is_beside_functions(path) or not any(map(path.is_relative_to, self._system))

    def _is_made_by_job(self, path: Path) -> bool:
        """A module that changes beside the functions was edited, whereas any other new file is scratch."""
        with suppress(OSError):
            is_new = self._started < path.stat().st_mtime <= time.time()
            return is_new and not (path.suffix == ".py" and self._is_beside_functions(path))
        return False

    def _hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event not in EVENTS or not self._is_listening:
            return
        name = arguments[EVENTS[event]]
        if not isinstance(name, str | bytes | os.PathLike):
            return
        if event.startswith("os.") and "importlib" in sys._getframe(1).f_code.co_filename:
            return  # Python itself lists the folders that it imports from.
        self._is_listening = False  # Hashing a file opens it too.
        try:
            is_writing = event == "open" and arguments[2] & os.O_ACCMODE == os.O_WRONLY
            self._note(os.fsdecode(name), is_writing, is_listing=event.startswith("os."))
        except (OSError, ValueError):
            pass  # The user's own call will fail too, and say why.
        finally:
            self._is_listening = True

    def _note(self, name: str, is_writing: bool, is_listing: bool) -> None:
        path = Path(importlib.util.source_from_cache(name) if "__pycache__" in name else name).resolve()
        if (path in self._digests and not is_writing) or not self._is_the_users(path):
            return
        if is_writing or self._is_made_by_job(path):
            self._written.add(path)
        elif is_listing:
            if path != self._directory:  # The run itself adds to that.
                self._digests[path] = opened.digest(path)
        elif path.is_file() or (self._is_beside_functions(path) and not path.exists()):
            self._digests[path] = opened.digest(path)

    def _files_in(self, folder: Path) -> Iterator[Path]:
        for path in sorted(folder.iterdir()):
            is_of_the_run = folder == self._directory and path.name in OF_THE_RUN
            if is_of_the_run or opened.is_scratch(path.name) or not self._is_the_users(path):
                continue
            if path.is_file():
                yield path
            elif path.is_dir() and not (path.is_symlink() or (path / "pyvenv.cfg").exists()):
                yield from self._files_in(path)

    def _within_reach_of_a_process(self) -> set[Path]:
        have_ended = resource.getrusage(resource.RUSAGE_CHILDREN) != self._use_by_children
        if not (have_ended or _has_children() > self._had_children):
            return set()
        files = {file for folder in self._folders for file in self._files_in(folder)}
        for folder in map(Path, filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))):
            if folder.is_dir():
                files |= {file for file in self._files_in(folder.resolve()) if file.suffix == ".py"}
        return {file for file in files if not self._is_made_by_job(file)}

    def __exit__(self, *_raised: object) -> None:
        if not self._is_listening:
            return
        self._is_listening = False
        presumed = self._within_reach_of_a_process() - self._digests.keys()
        digests = self._digests | {path: opened.digest(path) for path in presumed}
        for path, digest in sorted(digests.items()):
            was_scratch = path in self._written or (digest is not None) != path.exists()
            if not was_scratch:
                is_inside = path.is_relative_to(self._directory)
                place = path.relative_to(self._directory) if is_inside else path
                self.opened.append(Opened(place, digest, path in presumed))
