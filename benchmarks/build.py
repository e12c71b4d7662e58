"""The workflow beside the first release's, each from a fresh copy, so that set-up and Numba's compiling
count.
"""

import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from pathlib import Path

from benchmarks.measuring import Cost, Result, process
from lesc.support.paths import workflow_root

RELEASE = "8b5473d"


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


def _build(root: Path) -> tuple[Cost, float]:
    """Its cost, and the seconds until all ten figures were there."""
    started, cost = time.time(), _snakemake(root)
    made = json.loads((root / "results/provenance.json").read_text())["artifacts"]
    finished = (entry["finished"] for name, entry in made.items() if name.startswith("figures/fig"))
    return cost, datetime.fromisoformat(max(finished)).timestamp() + 1 - started


def _products(root: Path) -> list[str]:
    files = [*root.glob("results/*/*.csv"), *root.glob("figures/**/*.pdf")]
    return [path.relative_to(root).as_posix() for path in files]


def _from_nothing(root: Path, *targets: str) -> float:
    """The CPU seconds of a build on one core, compiling included."""
    for folder in ("results", "figures", ".snakemake"):
        shutil.rmtree(root / folder, ignore_errors=True)
    for compiled in root.glob("src/**/*.nb[ic]"):
        compiled.unlink()
    return process(root / ".venv/bin/snakemake", *targets, "--cores", "1", directory=root).cpu_seconds


def _cpu_at_once(old: Path, new: Path) -> tuple[float, float]:
    """Ours runs twice during the release's one build, so a machine that drifts slows both alike."""
    products = _products(old)
    with ThreadPoolExecutor(1) as pool:
        theirs = pool.submit(_from_nothing, old)
        return (_from_nothing(new, *products) + _from_nothing(new, *products)) / 2, theirs.result()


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
    yield beside("Set-up by make", ours, theirs, 0.5)

    (their_cost, their_figures), (our_cost, our_figures) = _build(old), _build(new)
    yield beside("Until the ten figures exist", our_figures, their_figures, 0.25)
    yield beside("The whole default build", our_cost.seconds, their_cost.seconds, 1)
    idle = [[_snakemake(root).seconds for root in (new, old)] for _ in range(3)]
    yield beside(
        "A run with nothing to do", min(ours for ours, _ in idle), min(theirs for _, theirs in idle), 1
    )

    _snakemake(new, "verify")
    yield beside("CPU time for the release's tables and figures", *_cpu_at_once(old, new), 0.5)
