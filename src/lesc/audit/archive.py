"""One zip of a run and all that made it, which passes `verify` wherever it is unpacked."""

import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

import yaml

from lesc.audit import verification
from lesc.audit.sharing import Withheld
from lesc.config import loading
from lesc.pipeline import opened, records
from lesc.pipeline.build import ARCHIVE, PROVENANCE, REPORT, Build, saved_builds
from lesc.pipeline.fingerprint import package_of
from lesc.pipeline.job import Job
from lesc.support import atomic, git, paths
from lesc.support.errors import InputError

# By kind, so that a stray file of answers in the checkout is not published.
SOURCE = (
    "Snakefile Makefile README.md CHANGELOG.md LICENSE CITATION.cff pyproject.toml hatch_build.py "
    "environment.yml requirements*.txt configs/large.yaml profiles/*/config.yaml reference/**/*.csv "
    "reference/*.json scripts/*.py tools/*.py workflow/rules/*.smk workflow/report/*.rst docs/*.md "
    "docs/pictures/* tests/exact_recovery/*.py tests/approximate_recovery/*.py tests/noisy_queries/*.py"
)
LIBRARY = ("*.py", "*.j2", "py.typed")


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
    dates = source.stat()
    os.utime(target, ns=(dates.st_atime_ns, dates.st_mtime_ns))


def _stage_source(build: Build, stage: Path) -> None:
    for pattern in SOURCE.split():
        for path in build.root.glob(pattern):
            _copy(path, stage / path.relative_to(build.root))
    package = package_of(build.root)
    for pattern in LIBRARY:
        for path in package.rglob(pattern):
            if not path.is_relative_to(package / "bundled"):
                _copy(path, stage / "src/lesc" / path.relative_to(package))


def _opened_by(job: Job, build: Build) -> Iterator[str]:
    """Yield the files that a user's code has read in the job."""
    for file in opened.of_record(build.base, job.record, records.read(build.base / job.record) or {}):
        if file.is_presumed and file.path.parent == Path():
            raise InputError(
                f"{job.rule} starts a process, so every file beside its function would be archived, such as "
                f"{file.path}; move the function into a folder of its own"
            )
        if (build.base / file.path).is_file():
            yield str(file.path)


def _stage_results(build: Build, stage: Path, withheld: Withheld) -> None:
    jobs = [job for job in build.default_makers if not withheld.has(job.outputs[0])]
    for job in jobs:
        for name in (*job.outputs, job.record):
            _copy(build.base / name, stage / name)
    style = [build.style_file] if build.style_file else []
    for name in {name for job in jobs for name in (*job.inputs, *_opened_by(job, build))}.union(style):
        if withheld.has(name):
            raise InputError(
                "a study marked paper_survey decides a verdict, so it cannot be left out; "
                "add --config 'archive={studies: true}'"
            )
        if name not in build.jobs:  # A user's file goes where the published config says that it is.
            target = stage / paths.public_name(Path(name), build.root)
            if target.exists() and paths.sha256(target) != paths.sha256(build.base / name):
                raise InputError(f"{name}: the archive has another file called {target.name}; rename it")
            _copy(build.base / name, target)


def _snakemake(stage: Path, *targets: str) -> None:
    command = [sys.executable, "-m", "snakemake", *targets, "--cores", "1", "--quiet", "rules"]
    allowed = ["--allowed-rules", "record_provenance", "write_report"]
    done = subprocess.run([*command, *allowed], cwd=stage, capture_output=True, text=True, check=False)
    if done.returncode:
        raise InputError(f"the archive's report could not be written:\n{done.stderr[-2000:]}")


def _stage(build: Build, stage: Path) -> Build:
    """The provenance and the report are written anew there, since they name every study."""
    _stage_source(build, stage)
    withheld = Withheld(build.config, studies=not build.archive_studies, public_sets=True)
    _stage_results(build, stage, withheld)
    shipped = loading.read(build.root / "config.yaml")
    config = withheld.removed_from(build.config)
    config |= {"public_crowds": shipped["public_crowds"], "archive": {"studies": build.archive_studies}}
    text = yaml.safe_dump(config, sort_keys=False, default_flow_style=None, allow_unicode=True)
    (stage / "config.yaml").write_text(f"# The effective config of this run.\n{text}", encoding="utf-8")
    _snakemake(stage, PROVENANCE, REPORT)
    (saved,) = saved_builds(stage)
    staged = Build.load(saved, stage, stage)
    verification.require_current(staged)
    for leftover in [stage / ".snakemake", stage / "logs", *stage.rglob("__pycache__")]:
        shutil.rmtree(leftover)
    return staged


def write(build: Build) -> None:
    """Write the zip of a current run, with its crate."""
    if not importlib.util.find_spec("rocrate"):
        raise InputError(
            "the archive needs the rocrate library: use `make archive`, or install lesc's archive extra"
        )
    from lesc.audit import crate

    verification.require_current(build)
    with tempfile.TemporaryDirectory() as folder:
        stage = Path(folder).resolve()
        crate.describe(_stage(build, stage), git.state(build.root))
        with (
            atomic.replacing(build.base / ARCHIVE) as draft,
            zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as packed,
        ):
            # Oldest first, so that no input is unpacked after its output, which Snakemake would rebuild.
            for path in sorted(filter(Path.is_file, stage.rglob("*")), key=os.path.getmtime):
                packed.write(path, path.relative_to(stage))
    omits_studies = build.config["studies"] and not build.archive_studies
    print(f"wrote {ARCHIVE}, without the studies" if omits_studies else f"wrote {ARCHIVE}")
