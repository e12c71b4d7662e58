"""The record that a job writes beside its outputs, at the moment it makes them."""

import hashlib
import subprocess
from pathlib import Path
from typing import Any

RECORDS = "results/records"


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def public_name(path: Path) -> str:
    """How a file is named in what we publish: a path that leaves the directory may hold a user's name."""
    inside = not path.is_absolute() and ".." not in path.parts and not str(path).startswith("~")
    return path.as_posix() if inside else path.name


def git_state(root: Path) -> dict[str, Any]:
    """The commit of the checkout at `root`; unknown for an installed copy, even inside another repository."""

    def git(*arguments: str) -> str:
        command = ["git", "--no-optional-locks", "-C", str(root), *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()

    try:
        if (root / ".git").exists():
            return {"commit": git("rev-parse", "HEAD"), "dirty": bool(git("status", "--porcelain"))}
    except (OSError, subprocess.CalledProcessError):
        pass
    return {"commit": None, "dirty": None}
