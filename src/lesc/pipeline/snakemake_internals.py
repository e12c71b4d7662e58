"""All that lesc uses of Snakemake beyond its documented interface. Only `after_planning` changes it."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import redirect_stderr, redirect_stdout, suppress
from operator import attrgetter
from pathlib import Path
from typing import Any

import snakemake

from lesc.support.errors import InputError, stop

OLDEST = (9, 27)
OF_WORKFLOW = (
    "modifier.modify_path modifier.is_main_snakefile is_main_process rules included "
    "config_settings.configfiles _build_dag _onstart _onsuccess _onerror async_run"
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


def sets_cores(arguments: Sequence[str]) -> bool:
    """Return whether these arguments, or a profile that they bring in, say how many cores or jobs to use."""
    from snakemake import cli

    _require(cli, "parse_args")
    # If they cannot be parsed, the run itself will say why.
    with suppress(SystemExit, Exception), redirect_stderr(io.StringIO()), redirect_stdout(io.StringIO()):
        _, parsed = cli.parse_args(list(arguments))
        return bool(parsed.cores or parsed.jobs)
    return False


class Internals:
    """The Snakefile's `workflow`. Its rules and jobs are Snakemake's own objects."""

    def __init__(self, workflow: Any) -> None:
        _require(workflow, OF_WORKFLOW)
        self.workflow = workflow
        self.prefix: str = str(workflow.modifier.modify_path("results", "output")).removesuffix("results")
        self.is_module: bool = not workflow.modifier.is_main_snakefile()
        # A cluster's job parses the Snakefile again, in a process that only runs that job.
        self.is_main_process: bool = workflow.is_main_process

    def rules(self) -> list[Any]:
        return list(self.workflow.rules)

    def configfiles(self) -> list[Path]:
        """Return those of `--configfile`, unless they are an importing workflow's."""
        return [] if self.is_module else list(map(Path, self.workflow.config_settings.configfiles))

    def snakefiles(self) -> list[str]:
        return [file.get_path_or_uri(secret_free=True) for file in self.workflow.included]

    def jobs_of(self, rule: Any, shards: Sequence[str]) -> Iterator[Any]:
        """Yield a rule's jobs, whether or not this run asks for them. Other wildcards only a run can fill."""
        from snakemake.jobs import Job

        if set(rule.wildcard_names) == ({"shard"} if shards else set()):
            for wildcards in [dict(shard=shard) for shard in shards] or [{}]:
                yield Job(rule, self.workflow.dag, wildcards)

    def jobs_of_run(self) -> list[Any]:
        return [job for job in self.workflow.dag.jobs if job.output]

    def after_planning(
        self,
        to_force: Callable[[list[Any]], list[Any]],
        on_start: Callable[[], None],
        on_end: Callable[[], None],
    ) -> None:
        """Add to what Snakemake has decided, once it has built its DAG.

        Of the jobs that it left out, those that `to_force` returns are added, as by `-R`. The handlers join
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
            dag = workflow.dag
            _require(dag, OF_DAG)
            if missed := to_force([job for job in self.jobs_of_run() if not dag.needrun(job)]):
                dag.forcefiles.update(job.output[0] for job in missed)
                workflow.async_run(dag.update_needrun())
            # By now an importing workflow has declared its own handlers.
            add_handler("_onstart", on_start)
            add_handler("_onsuccess", on_end)
            add_handler("_onerror", on_end)

        workflow._build_dag = build_dag_and_add
