"""How a table or figure was made: a tree of steps back to the config."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import chdir, suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from lesc.audit import excerpts, provenance, rebuilding
from lesc.config import loading
from lesc.pipeline import build as builds
from lesc.pipeline import records
from lesc.pipeline.staleness import OTHER_VERSION, Inspector
from lesc.support import keys, paths
from lesc.support.errors import InputError

FORMAT_VERSION = 1
Step = dict[str, Any]


def _known(directory: Path) -> dict[str, dict[str, Any]]:
    """The provenance's entries, and over them the jobs' own records, which a partial build has too."""
    found = sorted((directory / records.RECORDS).rglob("*.json"))
    own = provenance.recorded(directory, [path.relative_to(directory).as_posix() for path in found])
    try:
        return provenance.read(directory / builds.PROVENANCE)["artifacts"] | own
    except InputError:
        if own:
            return own
        raise


def _is_module(known: dict[str, dict[str, Any]]) -> bool:
    latest = max(known.values(), key=lambda entry: entry.get("finished", ""), default={})
    return bool(latest.get("module"))


def ran_as_module(directory: Path) -> bool:
    """Return whether the directory's latest result was made by a workflow that imports lesc."""
    return _is_module(_known(directory))


def _parsed(entries: Sequence[str]) -> dict[str, Any]:
    if not entries:
        return {}  # Snakemake takes a second to import.
    from lesc.pipeline.snakemake_internals import parse_config

    return parse_config(entries)


def _last_root(directory: Path) -> Path | None:
    """Return the workflow that last ran in this directory, if it is still there."""
    roots = [json.loads(path.read_bytes()).get("root") for path in builds.saved_builds(directory)[-1:]]
    return next((Path(root) for root in roots if root and Path(root, "Snakefile").is_file()), None)


def todays_build(
    directory: Path, configfiles: Sequence[Path] = (), config: Sequence[str] = (), is_module: bool = False
) -> builds.Build:
    """As the Snakefile saved it, which takes a run of Snakemake only if something has changed since."""
    root = (is_module and _last_root(directory)) or paths.workflow_for(directory)
    extra = [path.resolve() for path in configfiles]
    # A study's files are relative to the directory. A module runs in its importer's, and has no config.yaml.
    with chdir(Path() if is_module else directory):
        files = [*loading.layers(root, None if is_module else Path()), *extra]
        settings = loading.load(files, _parsed(config))
    key = builds.key_for(root, settings.model_dump())
    if not (is_module or builds.saved_builds(directory, key)):
        # The rule `verify` has no inputs, so this only reads the rules.
        command = [sys.executable, "-m", "snakemake", "verify", "--dry-run", "--directory", directory]
        command += ["--snakefile", root / "Snakefile", *_config_flags(extra, config)]
        environment = paths.with_writable_cache(directory)
        subprocess.run(list(map(str, command)), capture_output=True, check=False, env=environment)
    for saved in builds.saved_builds(directory, key)[-1:]:
        build = builds.Build.load(saved, root, directory)
        files = [Path(name) for name in build.importer]
        if build.importer == {str(path): paths.sha256(path) for path in files if path.is_file()}:
            return build
    if is_module:
        raise InputError("run `snakemake -n` in the importing workflow, and give the module's --config here")
    raise InputError("Snakemake could not read the workflow there; `snakemake -n` says why")


def _config_flags(configfiles: Sequence[Path], config: Sequence[str]) -> list[str]:
    files = ["--configfile", *map(str, configfiles)] if configfiles else []
    return [*files, *(["--config", *config] if config else [])]


def _source(root: Path, entry: dict[str, Any]) -> dict[str, Any] | None:
    """Return the file and line of the function that a job called, or else of its script's."""
    if entry.get("function"):
        places = [excerpts.Place.of_function(entry["function"])]
    else:
        places = [
            excerpts.Place(file, "make") for file in entry.get("code", {}) if file.startswith("scripts/")
        ]
    found = (excerpts.find(root, place) for place in places)
    return next((dict(file=excerpt.place.file, line=excerpt.line) for excerpt in found if excerpt), None)


def run_of(file: Path) -> Path:
    """Return the directory of the run that the file lies in, or else the current one."""
    for folder in Path(os.path.abspath(file)).parents:  # noqa: PTH100, since results/ may be a link.
        if (folder / records.RECORDS).is_dir():
            return folder if file.is_absolute() else Path(os.path.relpath(folder))
    return Path()


