"""The default build beside a release's, each from a fresh copy, so that Numba's compiling counts."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from benchmarks import schedule
from benchmarks.measuring import Cost, Result, process
from lesc.support.paths import workflow_root

RELEASE = "58fd402"
TURNS = {"paper": 3, "all": 1}  # Of four builds each. A short build's time varies by a tenth.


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


def _build(root: Path, target: str) -> float:
    """Build from nothing, and return the seconds that it took."""
    for folder in ("results", "figures", ".snakemake"):
        shutil.rmtree(root / folder, ignore_errors=True)
    for compiled in root.glob("src/**/*.nb[ic]"):
        compiled.unlink()
    return _snakemake(root, target).seconds


def _with_more_cores(root: Path, seconds: float) -> Result:
    """Print the predictions from the last build, which took so long, and return its longest job's share."""
    jobs = schedule.jobs_of(json.loads((root / "results/provenance.json").read_text())["artifacts"])
    total = sum(job.seconds for job in jobs)
    planning = _snakemake(root).seconds
    start_up = (2 * (seconds - planning) - total) / len(jobs)  # What two cores spent outside the records.
    for cores in (8, 32):
        print(f"Predicted for {cores} cores: {planning + schedule.makespan(jobs, cores, start_up):.0f} s")
    print(f"A run with nothing to do: {planning:.1f} s")
    longest = max(jobs, key=lambda job: job.seconds)
    detail = f"{min(longest.outputs)}: {longest.seconds:.0f} s of {total:.0f} s, in {len(jobs)} jobs"
    return Result("The longest job", 100 * longest.seconds / total, "% of all jobs' time", detail, at_most=5)


def run(folder: Path) -> Iterator[Result]:
    os.environ["PYTHON"] = os.path.realpath(sys.executable)
    old, new = _copies(folder)
    for root in (old, new):
        process("make", ".venv/ready", directory=root)
    for target, turns in TURNS.items():
        # There and back, so that a machine that drifts slows both alike.
        order = [old, new, new, old] * turns
        seconds = [_build(root, target) for root in order]
        ours = fmean(taken for root, taken in zip(order, seconds, strict=True) if root == new)
        theirs = fmean(taken for root, taken in zip(order, seconds, strict=True) if root == old)
        in_turn = ", ".join(f"{taken:.0f}" for taken in seconds)
        detail = f"{ours:.1f} s against {theirs:.1f} s; in turn, {in_turn}"
        yield Result(f"snakemake {target}", ours / theirs, "× the release's", detail, at_most=1.1)
    yield _with_more_cores(new, seconds[-2])
    _snakemake(new, "verify")
