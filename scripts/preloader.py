"""Import the libraries once, and fork each local job from here. Importing takes longer than most jobs do.

Nothing of lesc is imported: a job loads its own code, as it would alone. This process ends, and takes its
jobs with it, when Snakemake closes its standard input or dies.
"""

import gc
import importlib
import json
import os
import runpy
import select
import signal
import socket
import sys
import traceback
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

# What is worth importing for a job that uses the library.
MODULES = {
    "numpy": ["numpy.random"],
    "scipy": ["scipy.special", "scipy.fft", "scipy.linalg", "scipy.sparse.csgraph", "scipy.optimize"],
    "numba": ["numba.core.registry"],
    "pandas": ["pandas"],
    "matplotlib": ["matplotlib.figure", "matplotlib.backends.backend_pdf", "fontTools.subset"],
    "seaborn": ["seaborn"],
}


class Running(NamedTuple):
    pid: int
    client: socket.socket


def preload(libraries: list[str]) -> None:
    for library in libraries:
        with suppress(Exception):  # The job will meet the fault again, and report it in its own log.
            for name in MODULES.pop(library, []):
                module = importlib.import_module(name)
                if library == "numba":
                    module.cpu_target.target_context.refresh()
    gc.freeze()


def become(request: dict[str, Any], streams: list[int], others: list[int]) -> NoReturn:
    code: Any = 1
    try:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        for number, stream in enumerate(streams, 1):
            os.dup2(stream, number)
        for descriptor in [*streams, *others]:
            os.close(descriptor)
        os.chdir(request["directory"])
        os.environ.clear()
        os.environ.update(request["environment"], LESC_PARENT=str(os.getppid()))
        sys.argv = request["arguments"]
        runpy.run_path(sys.argv[0], run_name="__main__")
        code = 0
    except SystemExit as ended:
        code = ended.code or 0
        if isinstance(code, str):
            print(code, file=sys.stderr)
    except BaseException:
        traceback.print_exc()
    finally:
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(code if isinstance(code, int) else 1)


def start(listener: socket.socket, jobs: dict[int, Running]) -> None:
    """A job is known by a pipe that closes when it ends."""
    client, _ = listener.accept()
    _, streams, _, _ = socket.recv_fds(client, 1, 2)
    with client.makefile("rb") as lines:
        line = lines.readline()
    if not line.endswith(b"\n"):  # It was interrupted.
        return
    request = json.loads(line)
    preload(request["libraries"])
    ended, alive = os.pipe()
    if (pid := os.fork()) == 0:
        sockets = [listener, client, *(job.client for job in jobs.values())]
        become(request, streams, [ended, *jobs, *(other.detach() for other in sockets)])
    for descriptor in [alive, *streams]:
        os.close(descriptor)
    jobs[ended] = Running(pid, client)


def serve(listener: socket.socket) -> None:
    jobs: dict[int, Running] = {}
    while True:
        waited_for: list[Any] = [0, listener, *jobs, *(job.client for job in jobs.values())]
        ready = select.select(waited_for, [], [])[0]
        for pipe, job in list(jobs.items()):
            if 0 in ready or job.client in ready:  # Nobody is waiting for it any more.
                os.kill(job.pid, signal.SIGKILL)
            elif pipe not in ready:
                continue
            code = os.waitstatus_to_exitcode(os.waitpid(job.pid, 0)[1])
            with suppress(OSError), job.client:
                job.client.send(bytes([code if code >= 0 else 128 - code]))
            os.close(pipe)
            del jobs[pipe]
        if 0 in ready:
            return
        if listener in ready:
            start(listener, jobs)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(500_000)
    listening = socket.socket(fileno=int(sys.argv[1]))
    address = Path(listening.getsockname())
    serve(listening)
    address.unlink()
    address.parent.rmdir()
    os._exit(0)
