"""The helpers that the rule files call, and the plan of jobs that is collected from their rules."""

import json
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import snakemake
from snakemake.io import report

from lesc.config import loading
from lesc.pipeline import lock, records
from lesc.pipeline.calls import Call, Calls
from lesc.pipeline.figures import CATEGORIES, Figure, read_caption, table_path
from lesc.pipeline.fingerprint import fingerprint
from lesc.pipeline.job import Job
from lesc.pipeline.plan import ARCHIVE, SHARDS, Plan, discard_old_plans, key_for
from lesc.pipeline.snakemake_internals import DeclaredRule, Internals
from lesc.pipeline.staleness import Inspector
from lesc.support import paths, sources
from lesc.support.errors import InputError, stop

RUN = "{params.command:q} --log {log:q}"
RUN_AND_SHOW = "{params.command:q} 2>&1 | tee {log:q}"
READ_ONLY = (
    "error: Snakemake cannot work in a read-only directory. `make verify` and `lesc reproduce verify` "
    "can check it; to build, give another --directory"
)


def recorded(*files: str) -> list[str]:
    """Return a rule's outputs: these files, and the record of how they were made."""
    return [*files, records.path_for(files[0])]


def tables(*names: str) -> list[str]:
    """Return a rule's input tables."""
    return list(map(table_path, names))


def table(*names: str) -> list[str]:
    """Return a rule's output tables, and their record."""
    return recorded(*tables(*names))


def shard_path(name: str) -> str:
    return f"{SHARDS}/{name}/{{shard}}.csv"


def shards(name: str) -> list[str]:
    """Return the outputs of a sweep's rule, where `name` is the table that its shards are merged into."""
    return recorded(shard_path(name))


def _priority(call: Call, is_for_paper: bool, wildcards: Mapping[str, str]) -> int:
    """Put the paper's jobs first, and simulations before the short jobs that then keep the cores busy.

    A sweep's first shard goes ahead, so that the others need not wait while it compiles their kernels.
    """
    is_simulation = not call.local
    is_first_shard = wildcards.get("shard") in list(call.shards or ())[:1]
    return 10 * is_for_paper + is_simulation + is_first_shard


