"""The helpers that the rule files call, and what lesc adds to a run."""

import os
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from lesc.config import loading
from lesc.config.watched import Watched
from lesc.pipeline import fonts, lock, records
from lesc.pipeline.build import ARCHIVE, SHARDS, Build, discard_old_builds, is_optional, key_for
from lesc.pipeline.calls import Call, Calls
from lesc.pipeline.directives import Directives
from lesc.pipeline.snakemake_internals import Internals
from lesc.pipeline.staleness import Inspector, forcing_lines
from lesc.support import paths
from lesc.support.errors import InputError, stop

RUN = "{params.command} --input {input:q} --output {output:q} --log {log:q}"
RUN_ON_BUILD = "{params.command} --output {output:q} --log {log:q}"
RUN_AND_SHOW = "{params.command} --show --log {log:q}"
READ_ONLY = (
    "error: Snakemake cannot work in a read-only directory. `make verify` and `lesc reproduce verify` "
    "can check it; to build, give another --directory"
)


def recorded(*files: str) -> list[str]:
    """Return a rule's outputs: these files, and the record of how they were made."""
    return [*files, records.path_for(files[0])]


def table_paths(*names: str) -> list[str]:
    """Return the paths of these tables, as a rule's inputs."""
    return [f"results/{name}.csv" for name in names]


def table_with_record(*names: str) -> list[str]:
    """Return a rule's output tables, and their record."""
    return recorded(*table_paths(*names))


def shard_path(name: str) -> str:
    return f"{SHARDS}/{name}/{{shard}}.csv"


def shards(name: str) -> list[str]:
    """Return the outputs of a sweep's rule, where `name` is the table that its shards are merged into."""
    return recorded(shard_path(name))


class Pipeline:
    """The workflow at `root`, as far as its rules have been declared."""

    def __init__(self, workflow: Any, root: Path, overrides: Mapping[str, Any]) -> None:
        self.snakemake = Internals(workflow)
        if paths.is_read_only(Path()):
            stop(READ_ONLY)
        # An importer's config.yaml is its own.
        files = loading.layers(root, None if self.snakemake.is_module else Path())
        try:
            for file in self.snakemake.configfiles():
                loading.refuse_repeated_keys(file)
            settings = loading.load(files, overrides)
        except InputError as error:
            stop(f"Config error: {error}")
        given = loading.changed_from(files, settings) if overrides else {}
        self.build = Build(
            root,
            base=Path(self.snakemake.prefix),
            config=settings.effective,
            archive_studies=settings.archive.studies,
            style_file=settings.figures.style,
            overrides=loading.merge(loading.departures(settings.effective, root), given),
            key=key_for(root, settings.model_dump()),
            is_module=self.snakemake.is_module,
        )
        self.directives = Directives(self.snakemake, self.build)
        self.calls = Calls(self.snakemake.prefix, self.directives.command)
        self.settings = Watched(settings, self.calls.keys_read)

    def shipped(self, *names: str) -> list[str]:
        """Return the paths of the workflow's own files, relative if possible so that a checkout may move."""
        root = self.build.root
        here = not self.snakemake.prefix and Path("workflow").resolve() == (root / "workflow").resolve()
        return [name if here else str(root / name) for name in names]

    def _outputs(self, optional: bool = False) -> list[str]:
        """Return the files of the rules so far, with their records and each shard's."""
        return [
            name.replace("{shard}", shard)
            for _, call, outputs in self.directives.declared()
            if optional or not is_optional(outputs[0])
            for shard in call.shards or [""]
            for name in outputs
        ]

    def sweeps(self) -> list[tuple[str, str, Call]]:
        """Return each sweep's rule name (after `simulate_`), its table and its call."""
        sweeps = []
        for rule, call, outputs in self.directives.declared():
            if call.shards:
                merged = outputs[0].removeprefix(f"{SHARDS}/").removesuffix("/{shard}.csv")
                sweeps.append((rule.name.partition("simulate_")[2], merged, call))
        return sweeps

    def tables_in(self, *folders: str) -> list[str]:
        starts = tuple(f"results/{folder}/" for folder in folders)
        paths = (path for path in self._outputs(True) if path.startswith(starts) and path.endswith(".csv"))
        return [path.removeprefix("results/").removesuffix(".csv") for path in paths]

    def artifacts(self) -> list[str]:
        """Return the tables and figures of the default build. A sweep's shards come with its table."""
        return [name for name in self._outputs() if not name.startswith((SHARDS, records.RECORDS))]

    def records(self) -> list[str]:
        return [name for name in self._outputs() if name.startswith(records.RECORDS)]

    def optional_records(self, wildcards: Any) -> list[str]:
        """A params function: the hashes of the records of files outside the default build.

        The provenance lists these files too if they are there, but must not ask for them.
        """
        build = self.directives.build_of_makers
        return [paths.sha256(build.base / job.record) for job in build.optional_made]

    def _to_force(self, kept: list[Any]) -> list[Any]:
        """Snakemake knows nothing of the code or of an edited output, and `--touch` misleads it."""
        os.utime(self.directives.saved_build)  # `lesc trace` reads the latest.
        inspector = Inspector(self.build)
        reasons = {}
        for theirs in kept:
            job = self.build.jobs.get(paths.within(self.snakemake.prefix, theirs.output[0]))
            if job and job.rule == theirs.rule.name and (causes := inspector.own_reasons(job)):
                reasons[theirs.output[0]] = causes
        for line in forcing_lines(reasons):
            print(line, file=sys.stderr)
        # The archive has no inputs, so that a stale run is refused and not rebuilt.
        return [job for job in kept if job.output[0] in (*reasons, self.snakemake.prefix + ARCHIVE)]

    def _logs_of_figures(self) -> list[Path]:
        """Return those of the figures that this run was asked for."""
        jobs = self.snakemake.jobs_of_run()
        return [Path(job.log[0]) for job in jobs if job.log and job.output[0].endswith(".pdf")]

    def finish(self, after_rebuilding: Callable[[Build], None]) -> None:
        """Complete the set-up, after the last rule. A run that changes a record calls `after_rebuilding`."""
        self.calls.closed = True
        dates_at_start = {}

        def on_start() -> None:
            lock.hold()
            discard_old_builds(self.build.base)
            dates_at_start.update(self.build.dates_of_records())

        def on_end() -> None:
            if self.build.dates_of_records() != dates_at_start:
                after_rebuilding(self.build)
            if said := fonts.warning(self._logs_of_figures()):
                print(said, file=sys.stderr)
            for cause in self.build.unrepeatable():
                print(f"{fonts.WARNING}{cause}.", file=sys.stderr)

        if self.snakemake.is_main_process:
            self.snakemake.after_planning(self._to_force, on_start, on_end)
