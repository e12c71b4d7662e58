"""The jobs that a config asks for. They are saved for `lesc trace`, and for the jobs that describe them."""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lesc.pipeline import records
from lesc.pipeline.fingerprint import package_of
from lesc.pipeline.job import Job
from lesc.support import atomic, keys, paths
from lesc.support.errors import InputError

FOLDER = Path(".snakemake/lesc")
CLAIMS = "results/claims.csv"
PROVENANCE = "results/provenance.json"
REPORT = "results/report.html"
ARCHIVE = "results/lesc-run.crate.zip"
SHARDS = "results/parts"
BUILDS_KEPT = 8  # `lesc trace` is quicker if recent runs have left their jobs.


def is_optional(name: str) -> bool:
    """Return whether the file is outside the default build."""
    return name.startswith(("results/public_crowds/", "figures/public_crowds/"))


def is_of_contest(file: str, contest: str) -> bool:
    return bool(re.search(rf"/contests/{contest}[./]", file))


@dataclass
class Build:
    """The workflow is at `root`, and the jobs' paths are relative to `base`."""

    root: Path
    base: Path
    config: dict[str, Any]
    archive_studies: bool = False  # It decides no result, and so is no part of `config`.
    style_file: str | None = None  # `config` has only its public name.
    overrides: dict[str, Any] = field(default_factory=dict)  # Of the published config, or of config.yaml.
    is_module: bool = False  # Another workflow imports this one.
    importer: dict[str, str] = field(default_factory=dict)  # The hash of each of that workflow's files.
    key: str = ""  # As `key_for` gives it.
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
        """The jobs outside the default build that have been run."""
        optional = (job for job in self.makers if is_optional(job.outputs[0]))
        return [job for job in optional if (self.base / job.record).exists()]

    def unrepeatable(self) -> list[str]:
        """Return why another build would give other numbers, for each method that does not repeat itself."""
        trials = (job for job in self.makers if job.script == "run_contest")
        causes = ((records.read(self.base / job.record) or {}).get("unrepeatable") for job in trials)
        return list(dict.fromkeys(filter(None, causes)))

    def jobs_behind(self, output: str) -> Iterator[Job]:
        """Yield the job that makes a file, and then those that make its inputs."""
        if job := self.jobs.get(output):
            yield job
            for used in job.inputs:
                yield from self.jobs_behind(used)

    def keys_behind(self, output: str) -> set[str]:
        return {key for job in self.jobs_behind(output) for key in job.keys}

    def overrides_for(self, output: str) -> dict[str, Any]:
        """Return what `--config` must say to make this file. A study is private: others' files omit it."""
        needed = keys.sections_with(self.overrides, self.keys_behind(output))
        contests = [
            self.config["contests"][name] for name in self.config["contests"] if is_of_contest(output, name)
        ]
        used = dict(
            methods={name for contest in contests for name in contest["methods"]},
            studies={name for contest in contests for name in contest["sets"] or ()},
            contests=set(),
        )
        for section, names in used.items():
            for name, entry in self.overrides.get(section, {}).items():
                if section == "studies":
                    is_its_own = f"/studies/{name}/" in output or f"/studies/{name}." in output
                    is_its_own |= self.config[section][name]["paper_survey"]
                else:
                    is_its_own = is_of_contest(output, name) or is_of_contest(output, f"{name}-alone")
                if is_its_own or name in names or output in (PROVENANCE, REPORT):
                    needed.setdefault(section, {})[name] = entry
        return needed

    def dates_of_records(self) -> dict[Path, int]:
        paths = (self.base / job.record for job in self.makers)
        return {path: path.stat().st_mtime_ns for path in paths if path.exists()}

    def save(self, snakefiles: Iterable[str]) -> Path:
        """Save the jobs and return the path, which holds a hash of it: no other run replaces it."""
        files = (Path(name).resolve() for name in snakefiles)
        self.importer = {str(path): paths.sha256(path) for path in files if path.is_file()}
        saved = {name: value for name, value in vars(self).items() if name != "base"}
        saved["root"] = str(self.root)
        saved["jobs"] = [vars(job) for job in dict.fromkeys(self.jobs.values())]
        content = json.dumps(saved).encode()
        path = self.base / FOLDER / f"build-{self.key}-{hashlib.sha256(content).hexdigest()[:8]}.json"
        if not _is_whole(path):
            atomic.write_bytes(path, content)
        return path

    @classmethod
    def load(cls, path: Path, root: Path, base: Path) -> "Build":
        if not _is_whole(path):
            raise InputError(f"{path} is missing or damaged; run snakemake, which writes it again")
        saved = json.loads(path.read_bytes())
        jobs = saved.pop("jobs")
        build = cls(**saved | dict(root=root, base=base))
        for job in jobs:
            build.add(Job(**job))
        return build


def _is_whole(path: Path) -> bool:
    return path.is_file() and path.stem.endswith(paths.sha256(path)[:8])


def saved_builds(base: Path, key: str = "") -> list[Path]:
    """Return the undamaged files that were saved under this key, or all, from the oldest."""
    return sorted(filter(_is_whole, (base / FOLDER).glob(f"build-{key}*.json")), key=os.path.getmtime)


def discard_old_builds(base: Path) -> None:
    for path in saved_builds(base)[:-BUILDS_KEPT]:
        path.unlink(missing_ok=True)


def key_for(root: Path, settings: dict[str, Any]) -> str:
    """Return a hash of all that decides which jobs there are."""
    workflow = [root / "Snakefile", *root.glob("workflow/*/*.*")]
    patterns = ("pipeline/*.py", "config/*.py", "contests/ours.py")
    library = [path for pattern in patterns for path in package_of(root).glob(pattern)]
    digest = hashlib.sha256(json.dumps(settings, sort_keys=True).encode())
    for path in sorted(workflow) + sorted(library):
        digest.update(path.read_bytes() if path.is_file() else b"")
    return digest.hexdigest()[:12]
