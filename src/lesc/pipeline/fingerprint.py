"""All the software that decides a job's result."""

import hashlib
import sys
from functools import cache
from pathlib import Path
from typing import Any

from lesc.pipeline import libraries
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


@cache
def fingerprint(root: Path, script: str, function: str | None) -> dict[str, Any]:
    """Return a hash of each file that the script and the function import, and the libraries' versions."""
    scripts = [root / "scripts" / f"{name}.py" for name in ("launch", script)]
    module = sources.files_of(function.partition(":")[0], package_of(root)) if function else ()
    files, imported = sources.closure([*scripts, *module], package_of(root))
    code = dict(sorted((code_name(root, path), sources.digest(path)) for path in files))
    return dict(
        code=code,
        code_sha256=hashlib.sha256(repr(code).encode()).hexdigest(),
        libraries=libraries.versions(imported),
    )
