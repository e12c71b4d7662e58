"""All that lesc uses of Snakemake beyond its documented interface."""

from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter
from typing import Any, NamedTuple

import snakemake

from lesc.support.errors import InputError, stop

OLDEST = (9, 27)
OF_WORKFLOW = (
    "modifier.modify_path modifier.is_main_snakefile is_main_process rules get_rule localrules "
    "_build_dag _onstart _onsuccess _onerror async_run local_exec scheduling_settings"
)
OF_DAG = "jobs needrun forcefiles update_needrun"


def _require(owner: Any, attributes: str) -> None:
    """Stop with one line if this Snakemake is too old, or has moved one of these attributes."""
    try:
        attrgetter(*attributes.split())(owner)
        works = tuple(map(int, snakemake.__version__.split(".")[:2])) >= OLDEST
    except AttributeError:
        works = False
    if not works:
        stop(
            f"error: lesc cannot run on Snakemake {snakemake.__version__}. It needs 9.27 or a later 9.x, "
            "and is tested on 9.27: pip install 'snakemake==9.27.*'"
        )


def parse_config(entries: Iterable[str]) -> dict[str, Any]:
    """Return what Snakemake makes of the words after `--config`."""
    from snakemake import cli

    _require(cli, "parse_config")
    try:
        return dict(cli.parse_config(entries))
    except ValueError:
        raise InputError("--config: takes KEY=VALUE, such as seed=7 or 'sweeps={n: 40}'") from None


class DeclaredRule(NamedTuple):
    name: str
    inputs: list[str]
    outputs: list[str]
    call: Any  # The value of its `job` parameter.


class Internals:
    """The Snakefile's `workflow`. Paths are given and taken without a module's prefix."""

    def __init__(self, workflow: Any) -> None:
        _require(workflow, OF_WORKFLOW)
        self.workflow = workflow
        self.prefix: str = str(workflow.modifier.modify_path("results", "output")).removesuffix("results")
        self.is_module: bool = not workflow.modifier.is_main_snakefile()
        # A cluster's job parses the Snakefile again, in a process that only runs that job.
        self.is_main_process: bool = workflow.is_main_process

    def _without_prefix(self, files: Iterable[Any]) -> list[str]:
        return [str(file).removeprefix(self.prefix) for file in files]

    def rules(self) -> Iterator[DeclaredRule]:
        """Yield the rules that have been declared so far."""
        for rule in self.workflow.rules:
            inputs = self._without_prefix(rule.input)
            yield DeclaredRule(rule.name, inputs, self._without_prefix(rule.output), rule.params.get("job"))

    def schedule(self, rule: str, priority: Callable[..., int], local: bool) -> None:
        """Do what the `priority` and `localrule` directives do, after the rule has been declared."""
        self.workflow.get_rule(rule).priority = priority
        if local:
            self.workflow.localrules(rule)

    def _lift_default_rate_limit(self) -> None:
        """Let local jobs start without Snakemake's limit of 100 a second, which no flag can turn off.

        Under it, each finished job makes the scheduler wake once more a second: about 8% of a build's work.
        """
        settings = self.workflow.scheduling_settings
        limit = getattr(settings, "max_jobs_per_timespan", None)
        if limit and (limit.max_jobs, limit.timespan) == (100, 1) and self.workflow.local_exec:
            settings.max_jobs_per_timespan = None

    def after_planning(
        self, force: Callable[[str], bool], on_start: Callable[[], None], on_end: Callable[[], None]
    ) -> None:
        """Add to what Snakemake has decided, once it has built its DAG.

        A job that it left out is added, as by `-R`, if `force` says so of its first output. The handlers join
        `onstart`, `onsuccess` and `onerror`, which Snakemake ignores in a module.
        """
        workflow = self.workflow
        build_dag = workflow._build_dag

        def add_handler(name: str, added: Callable[[], None]) -> None:
            existing = getattr(workflow, name)

            def both(log: Any) -> None:
                added()
                existing(log)

            setattr(workflow, name, both)

        def build_dag_and_add() -> None:
            build_dag()
            self._lift_default_rate_limit()
            dag = workflow.dag
            _require(dag, OF_DAG)
            kept = (job for job in dag.jobs if job.output and not dag.needrun(job))
            if missed := [job for job in kept if force(self._without_prefix(job.output)[0])]:
                dag.forcefiles.update(job.output[0] for job in missed)
                workflow.async_run(dag.update_needrun())
            # By now an importing workflow has declared its own handlers.
            add_handler("_onstart", on_start)
            add_handler("_onsuccess", on_end)
            add_handler("_onerror", on_end)

        workflow._build_dag = build_dag_and_add
