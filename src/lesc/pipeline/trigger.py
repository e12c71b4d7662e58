"""How Snakemake is told what is stale.

Every job takes one file as an input, which each run writes anew. For a current job it is marked `ancient`,
as all its other inputs are, so Snakemake finds no reason to run it. For a stale job it is not.
"""

import os
import secrets
import time
from contextlib import suppress
from pathlib import Path

from lesc.pipeline import lock
from lesc.pipeline.plan import FOLDER
from lesc.support import atomic

NAME = (FOLDER / "stale").as_posix()


def renew(base: Path) -> None:
    """Not under a live run, whose outputs would then seem older than their input."""
    if not ((base / NAME).exists() and lock.is_held()):
        atomic.write_bytes(base / NAME, secrets.token_hex(8).encode())  # Snakemake compares contents too.


def undo_future_dates(base: Path, outputs: list[str]) -> None:
    """No input could be newer than such a file, and Snakemake would fail any job that read it."""
    for name in outputs:
        with suppress(OSError):
            if (base / name).stat().st_mtime > time.time():
                before = (base / NAME).stat().st_mtime - 1
                os.utime(base / name, (before, before))
