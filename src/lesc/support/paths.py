"""Where the workflow is, and how the provenance identifies a file."""

import hashlib
import os
from pathlib import Path

SHIPPED_FOLDERS = ("workflow", "src", "docs")


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def public_name(path: Path, root: Path | None = None) -> str:
    """How a file is named in what we publish: a path that leaves the directory may hold a user's name.

    A file that the workflow at `root` ships has the same name from any directory.
    """
    if root and any(path.is_relative_to(root / folder) for folder in SHIPPED_FOLDERS):
        return path.relative_to(root).as_posix()
    inside = not path.is_absolute() and ".." not in path.parts and not str(path).startswith("~")
    return path.as_posix() if inside else path.name


def is_read_only(directory: Path) -> bool:
    """Return whether Snakemake could not keep its own files in this directory."""
    own = directory / ".snakemake"
    return directory.is_dir() and not os.access(own if own.exists() else directory, os.W_OK)


def workflow_root() -> Path:
    """An installed package carries its workflow; in a checkout it is at the top."""
    package = Path(__file__).resolve().parents[1]
    return package / "bundled" if (package / "bundled").is_dir() else package.parents[1]


def workflow_for(directory: Path) -> Path:
    """Return the workflow that runs in a directory: its own if it is a checkout, or the one that we are in.

    Outside any checkout it is this package's.
    """
    for folder in (directory, Path()):
        if (folder / "Snakefile").is_file() and (folder / "src/lesc").is_dir():
            return folder.resolve()
    return workflow_root()
