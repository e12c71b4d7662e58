"""Running one job, and writing its outputs with their record."""

import hashlib
import json
import os
import platform
import time
from collections.abc import Callable, Mapping, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import lesc
from lesc.pipeline import libraries, opened
from lesc.pipeline.fingerprint import code_name, fingerprint
from lesc.pipeline.job import Job
from lesc.support import atomic, git, paths, sources
from lesc.support.errors import InputError

Maker = Callable[[Job], Sequence[bytes]]


def refuse_changed(changed: Sequence[str]) -> None:
    """Stop the job if any file is named here, as changed while it was in use."""
    if changed:
        raise InputError(f"{', '.join(changed)} changed during the run, so nothing was written; run it again")


def _inputs(job: Job, root: Path) -> list[dict[str, str]]:
    return [{"path": paths.public_name(path, root), "sha256": paths.sha256(path)} for path in job.input_paths]


def _make_files(job: Job, make: Maker, root: Path, run: Mapping[str, Any]) -> dict[str, bytes]:
    """Run the job, and return the contents of its outputs and then of its record."""
    # This takes the snapshot that the imports will use, so the record names the very code that ran.
    software = fingerprint(root, job)
    inputs = _inputs(job, root)
    started = time.perf_counter()
    files = dict(zip(job.outputs, make(job), strict=True))
    seconds = time.perf_counter() - started

    inputs_now = _inputs(job, root)
    refuse_changed([used["path"] for used in inputs if used not in inputs_now])
    own_files = job.noted.opened
    if own_files:
        software = fingerprint(root, job, opened=[file.path for file in own_files])
    if unplanned := {code_name(root, path) for path in sources.SNAPSHOT} - software["code"].keys():
        raise InputError(
            f"{min(unplanned)} was run, but no import statement names it, so its edits would be missed"
        )
    record = {
        "outputs": {name: hashlib.sha256(content).hexdigest() for name, content in files.items()},
        "rule": job.rule,
        "function": job.function,
        "parameters": job.parameters,
        "seed": job.parameters.get("seed"),
        **run,
        "inputs": inputs,
        **software,
        "git": git.state(root),
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "lesc": lesc.__version__,
        "snakemake": libraries.version("snakemake"),
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
        "seconds": round(seconds, 3),
    }
    if own_files:
        record["opened"] = opened.for_record(own_files)
        files[str(opened.NOTES / job.record)] = opened.note(own_files)
    if job.noted.unrepeatable:
        record["unrepeatable"] = job.noted.unrepeatable
    return files | {job.record: json.dumps(record, indent=1).encode()}


def run(job: Job, make: Maker, root: Path, run: Mapping[str, Any], parent: int) -> None:
    """Write what `make` returns, one content per output, and then the record.

    `run` is what the record says of the whole run, and `parent` is the process that started the job.
    """
    files = _make_files(job, make, root, run)
    if os.getppid() != parent:  # A new run with other parameters may own the outputs by now.
        raise InputError("Snakemake has ended, so nothing was written")
    for name, content in files.items():
        atomic.remove_drafts(Path(name))
        atomic.write_bytes(Path(name), content)
        print(f"wrote {name}")
