"""Whether a job's outputs are current: its record, against today's parameters, code, libraries and inputs.

Neither Snakemake's metadata nor the files' dates have any say in it.
"""

import json
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from lesc.pipeline import opened, records
from lesc.pipeline.build import Build
from lesc.pipeline.fingerprint import PYTHON, fingerprint
from lesc.pipeline.job import Job
from lesc.support import paths

Record = Mapping[str, Any]
FORCING = "Rebuilding"
EDITED = "is not the file that was recorded"
OTHER_VERSION = "it was made from another version of"
NOT_MADE = "has not been made, or its record is lost"


def _brief(value: Any) -> str:
    text = "absent" if value is None else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 60 else text[:59] + "…"


def changes(then: Mapping[str, Any], now: Mapping[str, Any], place: str = "") -> Iterator[str]:
    """Describe each value that differs between two nested mappings.

    >>> list(changes({"sweeps": {"n": 200, "trials": 5}}, {"sweeps": {"n": 200, "trials": 6}}))
    ['sweeps.trials was 5 and is now 6']
    """
    for key in dict.fromkeys([*then, *now]):
        old = then.get(key)
        new = now.get(key)
        if isinstance(old, Mapping) and isinstance(new, Mapping):
            yield from changes(old, new, f"{place}{key}.")
        elif old != new:
            yield f"{place}{key} was {_brief(old)} and is now {_brief(new)}"


def _software_changes(record: Record, now: Mapping[str, Any]) -> Iterator[str]:
    code = record.get("code")
    if not isinstance(code, dict):
        yield "it was made by an earlier release's code"
        return
    edited = sorted(name for name in {*code, *now["code"]} if code.get(name) != now["code"].get(name))
    if edited:
        more = f" and {len(edited) - 3} more" if len(edited) > 3 else ""
        yield f"the code has changed: {', '.join(edited[:3])}{more}"
    yield from changes(record["libraries"], now["libraries"])
    if not record["python"].startswith(f"{PYTHON}."):
        yield f"Python was {record['python']} and is now {PYTHON}"


class Inspector:
    """Judges each job once. The records are the jobs' own, unless `record_of` finds them elsewhere."""

    def __init__(self, build: Build, record_of: Callable[[Job], Record | None] | None = None) -> None:
        self.build = build
        self.record_of = cache(record_of or (lambda job: records.read(build.base / job.record)))
        self.sha256 = cache(self._sha256)
        self.digest = cache(opened.digest)
        self.reasons = cache(self._reasons)

    def _sha256(self, name: str) -> str | None:
        try:
            return paths.sha256(self.build.base / name)
        except OSError:
            return None

    def differences(self, job: Job, record: Record) -> Iterator[str]:
        """Describe how the record differs from the job as it would run today, on today's inputs."""
        if record.get("function") != job.function:
            yield f"its function was {record.get('function')} and is now {job.function}"
        yield from changes(job.as_if_today(record["parameters"]), job.parameters)
        base = self.build.base
        own_files = list(opened.of_record(base, job.record, record))
        for file in own_files:
            if self.digest(base / file.path) != file.sha256:
                yield f"{OTHER_VERSION} {paths.public_name(file.path)}"
        software = fingerprint(self.build.root, job, base, [file.path for file in own_files])
        yield from _software_changes(record, software)
        recorded_inputs = [used["path"] for used in record["inputs"]]
        if recorded_inputs != [paths.public_name(Path(name), self.build.root) for name in job.inputs]:
            yield "it was made from other inputs"
            return
        for used, name in zip(record["inputs"], job.inputs, strict=True):
            if self.sha256(name) is None and name not in self.build.jobs:
                yield f"its input {used['path']} is missing"
            elif self.sha256(name) not in (used["sha256"], None):
                yield f"{OTHER_VERSION} {used['path']}"

    def own_reasons(self, job: Job) -> list[str]:
        """Return why the job must run, even if the jobs that make its inputs need not."""
        record = self.record_of(job)
        if record is None:
            return [NOT_MADE]
        causes = list(self.differences(job, record))
        for name in job.outputs:
            if self.sha256(name) is None:
                causes.append(f"{name} is missing")
            elif self.sha256(name) != record["outputs"].get(name):
                causes.append(f"{name} {EDITED}")
        return causes

    def _reasons(self, job: Job) -> list[str]:
        """Return why the job must run; nothing if it need not."""
        causes = self.own_reasons(job)
        if causes == [NOT_MADE]:
            return causes
        sources = (name for name in job.inputs if name in self.build.jobs)
        stale = next((name for name in sources if self.reasons(self.build.jobs[name])), None)
        if stale and job.script == "merge_shards":  # A user knows the table, and not its shards.
            of_shard = self.reasons(self.build.jobs[stale])
            if of_shard != [NOT_MADE]:
                return list(dict.fromkeys(causes + of_shard))
        return [*causes, f"its input {stale} is stale"] if stale else causes


def forcing_lines(reasons: Mapping[str, list[str]]) -> Iterator[str]:
    """Say why these files are rebuilt, once for each reason."""
    by_reason: dict[str, list[str]] = {}
    for name, causes in sorted(reasons.items()):
        by_reason.setdefault("; ".join(causes), []).append(name)
    for reason, (first, *others) in by_reason.items():
        more = f" and {len(others)} more" if others else ""
        yield f"{FORCING} {first}{more}, by the record: {reason}"
