"""All that lesc uses of Snakemake beyond its documented interface.

tests/workflow/test_snakemake_internals.py names each attribute, and fails if Snakemake moves one.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from snakemake.persistence import NO_PARAMS_CHANGE


class DeclaredRule(NamedTuple):
    name: str
    inputs: list[str]
    outputs: list[str]
    call: Any  # The value of its `job` parameter.


class Internals:
    """The Snakefile's `workflow`. Paths are given and taken without a module's prefix."""

    def __init__(self, workflow: Any) -> None:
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
            inputs, outputs = self._without_prefix(rule.input), self._without_prefix(rule.output)
            yield DeclaredRule(rule.name, inputs, outputs, rule.params.get("job"))

    def schedule(self, rule: str, priority: int, local: bool) -> None:
        """Do what the `priority` and `localrule` directives do, after the rule has been declared."""
        self.workflow.get_rule(rule).priority = priority
        if local:
            self.workflow.localrules(rule)

    def add_handlers(self, on_start: Callable[[], None], on_end: Callable[[], None]) -> None:
        """Add to `onstart`, and to `onsuccess` and `onerror`. Snakemake ignores those in a module."""
        build_dag = self.workflow._build_dag

        def chain(name: str, added: Callable[[], None]) -> None:
            existing = getattr(self.workflow, name)

            def both(log: Any) -> None:
                added()
                existing(log)

            setattr(self.workflow, name, both)

        def build_dag_with_handlers() -> None:
            # By now the importing workflow has declared its own handlers.
            chain("_onstart", on_start)
            chain("_onsuccess", on_end)
            chain("_onerror", on_end)
            build_dag()

        self.workflow._build_dag = build_dag_with_handlers

    def mend_list_changes(self) -> None:
        """Keep unchanged jobs out of `--list-changes params`.

        Snakemake 9.27 lists a file of every job there, in any workflow: its "no change" still holds a name.
        """
        workflow, build_dag = self.workflow, self.workflow._build_dag

        def build_dag_and_mend() -> None:
            params_changed = workflow.persistence.params_changed
            workflow.persistence.params_changed = lambda job: params_changed(job) or NO_PARAMS_CHANGE
            build_dag()

        workflow._build_dag = build_dag_and_mend

    def correct_reruns(self, keep: Callable[[str], bool], force: Callable[[str], bool]) -> None:
        """Overrule Snakemake's memory of which jobs must run. Both functions take a job's first output.

        Before Snakemake decides, metadata that would rerun a job is dropped if `keep` says so, as by
        `--cleanup-metadata`. Afterwards a job that it left out is added if `force` says so, as by `-R`.
        """
        workflow, build_dag = self.workflow, self.workflow._build_dag

        def first_output(job: Any) -> str:
            return self._without_prefix(job.output)[0] if job.output else ""

        async def would_rerun(job: Any) -> bool:
            memory = workflow.persistence
            changed = memory.params_changed(job) or [*memory.input_changed(job), *memory.code_changed(job)]
            return bool(changed or await memory.incomplete(job))

        def build_corrected_dag() -> None:
            dag, check_incomplete = workflow.dag, workflow.dag.check_incomplete

            async def drop_wrong_metadata() -> None:
                # Snakemake calls this once it has found the jobs, and before it judges them.
                dag.check_incomplete = check_incomplete
                for job in dag.jobs:
                    if keep(first_output(job)) and await would_rerun(job):
                        workflow.persistence.cleanup(job)
                await check_incomplete()

            dag.check_incomplete = drop_wrong_metadata
            build_dag()
            if missed := [job for job in dag.jobs if not dag.needrun(job) and force(first_output(job))]:
                dag.forcefiles.update(job.output[0] for job in missed)
                workflow.async_run(dag.update_needrun())

        workflow._build_dag = build_corrected_dag
