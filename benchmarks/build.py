"""The default build beside a release's, each from a fresh copy, so that Numba's compiling counts."""

import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

import numpy as np

from benchmarks.measuring import Cost, Result, process
from lesc.support.paths import workflow_root

RELEASE = "78ac002"


def _copies(folder: Path) -> tuple[Path, Path]:
    """The release, and the working tree with its uncommitted changes."""
    old, new, root = folder / "release", folder / "today", workflow_root()
    old.mkdir()
    packed = subprocess.run(["git", "-C", root, "archive", RELEASE], capture_output=True, check=True).stdout
    subprocess.run(["tar", "-x", "-C", old], input=packed, check=True)
    listed = subprocess.check_output(["git", "-C", root, "ls-files", "-coz", "--exclude-standard"], text=True)
    for name in filter(None, listed.split("\0")):
        if (root / name).is_file():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(root / name, new / name)
    return old, new


def _snakemake(root: Path, *targets: str) -> Cost:
    return process(root / ".venv/bin/snakemake", *targets, "--cores", "2", directory=root)


def _build(root: Path) -> tuple[float, float]:
    """Build from nothing. Return the seconds that it took, and those until all ten figures were there."""
    for folder in ("results", "figures", ".snakemake"):
        shutil.rmtree(root / folder, ignore_errors=True)
    for compiled in root.glob("src/**/*.nb[ic]"):
        compiled.unlink()
    started, cost = time.time(), _snakemake(root)
    made = json.loads((root / "results/provenance.json").read_text())["artifacts"]
    finished = (entry["finished"] for name, entry in made.items() if name.startswith("figures/fig"))
    return cost.seconds, datetime.fromisoformat(max(finished)).timestamp() + 1 - started


def run(folder: Path) -> Iterator[Result]:
    def beside(work: str, ours: float, theirs: float, at_most: float) -> Result:
        return Result(
            work, ours / theirs, "× the release's", f"{ours:.1f} s against {theirs:.1f} s", at_most=at_most
        )

    # Neither installer may start from a cache.
    os.environ.update(
        PIP_NO_CACHE_DIR="1", UV_CACHE_DIR=str(folder / "uv"), PYTHON=os.path.realpath(sys.executable)
    )
    old, new = _copies(folder)
    theirs, ours = (process("make", ".venv/ready", directory=root).seconds for root in (old, new))
    print(f"Set-up by make: {ours:.1f} s against {theirs:.1f} s")

    # In turns, there and back, so that a machine that drifts slows both alike.
    builds = [_build(root) for root in (old, new, new, old)]
    (their_seconds, their_figures), (our_seconds, our_figures) = (
        np.mean(pair, axis=0) for pair in (builds[::3], builds[1:3])
    )
    print(f"Until the ten figures exist: {our_figures:.1f} s against {their_figures:.1f} s")
    yield beside("The whole default build", our_seconds, their_seconds, 1.4)
    idle = [[_snakemake(root).seconds for root in (new, old)] for _ in range(3)]
    print("A run with nothing to do: {:.1f} s against {:.1f} s".format(*np.min(idle, axis=0)))
    _snakemake(new, "verify")
