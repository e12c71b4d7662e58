"""One job, as seen from the script that a rule calls."""

import argparse
import gc
import hashlib
import importlib
import json
import os
import platform
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from lesc import atomic
from lesc.errors import InputError
from lesc.pipeline import records


@dataclass(frozen=True)
class Job:
    description: dict[str, Any]
    inputs: list[Path]
    outputs: list[Path]

    @property
    def parameters(self) -> dict[str, Any]:
        return self.description["parameters"]

    def call(self, *arguments: Any) -> Any:
        """Call the library function that the rule names, with the rule's parameters."""
        module, _, function = self.description["function"].partition(":")
        return getattr(importlib.import_module(module), function)(*arguments, **self.parameters)


def _record(job: Job, rule: str, contents: Sequence[bytes], seconds: float) -> dict[str, Any]:
    return {
        "outputs": {
            path.as_posix(): hashlib.sha256(content).hexdigest()
            for path, content in zip(job.outputs, contents, strict=True)
        },
        "rule": rule,
        **job.description,
        "seed": job.parameters.get("seed"),
        "inputs": [
            {"path": records.public_name(path), "sha256": records.sha256(path)} for path in job.inputs
        ],
        "git": records.git_state(Path(sys.argv[0]).resolve().parents[1]),
        "python": platform.python_version(),
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
        "seconds": round(seconds, 3),
    }


def _orphaned() -> bool:
    """If Snakemake was killed, a new run with other parameters may own our outputs by now."""
    return os.environ.get("LESC_PARENT", str(os.getppid())) != str(os.getppid())


def run(make: Callable[[Job], Sequence[bytes]]) -> None:
    """Write what `make` returns, one content per output, and then the record. Ends the process."""
    # Collecting garbage while the libraries load, and unloading them, takes a third of a short job.
    gc.set_threshold(500_000)
    parser = argparse.ArgumentParser(description="Called by a Snakemake rule; not meant to be run by hand.")
    parser.add_argument("--log", type=Path, required=True, help="logs/RULE.log or logs/RULE/PART.log")
    parser.add_argument("--job", type=json.loads, required=True)
    parser.add_argument("--inputs", type=Path, nargs="*", default=[])
    parser.add_argument("--outputs", type=Path, nargs="*", default=[])
    given = parser.parse_args()
    record = next((path for path in given.outputs if path.is_relative_to(records.RECORDS)), None)
    inputs = [path for path in given.inputs if path.parts[0] != ".snakemake"]
    job = Job(given.job, inputs, [path for path in given.outputs if path != record])
    try:
        started = time.perf_counter()
        contents = make(job)
        files = dict(zip(job.outputs, contents, strict=True))
        if record:
            described = _record(
                job, given.log.parts[1].removesuffix(".log"), contents, time.perf_counter() - started
            )
            files[record] = json.dumps(described, indent=1).encode()
        if _orphaned():
            sys.exit("error: Snakemake has ended, so nothing was written")
        for path, content in files.items():
            atomic.remove_drafts(path)
            atomic.write_bytes(path, content)
            print(f"wrote {path}")
    except (InputError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    sys.stdout.flush()
    os._exit(0)
