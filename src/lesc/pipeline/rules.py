"""The words that the rule files are written with, and the directives that all their rules share.

This is the only module that imports Snakemake.
"""

import atexit
import json
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path
from typing import Any

import snakemake
from snakemake.io import ancient, report

from lesc.config import loading
from lesc.pipeline import lock, plan, preloading, records, trigger
from lesc.pipeline.calls import Call
from lesc.pipeline.figures import CATEGORIES, Figure, table_path
from lesc.pipeline.fingerprint import fingerprint
from lesc.pipeline.job import Job
from lesc.pipeline.staleness import Inspector
from lesc.support import paths
from lesc.support.errors import InputError

# It holds no path of this machine, so a moved directory stays current.
LAUNCH = 'LESC_PARENT=$PPID exec "$LESC_PYTHON" {params.launch:q}'
RUN = LAUNCH + " > {log:q} 2>&1"
RUN_AND_SHOW = LAUNCH + " 2>&1 | tee {log:q}"
SHARDS = "results/parts"


def table(*names: str) -> list[str]:
    """A rule's output tables."""
    return list(map(table_path, names))


def shards(name: str) -> str:
    """The output of a sweep's rule, where `name` is the table that its shards are merged into."""
    return f"{SHARDS}/{name}/{{shard}}.csv"


