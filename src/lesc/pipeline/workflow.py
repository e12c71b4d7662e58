"""What the rule files are written with. Paths are relative to the working directory."""

import json
import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from lesc.config import loading
from lesc.config.schema import Config
from lesc.errors import InputError
from lesc.pipeline.fingerprint import PACKAGE, fingerprint
from lesc.pipeline.records import RECORDS, sha256

# Snakemake compares parameters only while it has its metadata. Every job takes this file as an input:
# if the metadata is deleted it is made anew, and is then newer than each output that cannot be vouched for.
EPOCH = ".snakemake/metadata/lesc-epoch"

# Snakemake records a parameter given as a function, without taking its braces for wildcards.
Parameter = Callable[[Any], str]


def command(script: str) -> str:
    """The command for a rule. It holds no path of this machine, so a moved directory stays current."""
    return (
        f'LESC_PARENT=$PPID exec "$LESC_PYTHON" "$LESC_ROOT/scripts/{script}.py" --log {{log:q}} '
        "--job {params.job:q} --inputs {input:q} --outputs {output:q} > {log:q} 2>&1"
    )


def table_path(name: str) -> str:
    return f"results/{name}.csv"


def record_path(name: str) -> str:
    return f"{RECORDS}/{name}.json"


def inputs(*tables: str) -> list[str]:
    return [*map(table_path, tables), EPOCH]


@dataclass(frozen=True)
class Sweep:
    """An experiment that runs as separate jobs, for each level of one parameter and share of its sizes."""

    table: str
    function: str
    level: str
    levels: Iterable[float]
    parameters: dict[str, Any]
    sizes: list[int] | None = None
    jobs_per_level: int = 1

    @cached_property
    def parts(self) -> dict[str, dict[str, Any]]:
        """The parameters of each part, by its name."""
        parts = {}
        count = min(self.jobs_per_level, len(self.sizes or [None]))
        for value in self.levels:
            for share in range(count):
                name = f"{self.level}{value}" + (f"_{share + 1}of{count}" if count > 1 else "")
                sizes = {"sizes": self.sizes[share::count]} if self.sizes else {}
                parts[name] = {**self.parameters, self.level: value, **sizes}
        return parts


@dataclass(frozen=True)
class Figure:
    """figures/`name`.pdf and .png, drawn by `function` from `tables`, as part of `target`."""

    name: str
    target: str
    function: str
    tables: list[str]
    parameters: dict[str, Any] = field(default_factory=dict)
    summary: str | None = None  # A short table that the report prints under the figure.
    downloads: Sequence[str] = ()  # Further tables that the report offers.

    @property
    def pdf(self) -> str:
        return f"figures/{self.name}.pdf"

    @property
    def png(self) -> str:
        return f"figures/{self.name}.png"

    @property
    def record(self) -> str:
        return record_path(f"figures/{self.name}")

    @property
    def caption(self) -> str:
        """The caption's file, named for the figure, or for the plot if the user gives the heading."""
        module, _, plot = self.function.removeprefix("plots.").partition(":")
        return (
            "workflow/report/"
            + (f"{module}_{plot}" if "heading" in self.parameters else Path(self.name).name)
            + ".rst"
        )


