"""Snakemake, forked from a process that has imported it. Importing takes half of a short run.

Nothing of lesc's may be imported here, since each run must load the library of its own project.
"""

import multiprocessing
import os
import sys
import tempfile

SERVER = multiprocessing.get_context("forkserver")
SERVER.set_forkserver_preload(["preloaded"])


def _main(arguments, folder, environment, log):
    from snakemake import cli

    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:0] = filter(None, environment.get("PYTHONPATH", "").split(os.pathsep))
    sys.argv = ["snakemake", *arguments]
    for stream in (1, 2):
        os.dup2(os.open(log, os.O_WRONLY | os.O_APPEND), stream)
    cli.main(arguments)


def snakemake(folder, *arguments):
    """Return whether it succeeded, and all that it printed."""
    with tempfile.NamedTemporaryFile("r") as log:
        given = list(map(str, arguments)), folder, dict(os.environ), log.name
        process = SERVER.Process(target=_main, args=given)
        process.start()
        process.join()
        return process.exitcode == 0, log.read()
