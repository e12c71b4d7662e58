"""A job, as seen from the script that a rule calls."""

import hashlib
import json
import os
import platform
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import lesc
from lesc.pipeline import libraries, records
from lesc.pipeline.fingerprint import code_name, code_path
from lesc.pipeline.job import Job
from lesc.support import atomic, paths, sources
from lesc.support.errors import InputError


@contextmanager
def reporting_faults() -> Iterator[None]:
    try:
        yield
    except (InputError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)


def _refuse(changed: Sequence[str]) -> None:
    if changed:
        raise InputError(f"{', '.join(changed)} changed during the run, so nothing was written; run it again")


def _inputs(job: Job) -> list[dict[str, str]]:
    return [{"path": paths.public_name(path), "sha256": paths.sha256(path)} for path in job.input_paths]


def _record(job: Job, make: Callable[[Job], Sequence[bytes]], order: dict[str, Any]) -> dict[str, bytes]:
    """The files' contents, the record's last. It states only what was checked here."""
    root, software = Path(order["root"]), order["software"]
    # This takes the snapshot that the imports will use.
    _refuse(
        [name for name, digest in software["code"].items() if sources.digest(code_path(root, name)) != digest]
    )
    inputs, started = _inputs(job), time.perf_counter()
    files = dict(zip(job.outputs, make(job), strict=True))
    seconds = time.perf_counter() - started

    _refuse([before["path"] for before, now in zip(inputs, _inputs(job), strict=True) if before != now])
    _refuse([name for name, version in software["libraries"].items() if libraries.version(name) != version])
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
        "overrides": order["overrides"],
        "inputs": inputs,
        **software,
        "git": records.git_state(root),
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "lesc": lesc.__version__,
        "snakemake": order["snakemake"],
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
        "seconds": round(seconds, 3),
    }
    return files | {job.record: json.dumps(record, indent=1).encode()}


def _orphaned() -> bool:
    """If Snakemake was killed, a new run with other parameters may own our outputs by now."""
    return os.environ.get("LESC_PARENT", str(os.getppid())) != str(os.getppid())


def run(make: Callable[[Job], Sequence[bytes]]) -> None:
    """Write what `make` returns, one content per output, and then the record. Ends the process."""
    order = json.loads(sys.argv[1])
    os.chdir(order["base"])
    with reporting_faults():
        files = _record(Job(**order["job"]), make, order)
        if _orphaned():
            sys.exit("error: Snakemake has ended, so nothing was written")
        for name, content in files.items():
            atomic.remove_drafts(Path(name))
            atomic.write_bytes(Path(name), content)
            print(f"wrote {name}")
    sys.stdout.flush()
    os._exit(0)  # Unloading the libraries is slow.
