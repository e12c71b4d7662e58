"""One run at a time in a directory.

Snakemake's own lock misses two runs that start together, and `--unlock` lifts it from a live run. This one is
the kernel's, and ends with the process.
"""

import fcntl
import os
from contextlib import suppress
from pathlib import Path

from lesc.support.errors import stop

PATH = Path(".snakemake/lesc.lock")
_HELD: list[int] = []


def hold() -> None:
    """Take the directory's lock, and keep it until this process ends."""
    if _HELD:  # A workflow may import lesc twice.
        return
    with suppress(OSError):  # Some network file systems have no locks, which leaves Snakemake's.
        try:
            _HELD.append(os.open(PATH, os.O_RDWR | os.O_CREAT, 0o666))
            fcntl.flock(_HELD[0], fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            stop("error: another run is working in this directory; wait for it to end")
