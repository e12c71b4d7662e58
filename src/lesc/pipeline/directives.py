"""The jobs, as the rules' directives have them once any `use rule … with:` has been applied."""

import json
import shlex
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from typing import Any

from lesc.pipeline import records
from lesc.pipeline.build import CLAIMS, Build
from lesc.pipeline.calls import NOT_ARGUMENTS, Call
from lesc.pipeline.job import Job
from lesc.pipeline.snakemake_internals import Internals
from lesc.support.errors import stop
from lesc.support.paths import within


class Deferred:
    """Text for a command. Snakemake lets no param see the others, so it is written when it is printed."""

    def __init__(self, write: Callable[[], str]) -> None:
        self.write = write

    def __repr__(self) -> str:
        return self.write()


class Directives:
    """Reads the rules into `build`. Ours are all with our prefix, as each `use rule` reads lesc anew."""

    def __init__(self, snakemake: Internals, build: Build) -> None:
        self.snakemake = snakemake
        self.build = build

    def _call_of(self, rule: Any) -> Call | None:
        call = rule.params.get("call")
        is_ours = isinstance(call, Call) and call.prefix == self.snakemake.prefix
        return call if is_ours and call.recorded else None

    def _names(self, files: Sequence[Any]) -> list[str]:
        return [within(self.snakemake.prefix, str(file)) for file in files]

    def declared(self) -> Iterator[tuple[Any, Call, list[str]]]:
        """Yield the rules so far that make tables and figures, each with its call and its outputs."""
        for rule in self.snakemake.rules():
            if (call := self._call_of(rule)) and not call.takes_build:
                yield rule, call, self._names(rule.output)

    def _job(self, theirs: Any) -> Job | None:
        """Return Snakemake's job as one of ours, if it is."""
        rule = theirs.rule
        if (call := self._call_of(rule)) is None:
            return None
        arguments = {name: value for name, value in theirs.params.items() if name not in NOT_ARGUMENTS}
        try:
            parameters = json.loads(json.dumps(arguments))  # As a record will hold them.
        except TypeError as error:
            stop(f"error: the params of the rule {rule.name} must be numbers, text, lists or dicts: {error}")
        return Job(
            rule=rule.name,
            script=call.script,
            function=theirs.params.function,
            parameters=parameters,
            inputs=self._names(theirs.input),
            outputs=records.without_record(self._names(theirs.output)),
            incidental=call.incidental,
            keys=call.keys,
            overridden=[name for name in arguments if rule.params.get(name) != call.declared.get(name)],
        )

    def _add(self, jobs: Iterable[Any]) -> None:
        for job in filter(None, map(self._job, jobs)):
            self.build.add(job)

    @cached_property
    def build_of_makers(self) -> Build:
        """The build with the jobs that make tables and figures. It may be read once all rules are declared.

        It lacks the verdicts' job, whose params are read from it.
        """
        for rule, call, outputs in self.declared():
            if CLAIMS not in outputs:
                self._add(self.snakemake.jobs_of(rule, call.shards))
        return self.build

    @cached_property
    def whole_build(self) -> Build:
        """The build with every job. Where two rules could make a file, it has the one that this run uses."""
        build = self.build_of_makers
        for rule in self.snakemake.rules():
            if (call := self._call_of(rule)) and (call.takes_build or CLAIMS in self._names(rule.output)):
                self._add(self.snakemake.jobs_of(rule, ()))
        self._add(self.snakemake.jobs_of_run())
        return build

    @cached_property
    def saved_build(self) -> str:
        return str(self.whole_build.save(self.snakemake.snakefiles() if self.build.is_module else []))

    def _arguments(self, output: str) -> list[str]:
        job = self.whole_build.jobs[within(self.snakemake.prefix, output)]
        as_json = partial(json.dumps, ensure_ascii=False)
        words = [job.function] if job.function else []
        words += [f"{name}={as_json(value)}" for name, value in job.parameters.items()]
        overrides = self.build.overrides_for(job.outputs[0])
        return [*words, "--rule", job.rule, *(["--overrides", as_json(overrides)] if overrides else [])]

    def command(self, call: Call, outputs: Sequence[str]) -> Deferred:
        """Return the command of the job that makes these outputs, up to its files."""

        def write() -> str:
            launch = [sys.executable, f"{self.build.root}/scripts/launch.py", call.script]
            arguments = ["--build", self.saved_build] if call.takes_build else self._arguments(outputs[0])
            module = [f"--module={self.snakemake.prefix}"] if self.build.is_module else []
            return shlex.join([*launch, *arguments, *module])

        return Deferred(write)
