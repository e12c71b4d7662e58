"""Where the workflow is, and how the provenance identifies a file."""

import hashlib
import os
from pathlib import Path

SHIPPED_FOLDERS = ("workflow", "src", "docs", "reference")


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


def within(prefix: str, name: str) -> str:
    """Return a file's name as seen from a module's folder. An importing workflow may name a file outside it.

    >>> within("lesc/", "lesc/results/a.csv"), within("lesc/", "mine.csv"), within("", "mine.csv")
    ('results/a.csv', '../mine.csv', 'mine.csv')
    """
    if name.startswith(prefix) or Path(name).is_absolute():
        return name.removeprefix(prefix)
    return os.path.relpath(name, Path(prefix).resolve())


def is_read_only(directory: Path) -> bool:
    """Return whether Snakemake could not keep its own files in this directory."""
    own = directory / ".snakemake"
    return directory.is_dir() and not os.access(own if own.exists() else directory, os.W_OK)


def with_writable_cache(directory: Path) -> dict[str, str]:
    """Return the environment for Snakemake in this directory, which gets its cache if home is read-only."""
    try:
        usual = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "snakemake")
        usual.mkdir(parents=True, exist_ok=True)
        if os.access(usual, os.W_OK):
            return dict(os.environ)
    except (OSError, RuntimeError):  # The latter, if the user has no home.
        pass
    cache = directory.resolve() / ".snakemake/cache"
    return dict(MPLCONFIGDIR=str(cache / "matplotlib")) | dict(os.environ) | dict(XDG_CACHE_HOME=str(cache))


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
