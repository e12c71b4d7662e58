"""The jobs that a config asks for. The Snakefile saves them for what audits the results."""

import hashlib
import json
import os
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lesc.pipeline.fingerprint import package_of
from lesc.pipeline.job import Job
from lesc.support import atomic

FOLDER = Path(".snakemake/lesc")
PROVENANCE, REPORT = "results/provenance.json", "results/report.html"
ARCHIVE = "results/lesc-run.crate.zip"
KEPT = 8  # Saved plans. A dry run with another config must not take a live run's away.


def is_optional(name: str) -> bool:
    """Whether the file is outside the default build."""
    return name.startswith(("results/public_crowds/", "figures/public_crowds/"))


@dataclass
class Plan:
    """The workflow is at `root`, and the jobs' paths are relative to `base`."""

    root: Path
    base: Path
    config: dict[str, Any]
    archive_studies: bool = False  # It decides no result, and so is no part of `config`.
    jobs: dict[str, Job] = field(default_factory=dict)  # By each of their outputs.

    def add(self, job: Job) -> None:
        self.jobs |= dict.fromkeys(job.outputs, job)

    @property
    def makers(self) -> list[Job]:
        """The jobs that make tables and figures."""
        return list(dict.fromkeys(job for name, job in self.jobs.items() if name not in (PROVENANCE, REPORT)))

    @property
    def default_makers(self) -> list[Job]:
        return [job for job in self.makers if not is_optional(job.outputs[0])]

    @property
    def optional_made(self) -> list[Job]:
        return [
            job for job in self.makers if is_optional(job.outputs[0]) and (self.base / job.record).exists()
        ]

    def save(self, path: Path) -> None:
        jobs = [vars(job) for job in dict.fromkeys(self.jobs.values())]
        content = json.dumps(
            dict(config=self.config, archive_studies=self.archive_studies, jobs=jobs)
        ).encode()
        if not path.exists() or path.read_bytes() != content:
            atomic.write_bytes(path, content)
        path.touch()
        for old in sorted(path.parent.glob("plan-*.json"), key=os.path.getmtime)[:-KEPT]:
            old.unlink(missing_ok=True)

    @classmethod
    def load(cls, path: Path, root: Path, base: Path) -> "Plan":
        saved = json.loads(path.read_bytes())
        plan = cls(root, base, saved["config"], saved["archive_studies"])
        for job in saved["jobs"]:
            plan.add(Job(**job))
        return plan

    @classmethod
    def given(cls) -> "Plan":
        """In a script that a rule has called. It moves to the plan's directory."""
        order = json.loads(sys.argv[1])
        if "job" not in order:  # A recorded job is there already.
            os.chdir(order["base"])
        return cls.load(Path(order["plan"]), Path(order["root"]), Path())


def path_for(root: Path, settings: dict[str, Any]) -> Path:
    """Where the plan is saved: under a hash of all that decides it."""
    workflow = [
        root / "Snakefile",
        *root.glob("workflow/*/*.*"),
    ]
    library = [*package_of(root).glob("pipeline/*.py"), *package_of(root).glob("config/*.py")]
    digest = hashlib.sha256(json.dumps(settings, sort_keys=True).encode())
    for path in sorted(workflow) + sorted(library):
        digest.update(path.read_bytes() if path.is_file() else b"")
    return FOLDER / f"plan-{digest.hexdigest()[:16]}.json"
