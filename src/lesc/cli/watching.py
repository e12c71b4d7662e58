"""A run of Snakemake, shown compactly: what is running, how much is left, and how it ended."""

import csv
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from lesc.cli.console import printable
from lesc.pipeline import fonts
from lesc.pipeline.staleness import EDITED, FORCING
from lesc.support.errors import InputError
from lesc.support.paths import workflow_for

LOG_LINES = 15
REASONS_SHOWN = 6
# The summary is read from Snakemake's lines, so a profile must not silence them.
FLAGS = ["--quiet=host"]
CHECKS = {"verify", "verify_all"}


@dataclass
class Run:
    """What Snakemake's lines have said so far."""

    total: int = 0
    done: int = 0
    running: Counter[str] = field(default_factory=Counter)
    failed: list[tuple[str, str]] = field(default_factory=list)  # The rule and its log.
    lines: list[str] = field(default_factory=list)
    failing: str = ""
    planned: set[str] = field(default_factory=set)
    finished: set[str] = field(default_factory=set)

    @property
    def has_drawn_the_paper(self) -> bool:
        """Whether this is a whole build, and none of the ten figures is still to come."""
        pending = (rule for rule in self.planned - self.finished if re.fullmatch(r"fig\d\d", rule))
        return bool(self.total) and "all" in self.planned and not any(pending)

    def read(self, line: str) -> None:
        self.lines.append(line)
        if found := re.fullmatch(r"(?:local)?rule (\S+):", line):
            self.running[found[1]] += 1
        elif found := re.fullmatch(r"Finished jobid: \d+ \(Rule: (\S+)\)", line):
            self.running[found[1]] -= 1
            self.done += 1
            self.finished.add(found[1])
        elif not self.total and (found := re.fullmatch(r"total +(\d+)", line)):
            self.total = int(found[1])
        elif not self.total and (found := re.fullmatch(r"(\S+) +\d+", line)):
            self.planned.add(found[1])
        elif found := re.fullmatch(r"Error in rule (\S+):", line):
            self.failing = found[1]
        elif self.failing and (found := re.match(r" +log: (.+?\.log)", line)):
            self.failed.append((self.failing, found[1]))
            self.failing = ""


def _follow(lines: Iterable[str], directory: Path) -> Run:
    run = Run()
    console = Console(stderr=True)
    columns = (
        BarColumn(20),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    )
    with Progress(*columns, console=console, transient=True, refresh_per_second=2) as progress:
        task = progress.add_task("planning", total=None)
        for line in lines:
            before = run.done
            had_drawn = run.has_drawn_the_paper
            run.read(line.rstrip())
            if run.has_drawn_the_paper and not had_drawn:
                ready = f"The paper's ten figures are in {directory / 'figures'}. The rest is being built."
                print(printable(ready), file=sys.stderr, flush=True)
            if (
                not console.is_terminal
                and run.total > 1
                and 10 * run.done // run.total > 10 * before // run.total
            ):
                print(f"{run.done} of {run.total} jobs done", file=sys.stderr, flush=True)
            running = ", ".join(+run.running) or "planning"
            progress.update(
                task,
                total=run.total or None,
                completed=run.done,
                description=running[: max(console.width - 45, 20)],
            )
    return run


def _reasons(run: Run) -> Iterator[str]:
    """Yield why the records had files rebuilt. That an edit of the user's is lost is always said."""
    lines = [line for line in run.lines if line.startswith(FORCING)]
    others = [line for line in lines if EDITED not in line]
    yield from (line for line in lines if EDITED in line or line in others[:REASONS_SHOWN])
    if len(others) > REASONS_SHOWN:
        yield f"{FORCING} other files too, for {len(others) - REASONS_SHOWN} more such reasons."


def _failure(run: Run, directory: Path) -> Iterator[str]:
    for rule, log in dict.fromkeys(run.failed):
        if rule in CHECKS:  # It has printed its answers.
            continue
        path = directory / log
        yield f"The job {rule} failed:"
        said = path.read_text(errors="replace").splitlines() if path.is_file() else []
        yield from (f"  {line}" for line in said[-LOG_LINES:])
        yield f"Its log is {path}."
    if not run.failed:
        yield from run.lines[-LOG_LINES:]


def _departure(directory: Path) -> Iterator[str]:
    from lesc.audit import departures, provenance

    with suppress(InputError):  # Some targets make no provenance.
        config = provenance.read(directory / provenance.PATH).get("config", {})
        if changed := departures.of_config(config, workflow_for(directory)):
            yield departures.sentence(changed)


def _success(run: Run, directory: Path) -> Iterator[str]:
    if run.running and run.running.keys() <= CHECKS:
        return
    if not (run.done or any(line.startswith("Nothing to be done") for line in run.lines)):
        yield from run.lines[-LOG_LINES:]  # A profile has asked for something else, such as a dry run.
        return
    yield from _departure(directory)
    jobs = "job" if run.done == 1 else "jobs"
    yield f"Ran {run.done} {jobs}." if run.done else "Everything was up to date."
    claims = directory / "results/claims.csv"
    report = directory / "results/report.html"
    # After a partial build, the verdicts on the disk may be an earlier config's.
    if claims.is_file() and report.is_file() and (run.running.keys() & {"all", "audit"} or not run.done):
        with claims.open(encoding="utf-8", newline="") as file:
            verdicts = Counter(
                row["verdict"].replace("_", " ")
                for row in csv.DictReader(file)
                if row.get("origin") != "ours"
            )
        counts = ", ".join(f"{verdict} {count}" for verdict, count in verdicts.most_common())
        yield f"Verdicts on the paper's {verdicts.total()} statements: {counts}."
        yield f"Open {report}."
    yield f"The figures are in {directory / 'figures'}, and the tables in {directory / 'results'}."


def watch(command: list[str], directory: Path) -> int:
    """Snakemake's own lines are in .snakemake/log/ as well. What a job prints, as `verify` does, is shown."""
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, errors="replace") as process:
        assert process.stderr is not None
        try:
            run = _follow(process.stderr, directory)
        except KeyboardInterrupt:  # The terminal has sent it to Snakemake too.
            process.communicate()
            print("Interrupted. Run the same command to go on.", file=sys.stderr)
            return 130
    ending = _failure if process.returncode else _success
    warnings = [line for line in run.lines if line.startswith(fonts.WARNING)]
    for line in [*_reasons(run), *warnings, *ending(run, directory)]:
        print(printable(line), file=sys.stderr)
    return process.returncode
