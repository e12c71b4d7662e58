"""The workflow from nothing, in fresh copies of the project, so that Numba compiles anew each time."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Cost, Result, python
from lesc.support.paths import workflow_root

# Stands in for the scripts: it imports what the real job would, and writes empty files.
IDLE = """
import importlib
from lesc.pipeline.job import run

def idle(job):
    if job.description["function"]:
        importlib.import_module(job.description["function"].partition(":")[0])
        if job.inputs:
            importlib.import_module("pandas")
    return [b""] * len(job.outputs)

run(idle)
"""


def _build(root: Path, target: str, cores: int, idle: bool = False) -> Cost:
    for name in ("src", "scripts", "workflow", "profiles"):
        shutil.copytree(workflow_root() / name, root / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("Snakefile", "config.yaml", "environment.yml"):
        shutil.copy(workflow_root() / name, root)
    for script in root.glob("scripts/*.py") if idle else []:
        script.write_text(IDLE)
    return python(
        "-m", "snakemake", target, "--snakefile", root / "Snakefile", "--directory", root, "--cores", cores
    )


def _products(root: Path) -> dict[Path, bytes]:
    files = [*root.glob("results/**/*.csv"), *root.glob("figures/**/*.p[dn][fg]")]
    return {path.relative_to(root): path.read_bytes() for path in files}


def run(folder: Path) -> Iterator[Result]:
    real, idle = _build(folder / "paper", "paper", 2), _build(folder / "idle", "paper", 2, idle=True)
    detail = (
        f"{real.seconds:.0f} s against {idle.seconds:.0f} s; the largest job takes {real.gigabytes:.2f} GB"
    )
    yield Result(
        "snakemake paper, beside jobs that only import",
        real.seconds / idle.seconds,
        "× the time",
        detail,
        at_most=2,
    )

    two, one = _build(folder / "two", "all", 2), _build(folder / "one", "all", 1)
    same = _products(folder / "two") == _products(folder / "one")
    detail = f"{two.seconds:.0f} s against {one.seconds:.0f} s; the largest job takes {two.gigabytes:.2f} GB"
    yield Result(
        "The default build on two cores, beside one",
        one.seconds / two.seconds,
        "× faster",
        detail,
        same,
        at_least=1.7,
    )
