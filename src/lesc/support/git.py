"""The state of the checkout that the code comes from."""

import subprocess
from pathlib import Path
from typing import Any, NamedTuple

OUTPUT_FOLDERS = ("results", "figures", "logs", ".snakemake", ".venv")


class Checkout(NamedTuple):
    commit: str
    edits: list[str]  # The files with uncommitted changes.


def checkout(root: Path) -> Checkout | None:
    """Return the state of the checkout at `root`, or None for an installed copy."""

    def git(*arguments: str) -> str:
        command = ["git", "--no-optional-locks", "-C", str(root), *arguments]
        return subprocess.run(command, capture_output=True, errors="replace", check=True).stdout

    if not (root / ".git").exists():
        return None
    # What a run writes is no edit, even where git shows it: as when results/ is a link.
    outputs = (f":(exclude){name}" for name in OUTPUT_FOLDERS)
    try:
        status = git("status", "--porcelain", "-z", "--no-renames", "--", ".", *outputs)
        return Checkout(git("rev-parse", "HEAD").strip(), [line[3:] for line in status.split("\0") if line])
    except (OSError, subprocess.CalledProcessError):
        return None


def state(root: Path) -> dict[str, Any]:
    """Return the commit, and whether it has edits, as a record holds them. Both may be None."""
    found = checkout(root)
    return {"commit": found and found.commit, "dirty": found and bool(found.edits)}