class Pipeline:
    """The workflow at `root`, as far as its rules have been declared."""

    def __init__(self, workflow: Any, root: Path, overrides: Mapping[str, Any]) -> None:
        self.root = root
        self.snakemake = Internals(workflow)
        if paths.is_read_only(Path()):
            stop(READ_ONLY)
        # An importer's config.yaml is its own.
        files = loading.layers(root, None if self.snakemake.is_module else Path())
        try:
            self.settings = loading.load(files, overrides)
        except InputError as error:
            stop(f"Config error: {error}")
        self.plan = Plan(
            root,
            base=Path(self.snakemake.prefix),
            config=self.settings.effective,
            archive_studies=self.settings.archive.studies,
            overrides=loading.changed_from(files, self.settings) if overrides else {},
            snakemake=snakemake.__version__,
            is_module=self.snakemake.is_module,
        )
        self.plan_path = Path()  # It is known after the last rule.
        self.calls = Calls(root, self._command)
        self.figures: dict[str, Figure] = {}
        self._rules: dict[Call, DeclaredRule] = {}

    def _command(self, script: str, outputs: Sequence[str]) -> list[str]:
        command = [sys.executable, str(self.root / "scripts/launch.py"), script, str(self.plan_path)]
        return [*command, "--output", outputs[0]] if outputs else command

    def shipped(self, *names: str) -> list[str]:
        """Return the paths of the workflow's own files, relative if possible so that a checkout may move."""
        here = not self.snakemake.prefix and Path("workflow").resolve() == (self.root / "workflow").resolve()
        return [name if here else str(self.root / name) for name in names]

    def figure(
        self,
        name: str,
        target: str = "extensions",
        caption: str | None = None,
        summary: str | None = None,
        downloads: Sequence[str] = (),
    ) -> list[str]:
        """Return a rule's outputs: figures/`name`.pdf and .png.

        The caption has that name in workflow/report/.
        """
        text = self.root / "workflow/report" / f"{caption or Path(name).name}.rst"
        self.figures[name] = Figure(name, target, read_caption(text), summary, downloads)
        pdf, png = self.figures[name].files
        labels = {"figure": Path(name).name}
        return recorded(pdf, report(png, caption=str(text), category=CATEGORIES[target], labels=labels))

    def _planned(self) -> Plan:
        """Return the plan, with the jobs of every rule that has been declared so far."""
        for rule in self.snakemake.rules():
            is_ours = isinstance(rule.call, Call) and rule.call in self.calls.declared
            if is_ours and rule.call not in self._rules:
                self._rules[rule.call] = rule
                if rule.call.recorded:
                    self._add_jobs(rule, rule.call)
        return self.plan

    def _add_jobs(self, rule: DeclaredRule, call: Call) -> None:
        self.plan.software[rule.name] = fingerprint(self.root, call.script, call.function)
        for shard, parameters in (call.shards or {"": call.parameters}).items():
            *outputs, record = (name.replace("{shard}", shard) for name in rule.outputs)
            job = Job(
                rule=rule.name,
                script=call.script,
                function=call.function,
                parameters=json.loads(json.dumps(parameters)),  # As a record will hold them.
                inputs=rule.inputs,
                outputs=outputs,
                record=record,
                incidental=call.incidental,
            )
            self.plan.add(job)

    def sweeps(self) -> list[tuple[str, str, Call]]:
        """Return each sweep's rule name (after `simulate_`), its table and its call."""
        self._planned()
        sweeps = []
        for call, rule in self._rules.items():
            if call.shards:
                merged = rule.outputs[0].removeprefix(f"{SHARDS}/").removesuffix("/{shard}.csv")
                sweeps.append((rule.name.rpartition("simulate_")[2], merged, call))
        return sweeps

    def tables_in(self, *folders: str) -> list[str]:
        starts = tuple(f"results/{folder}/" for folder in folders)
        paths = (path for path in self._planned().jobs if path.startswith(starts) and path.endswith(".csv"))
        return [path.removeprefix("results/").removesuffix(".csv") for path in paths]

    def files(self, *targets: str) -> list[str]:
        """Return the targets' figures, and the tables in the folders of the same names."""
        figures = [figure for figure in self.figures.values() if figure.target in targets]
        return tables(*self.tables_in(*targets)) + [file for figure in figures for file in figure.files]

    def artifacts(self) -> list[str]:
        """Return the tables and figures. A sweep's shards come with its table."""
        outputs = [name for job in self._planned().default_makers for name in job.outputs]
        return [name for name in outputs if not name.startswith(SHARDS)]

    def records(self) -> list[str]:
        return [job.record for job in self._planned().default_makers]

    def optional_records(self) -> list[str]:
        """Return the hashes of the records of files outside the default build.

        The provenance lists these files too if they are there, but must not ask for them.
        """
        return [paths.sha256(self.plan.base / job.record) for job in self._planned().optional_made]

    def figures_for_report(self) -> list[dict[str, Any]]:
        artifacts = set(self.artifacts())
        figures = [figure for figure in self.figures.values() if figure.files[0] in artifacts]
        figures.sort(key=lambda figure: figure.name if figure.target == "paper" else "")
        return [figure.for_report(self.plan.jobs[figure.files[0]]) for figure in figures]

    def _schedule(self) -> None:
        """Give each rule its priority, and keep short jobs off the cluster."""
        pending = self.files("paper")
        for_the_paper = set()
        while pending:
            if job := self.plan.jobs.get(pending.pop()):
                for_the_paper.add(job.rule)
                pending += job.inputs
        for call, rule in self._rules.items():
            priority = partial(_priority, call, rule.name in for_the_paper)
            self.snakemake.schedule(rule.name, priority, call.local)

    def finish(self, after_rebuilding: Callable[[Plan], None]) -> None:
        """Complete the set-up, after the last rule. A run that changes a record calls `after_rebuilding`."""
        plan = self._planned()
        self.calls.closed = True
        self._schedule()
        plan.digests = dict(sorted(sources.DIGESTS.items()))
        self.plan_path = plan.save(key_for(self.root, self.settings.model_dump()))
        if not self.snakemake.is_main_process:
            return
        inspector = Inspector(plan)
        dates_at_start = {}

        def force(output: str) -> bool:
            """Snakemake misses an edited output, and is misled by `--touch` and by lost metadata."""
            if output == ARCHIVE:
                return True  # It has no inputs, so that a stale run is refused and not rebuilt.
            reasons = inspector.own_reasons(plan.jobs[output]) if output in plan.jobs else []
            if reasons:
                print(f"Forcing {plan.base / output}, by its record: {'; '.join(reasons)}", file=sys.stderr)
            return bool(reasons)

        def on_start() -> None:
            lock.hold()
            os.utime(self.plan_path)  # The plans of the latest runs are kept.
            discard_old_plans(plan.base)
            dates_at_start.update(plan.dates_of_records())

        def on_end() -> None:
            if plan.dates_of_records() != dates_at_start:
                after_rebuilding(plan)

        self.snakemake.after_planning(force, on_start, on_end)
