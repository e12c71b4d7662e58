"""Starting and ending scripts/preloader.py. Without it, each job imports its libraries itself."""

import os
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ONE_THREAD = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1")

# Otherwise glibc returns each large temporary array to the system, and the next faults its pages in again.
KEEP_FREED_MEMORY = {"MALLOC_TRIM_THRESHOLD_": str(2**27), "MALLOC_MMAP_THRESHOLD_": str(2**25)}


@contextmanager
def preloader(root: Path) -> Iterator[None]:
    folder = Path(tempfile.mkdtemp(prefix="lesc-"))  # Only this user can reach the socket in it.
    with socket.socket(socket.AF_UNIX) as listener:
        try:
            listener.bind(str(folder / "jobs"))
        except OSError:  # The folder's name is too long for a socket, say.
            folder.rmdir()
            yield
            return
        listener.listen(socket.SOMAXCONN)
        command = [sys.executable, str(root / "scripts/preloader.py"), str(listener.fileno())]
        process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            pass_fds=[listener.fileno()],
            env=os.environ | ONE_THREAD | KEEP_FREED_MEMORY,
        )
    os.environ["LESC_PRELOADER"] = str(folder / "jobs")
    with process:
        yield
