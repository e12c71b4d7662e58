"""Inside a checkout, that checkout's code runs, whichever copy is installed."""

import subprocess
import sys
from pathlib import Path

import typer

from lesc.pipeline.fingerprint import package_of
from lesc.support import paths, sources

PROGRAM = "import sys; sys.path.insert(0, sys.argv.pop(1)); from lesc.cli.app import main; main()"


def hand_over(directory: Path) -> None:
    """If the run in this directory has a checkout of its own, let that carry out the command, and exit."""
    package = package_of(paths.workflow_for(directory)).resolve()
    if package != sources.PACKAGE:
        command = [sys.executable, "-c", PROGRAM, str(package.parent), *sys.argv[1:]]
        done = subprocess.run(command, capture_output=True, check=False)
        sys.stdout.buffer.write(done.stdout)
        sys.stderr.buffer.write(done.stderr)
        raise typer.Exit(done.returncode)