class Tracer:
    """Judges the run in a directory by today's code, and by the config with these additions."""

    def __init__(self, directory: Path, configfiles: Sequence[Path] = (), config: Sequence[str] = ()) -> None:
        self.directory = directory
        self.known = _known(directory)
        self.flags = _config_flags(configfiles, config)
        self.inspector = None
        self.why_unknown = ""
        self.is_module = _is_module(self.known)
        try:
            self.inspector = Inspector(todays_build(directory, configfiles, config, self.is_module))
        except InputError as error:
            if self.flags:
                raise
            self.why_unknown = str(error)

    def _rebuilding(self, name: str, current: bool | None) -> str:
        if self.is_module:
            return rebuilding.command_in_module(str(self.directory / name))
        # The user's own flags can name a study's file outside the directory, which a record cannot.
        flags = self.flags if self.flags and current else self.recorded_flags(name)
        return rebuilding.command(name, flags, self.directory)

    def recorded_flags(self, name: str) -> list[str]:
        """Return the `--config` that the file was made with, and that undoes later edits of config.yaml."""
        overrides = self.known[name].get("overrides", {})
        if self.inspector and not self.is_module:
            build = self.inspector.build
            edited_since = loading.difference(self.files_config, loading.published(build.root))
            overrides = loading.merge(keys.sections_with(edited_since, build.keys_behind(name)), overrides)
        return rebuilding.config_flag(overrides)

    @cached_property
    def files_config(self) -> dict[str, Any]:
        """The config that a run in the directory would have without flags."""
        root = paths.workflow_for(self.directory)
        with chdir(self.directory), suppress(InputError):
            return loading.load(loading.layers(root, Path())).effective
        return {}

    def obstacle(self, step: Step) -> str | None:
        """Return why the step's `rebuild` may not make that very file, or None if it will."""
        if step["current"]:
            return None
        if self.inspector is None:
            return "today's workflow could not be read"
        inspector = self.inspector
        if not self.is_module:
            try:
                inspector = Inspector(todays_build(self.directory, [], self.recorded_flags(step["path"])[1:]))
            except InputError as error:
                return str(error)
        pending = [step]
        while pending:
            name = (made := pending.pop())["path"]
            pending += made["inputs"]
            if made["rule"] and name not in inspector.build.jobs:
                return f"today's workflow does not make {name}"
            if made["rule"]:
                found = inspector.differences(inspector.build.jobs[name], self.known[name])
                # Inputs that jobs make are made again, so their versions on the disk do not matter.
                lasting = (cause for cause in found if not cause.startswith(f"{OTHER_VERSION} results/"))
                if cause := next(lasting, None):
                    return f"for {name}, {cause}"
            elif name.startswith("results/"):
                return f"the record of its version of {name} has been replaced"
        return None

    def _state(self, name: str) -> tuple[bool | None, list[str]]:
        if self.inspector is None:
            return None, [self.why_unknown]
        if name not in self.inspector.build.jobs:
            return False, ["today's config does not make it"]
        job = self.inspector.build.jobs[name]
        entry = self.known[name]
        reasons = self.inspector.reasons(job)
        if self.inspector.record_of(job) is None:
            reasons = [*self.inspector.differences(job, entry), "its own record is lost"]
        return not reasons, reasons

    def step(self, name: str, sha256: str) -> Step:
        entry = self.known.get(name)
        if entry is None or entry["sha256"] != sha256:
            if not name.startswith("results/"):
                return dict(
                    path=name, sha256=sha256, rule=None, current=None, reasons=["no job makes it"], inputs=[]
                )
            lost = ["this version has been replaced, and its record with it"]
            return dict(path=name, sha256=sha256, rule=None, current=False, reasons=lost, inputs=[])
        current, reasons = self._state(name)
        step: Step = dict(path=name, sha256=sha256, current=current, reasons=reasons)
        step |= {key: entry.get(key) for key in ("rule", "function", "parameters", "seed", "finished")}
        step |= dict(commit=entry["git"].get("commit"), dirty=entry["git"].get("dirty"))
        step["rebuild"] = self._rebuilding(name, current)
        step["source"] = _source(self.inspector.build.root, entry) if self.inspector else None
        made_from = (used for used in entry["inputs"] if not used["path"].startswith(records.RECORDS))
        opened = (used for used in entry.get("opened", ()) if used["sha256"])
        return step | dict(inputs=[self.step(used["path"], used["sha256"]) for used in (*made_from, *opened)])

    def trace(self, file: Path) -> Step:
        """The file is known by its content, so a renamed copy is found too."""
        # Both are resolved, since results/ or figures/ may be a link.
        place = file.resolve()
        same_name = (name for name in self.known if Path(name).name == place.name)
        own_name = next((name for name in same_name if (self.directory / name).resolve() == place), "")
        if not file.exists() and file.as_posix() in self.known:  # Named from within the directory.
            own_name = file.as_posix()
            file = self.directory / file
        if own_name in self.known and not file.exists():
            sha256 = self.known[own_name]["sha256"]
        else:
            try:
                sha256 = paths.sha256(file)
            except OSError as error:
                raise InputError(f"{file}: cannot be read: {error.strerror}") from None
        matches = [name for name, entry in self.known.items() if entry["sha256"] == sha256]
        if not (matches or own_name):
            raise InputError(
                f"{file}: no file with this content is known in {self.directory}; "
                "it comes from another run, or was changed, as by cropping or saving it again"
            )
        name = own_name or matches[0]
        step = self.step(name, self.known[name]["sha256"])
        found = dict(format_version=FORMAT_VERSION, file=str(file), is_copy=name != own_name)
        return found | dict(is_edited=name not in matches) | step | dict(rebuild_differs=self.obstacle(step))


def _facts(step: Step) -> Iterator[str]:
    if step["rule"] is None:
        return
    calling = f", calling {step['function']}" if step["function"] else ""
    place = ", at {file}:{line}".format(**step["source"]) if step["source"] else ""
    yield f"rule {step['rule']}{calling}{place}"
    parameters = json.dumps(step["parameters"], ensure_ascii=False)
    if step["parameters"]:
        yield f"with {parameters if len(parameters) < 600 else parameters[:599] + '…'}"
    commit = f"commit {step['commit'][:12]}" if step["commit"] else "outside a git checkout"
    edits = " with uncommitted changes" if step["dirty"] else ""
    yield f"seed {'none' if step['seed'] is None else step['seed']}; {commit}{edits}; {step['finished']}"


def lines(step: Step, first: str = "", rest: str = "") -> Iterator[str]:
    state = {True: "current", False: "STALE: ", None: "not checked: "}[step["current"]]
    yield f"{first}{step['path']}  [{state}{'; '.join(step['reasons'])}]"
    yield from (f"{rest}{'│ ' if step['inputs'] else '  '}{fact}" for fact in _facts(step))
    for at, source in enumerate(step["inputs"], 1):
        branch, below = ("└─ ", "   ") if at == len(step["inputs"]) else ("├─ ", "│  ")
        yield from lines(source, rest + branch, rest + below)