@dataclass
class Pipeline:
    """The workflow at `root`, and the artifacts that its rules have declared so far."""

    root: Path
    tables: list[str] = field(default_factory=list)
    table_records: list[str] = field(default_factory=list)
    figures: dict[str, Figure] = field(default_factory=dict)
    sweeps: dict[str, Sweep] = field(default_factory=dict)

    def start(self, overrides: Mapping[str, Any]) -> Config:
        """Validate the config, and prepare the directory and the environment for the jobs."""
        local = Path("config.yaml")
        try:
            config = loading.load(
                [self.root / "config.yaml", *([local] if local.exists() else [])], overrides
            )
        except InputError as error:
            print(f"Config error: {error}", file=sys.stderr, flush=True)
            sys.exit(2)
        if not Path(EPOCH).exists():
            Path(EPOCH).parent.mkdir(parents=True, exist_ok=True)
            Path(EPOCH).touch()
        os.environ.update(LESC_PYTHON=sys.executable, LESC_ROOT=str(self.root))
        if PACKAGE.parent == self.root / "src":  # Jobs must run the code that was hashed.
            paths = [str(PACKAGE.parent), *filter(None, [os.environ.get("PYTHONPATH")])]
            os.environ["PYTHONPATH"] = os.pathsep.join(paths)
        return config

    def table(self, name: str) -> dict[str, str]:
        return dict(zip(("table", "record"), self.tables_of_one_job([name]), strict=True))

    def tables_of_one_job(self, names: list[str]) -> list[str]:
        """Declare the tables. Returns their files, and then the job's record."""
        self.tables += names
        self.table_records.append(record_path(names[0]))
        return [*map(table_path, names), self.table_records[-1]]

    def is_default(self, config: Config) -> bool:
        return config == loading.load([self.root / "config.yaml"])

    def tables_in(self, *folders: str) -> list[str]:
        return [name for name in self.tables if name.partition("/")[0] in folders]

    def files(self, *targets: str) -> list[str]:
        """The targets' figures, and the tables in the folders of the same names."""
        figures = [figure for figure in self.figures.values() if figure.target in targets]
        return [
            *map(table_path, self.tables_in(*targets)),
            *(file for figure in figures for file in (figure.pdf, figure.png)),
        ]

    def artifacts(self) -> list[str]:
        return self.files(
            *(name.partition("/")[0] for name in self.tables),
            *(figure.target for figure in self.figures.values()),
        )

    def records(self) -> list[str]:
        return [*self.table_records, *(figure.record for figure in self.figures.values())]

    def captioned_figures(self) -> list[dict[str, Any]]:
        """What the report shows of each figure."""
        return [
            dict(rule=rule, target=figure.target, png=figure.png, title=figure.parameters.get("heading"))
            | dict(caption=(self.root / figure.caption).read_text(encoding="utf-8"))
            | dict(
                data=list(
                    map(
                        table_path,
                        dict.fromkeys(filter(None, [*figure.tables, figure.summary, *figure.downloads])),
                    )
                ),
                summary=figure.summary and table_path(figure.summary),
            )
            for rule, figure in self.figures.items()
        ]

    def describe(self, script: str, function: str | None, parameters: Mapping[str, Any], **more: Any) -> str:
        """All that decides a job's result, other than its input files."""
        function = function and f"lesc.{function}"
        modules = [function.partition(":")[0]] if function else []
        code, libraries = fingerprint([self.root / "scripts" / f"{script}.py"], modules)
        return json.dumps(
            {
                "function": function,
                "parameters": parameters,
                "code_sha256": code,
                "libraries": libraries,
                **more,
            }
        )

    def compute(self, function: str, **parameters: Any) -> Parameter:
        return lambda wildcards: self.describe("compute_table", function, parameters)

    def job(self, script: str, **parameters: Any) -> Parameter:
        return lambda wildcards: self.describe(script, None, parameters)

    def study(self, function: str, files: list[str], parameters: Mapping[str, Any]) -> Parameter:
        """With the files' hashes, since a replaced file can be older than what was made from the last one."""
        return lambda wildcards: self.describe(
            "run_study", function, parameters, files_sha256=[sha256(Path(name)) for name in files]
        )

    def merge(self, sweep: Sweep) -> Parameter:
        """The merged table's record states the whole sweep, so that it can be read without its parts'."""
        grid = {sweep.level: list(sweep.levels), **({"size": sweep.sizes} if sweep.sizes else {})}
        return self.job(
            "merge_parts", **sweep.parameters, **grid, order=list(grid), parts_by=f"lesc.{sweep.function}"
        )

    def compute_part(self, sweep: Sweep) -> Parameter:
        return lambda wildcards: self.describe("compute_table", sweep.function, sweep.parts[wildcards.part])

    def draw(self, figure: Figure) -> Parameter:
        return lambda wildcards: self.describe("draw_figure", figure.function, figure.parameters)
