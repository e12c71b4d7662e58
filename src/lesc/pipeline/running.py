"""Running one job, and writing its outputs with their record."""

import hashlib
import json
import os
import platform
import time
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from pathlib import Path

import lesc
from lesc.pipeline import libraries, records
from lesc.pipeline.fingerprint import code_name, code_path
from lesc.pipeline.job import Job
from lesc.pipeline.plan import Plan
from lesc.support import atomic, paths, sources
from lesc.support.errors import InputError

Maker = Callable[[Job, Plan], Sequence[bytes]]


def refuse_changed(changed: Sequence[str]) -> None:
    """Stop the job if any file or library is named here, as changed since the run was planned."""
    if changed:
        raise InputError(f"{', '.join(changed)} changed during the run, so nothing was written; run it again")


def _inputs(job: Job, root: Path) -> list[dict[str, str]]:
    return [{"path": paths.public_name(path, root), "sha256": paths.sha256(path)} for path in job.input_paths]


def _make_files(job: Job, make: Maker, plan: Plan) -> dict[str, bytes]:
    """Run the job, and return the contents of its outputs and then of its record."""
    root = plan.root
    software = plan.software[job.rule]
    # This takes the snapshot that the imports will use.
    code = software["code"].items()
    refuse_changed([name for name, digest in code if sources.digest(code_path(root, name)) != digest])
    inputs = _inputs(job, root)
    started = time.perf_counter()
    files = dict(zip(job.outputs, make(job, plan), strict=True))
    seconds = time.perf_counter() - started

    inputs_now = _inputs(job, root)
    refuse_changed([used["path"] for used in inputs if used not in inputs_now])
    refuse_changed(
        [name for name, version in software["libraries"].items() if libraries.version(name) != version]
    )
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
        "overrides": plan.overrides_for(job.outputs[0]),
        "module": plan.is_module,
        "inputs": inputs,
        **software,
        "git": records.git_state(root),
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "lesc": lesc.__version__,
        "snakemake": plan.snakemake,
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
        "seconds": round(seconds, 3),
    }
    return files | {job.record: json.dumps(record, indent=1).encode()}


def run(make: Maker, plan: Plan, output: str, parent: int) -> None:
    """Write what `make` returns for the job of this output, one content per output, and then the record.

    `parent` is the process that started the job.
    """
    if output not in plan.jobs:
        raise InputError(f"the plan has no job that makes {output}")
    files = _make_files(plan.jobs[output], make, plan)
    if os.getppid() != parent:  # A new run with other parameters may own the outputs by now.
        raise InputError("Snakemake has ended, so nothing was written")
    for name, content in files.items():
        atomic.remove_drafts(Path(name))
        atomic.write_bytes(Path(name), content)
        print(f"wrote {name}")
