"""All the software that decides a job's result."""

import hashlib
import re
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from lesc.pipeline import libraries
from lesc.pipeline.job import Job
from lesc.support import sources

PYTHON = "{}.{}".format(*sys.version_info)


@cache
def package_of(root: Path) -> Path:
    """Return the library's folder. A checkout runs its own, whichever copy is installed."""
    return root / "src/lesc" if (root / "src/lesc").is_dir() else sources.PACKAGE


@cache
def code_name(root: Path, path: Path) -> str:
    """Return a name for a source file that is the same in a checkout and in an installed package."""
    if path.parent == root / "scripts":
        return f"scripts/{path.name}"
    return f"src/lesc/{path.relative_to(package_of(root)).as_posix()}"


def code_path(root: Path, name: str) -> Path:
    return root / name if name.startswith("scripts/") else package_of(root) / name.removeprefix("src/lesc/")


def fingerprint(root: Path, job: Job, base: Path = Path(), opened: Iterable[Path] = ()) -> dict[str, Any]:
    """Return a hash of each of lesc's files that the job imports, and the libraries' versions.

    A user's own Python files are inputs of the job, or it has `opened` them. What they import counts too.
    """
    own_files = (base / path for path in (*job.input_paths, *opened) if path.suffix == ".py")
    names = {name for file in own_files for name in sources.names_imported_by(file) if name[0] != "."}
    if any(re.fullmatch(r"lesc(\.(codes|decode|Decoded|design|plan|\*))?", name) for name in names):
        names |= {"lesc.api", "lesc.codes"}  # The package loads these on first use.
    if names & {"lesc", "lesc.bounds"}:  # So it does each module of the bounds.
        names |= {f"lesc.bounds.{path.stem}" for path in package_of(root).glob("bounds/[a-z]*.py")}
    if job.function:
        names.add(job.function.partition(":")[0])
    return _of_modules(root, job.script, frozenset(names))


@cache
def _of_modules(root: Path, script: str, names: frozenset[str]) -> dict[str, Any]:
    scripts = [root / "scripts" / f"{name}.py" for name in ("launch", script)]
    ours = {name for name in names if name.partition(".")[0] == "lesc"}
    modules = [file for name in ours for file in sources.files_of(name, package_of(root))]
    files, imported = sources.closure([*scripts, *modules], package_of(root))
    imported |= {name.partition(".")[0] for name in names - ours}
    code = dict(sorted((code_name(root, path), sources.digest(path)) for path in files))
    return dict(
        code=code,
        code_sha256=hashlib.sha256(repr(code).encode()).hexdigest(),
        libraries=libraries.versions(imported),
    )