class Read:
    """An input that another job makes. Snakemake reruns no job for an `ancient` input, stale or not."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.reader_is_stale: Callable[[Any], bool] = lambda _wildcards: False

    def __call__(self, wildcards: Any) -> str:
        return self.name if self.reader_is_stale(wildcards) else ancient(self.name)

    def __str__(self) -> str:
        return self.name


class Pipeline:
    """The workflow at `root`, as far as its rules have been declared."""

    def __init__(self, workflow: Any, root: Path, overrides: Mapping[str, Any]) -> None:
        self.workflow = workflow
        # As a module with a `prefix`, everything lies below that.
        self.prefix = str(workflow.modifier.modify_path("results", "output")).removesuffix("results")
        # An importer's config.yaml is its own.
        files = loading.layers(root, Path() if workflow.modifier.is_main_snakefile() else None)
        try:
            self.settings = loading.load(files, overrides)
        except InputError as error:
            print(f"Config error: {error}", file=sys.stderr, flush=True)
            sys.exit(2)
        self.overrides = loading.changed_from(files, self.settings) if overrides else {}
        self.plan = plan.Plan(root, Path(self.prefix), self.settings.effective, self.settings.archive.studies)
        self.plan_path = plan.path_for(root, self.settings.model_dump())
        self.figures: dict[str, Figure] = {}
        self.sweeps: dict[str, tuple[str, Call]] = {}  # By name: its table and its call.
        self.during_run = ExitStack()
        atexit.register(self.during_run.close)
        os.environ["LESC_PYTHON"] = sys.executable
        if workflow.is_main_process:
            trigger.renew(self.plan.base)

    def reads(self, *files: str) -> list[str | Read]:
        """Input files. Their dates are ignored, unless the user forces a rule and so all that follows it."""
        settings = self.workflow.dag_settings
        if settings and settings.forcerun:
            return list(files)
        return [Read(file) if file.startswith(("results/", "figures/")) else ancient(file) for file in files]

    def shipped(self, *names: str) -> list[str]:
        """The paths of the workflow's own files: relative where they can be, so that a checkout may move."""
        here = not self.prefix and Path.cwd() == self.plan.root
        return [name if here else str(self.plan.root / name) for name in names]

    def tables(self, *names: str) -> list[str | Read]:
        """A rule's input tables."""
        return self.reads(*map(table_path, names))

    def figure(
        self,
        name: str,
        target: str = "extensions",
        caption: str | None = None,
        summary: str | None = None,
        downloads: Sequence[str] = (),
    ) -> list[str]:
        """A rule's output: figures/`name`.pdf and .png, with the caption of that name in workflow/report/."""
        text = self.plan.root / "workflow/report" / f"{caption or Path(name).name}.rst"
        self.figures[name] = Figure(name, target, text, summary, downloads)
        pdf, png = self.figures[name].files
        labels = {"figure": Path(name).name}
        return [pdf, report(png, caption=str(text), category=CATEGORIES[target], labels=labels)]

    def tables_in(self, *folders: str) -> list[str]:
        starts = tuple(f"results/{folder}/" for folder in folders)
        paths = (path for path in self.plan.jobs if path.startswith(starts))
        return [path.removeprefix("results/").removesuffix(".csv") for path in paths]

    def files(self, *targets: str) -> list[str]:
        """The targets' figures, and the tables in the folders of the same names."""
        tables = table(*self.tables_in(*targets))
        figures = [figure for figure in self.figures.values() if figure.target in targets]
        return tables + [file for figure in figures for file in figure.files]

    def artifacts(self) -> list[str]:
        """The tables and figures. A sweep's shards come with its table."""
        made = [name for job in self.plan.default_makers for name in job.outputs]
        return [name for name in made if not name.startswith(SHARDS)]

    def records(self) -> list[str]:
        return [job.record for job in self.plan.default_makers]

    def optional_records(self) -> list[str]:
        """Their hashes. The provenance lists these files too if they are there, but must not ask for them."""
        return [paths.sha256(self.plan.base / job.record) for job in self.plan.optional_made]

    def shown_figures(self) -> list[dict[str, Any]]:
        artifacts = set(self.artifacts())
        made = [figure for figure in self.figures.values() if figure.files[0] in artifacts]
        made.sort(key=lambda figure: figure.name if figure.target == "paper" else "")
        return [figure.shown(self.plan.jobs[figure.files[0]]) for figure in made]

    @cached_property
    def inspector(self) -> Inspector:
        return Inspector(self.plan)

    def complete_rules(self) -> None:
        """Give each new rule with a `job` its log, its record, its command's arguments and its trigger."""
        for rule in self.workflow.rules:
            call = rule.params.get("job")
            if isinstance(call, Call) and not rule.params.get("launch"):
                self._complete(rule, call)

    def _relative(self, files: Sequence[Any]) -> list[str]:
        return [str(file).removeprefix(self.prefix) for file in files]

    def _complete(self, rule: Any, call: Call) -> None:
        inputs, outputs = self._relative(rule.input), self._relative(rule.output)
        jobs: dict[str, Job] = {}
        rule.input_modifier = rule.log_modifier = self.workflow.modifier.path_modifier
        if call.recorded:
            record = records.path_for(outputs[0])
            rule.set_output(record=record)
            for shard, parameters in (call.shards or {"": call.parameters}).items():
                *made, its_record = (name.replace("{shard}", shard) for name in [*outputs, record])
                as_recorded = json.loads(json.dumps(parameters))
                jobs[shard] = Job(
                    rule.name,
                    call.script,
                    call.function,
                    as_recorded,
                    inputs,
                    made,
                    its_record,
                    call.incidental,
                )
                self.plan.add(jobs[shard])
        if call.shards:
            merged = outputs[0].removeprefix(f"{SHARDS}/").removesuffix("/{shard}.csv")
            self.sweeps[rule.name.rpartition("simulate_")[2]] = merged, call
        if call.local:
            self.workflow.localrules(rule.name)
        rule.set_log(f"logs/{rule.name}/{{shard}}.log" if call.shards else f"logs/{rule.name}.log")

        def job_of(wildcards: Any) -> Job | None:
            shard = wildcards.get("shard", "")
            if jobs and shard not in jobs:
                raise InputError(f"the config has no {shard} for {rule.name}")
            return jobs.get(shard)

        for read in rule.input:
            if isinstance(read, Read):
                read.reader_is_stale = lambda wildcards: self._is_stale(job_of(wildcards))
        rule.set_input(lambda wildcards: self._trigger(job_of(wildcards)))
        # Snakemake does not track a parameter that takes `output`, and so cannot overrule the records.
        rule.set_params(launch=lambda wildcards, output: self._arguments(call, job_of(wildcards)))

    def _is_stale(self, job: Job | None) -> bool:
        """A cluster's job is forced, and need not look."""
        return job is None or (self.workflow.is_main_process and bool(self.inspector.reasons(job)))

    def _trigger(self, job: Job | None) -> str:
        if job and self.workflow.is_main_process:
            trigger.undo_future_dates(self.plan.base, [*job.outputs, job.record])
        return trigger.NAME if self._is_stale(job) else ancient(trigger.NAME)

    def _arguments(self, call: Call, job: Job | None) -> list[str]:
        root = self.plan.root
        order: dict[str, Any] = dict(root=str(root), base=str(self.plan.base), plan=str(self.plan_path))
        if job:
            order |= dict(job=vars(job), software=fingerprint(root, job.script, job.function))
            order |= dict(overrides=self.overrides, snakemake=snakemake.__version__)
        return [str(root / "scripts/launch.py"), call.script, json.dumps(order)]

    def _prioritise(self) -> None:
        """The paper's figures and their tables come first. Then the long jobs, so that no core idles."""
        pending, first = self.files("paper"), set()
        while pending:
            if job := self.plan.jobs.get(pending.pop()):
                first.add(job.rule)
                pending += job.inputs
        for rule in self.workflow.rules:
            if rule.name in first:
                rule.priority = 10
            elif isinstance(call := rule.params.get("job"), Call) and not call.local:
                rule.priority = 1 if call.shards else 2

    def begin_run(self) -> None:
        lock.hold()
        if self.workflow.local_exec and not os.environ.get("LESC_NO_PRELOADER"):
            self.during_run.enter_context(preloading.preloader(self.plan.root))

    def finish(self) -> None:
        """After the last rule."""
        self.complete_rules()
        self._prioritise()
        if self.workflow.is_main_process:
            self.plan.save(self.plan.base / self.plan_path)
