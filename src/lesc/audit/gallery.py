"""The figures that the rules declare, as the targets and the report need them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from snakemake.io import report

from lesc.pipeline.build import is_optional
from lesc.pipeline.calls import Params, in_package
from lesc.pipeline.job import Job
from lesc.pipeline.rules import Pipeline, recorded, table_paths
from lesc.support.errors import stop

# Each figure belongs to one of these targets.
CATEGORIES = {
    "paper": "The paper's figures",
    "audit": "Audit",
    "extensions": "Extensions",
    "studies": "Studies",
    "methods": "Your methods",
    "contests": "Your contests",
    "public_crowds": "Real answers",
}


def read_caption(path: Path) -> dict[str, str]:
    """Return a caption's title, what it says is shown, and its reading."""
    text = path.read_text(encoding="utf-8") if path.is_file() else ""
    paragraphs = [" ".join(part.split()) for part in re.split(r"\n\s*\n", text) if part.strip()]
    if len(paragraphs) != 3:
        fault = f"has {len(paragraphs)}" if path.is_file() else "is missing"
        stop(
            "error: a figure's caption is three paragraphs: a title, what is shown, and the reading. "
            f"workflow/report/{path.name} {fault}"
        )
    title, shows, reading = paragraphs
    return dict(title=title, shows=shows, reading=reading.removeprefix("Reading: "))


@dataclass(frozen=True)
class Figure:
    name: str
    target: str
    caption: dict[str, str]
    summary: str | None  # A short table that the report prints under the figure.
    downloads: Sequence[str]  # Further tables that the report offers.
    suffixes: Sequence[str]

    @property
    def files(self) -> list[str]:
        return [f"figures/{self.name}.{suffix}" for suffix in self.suffixes]

    def for_report(self, job: Job) -> dict[str, Any]:
        """Return what the report shows of the figure."""
        summary = table_paths(self.summary) if self.summary else []
        return dict(
            rule=job.rule,
            name=self.name.removeprefix("extensions/"),
            target=self.target,
            png=self.files[1],
            titles=next((file for file in self.files if file.endswith(".txt")), None),
            **self.caption | dict(title=job.parameters.get("heading") or self.caption["title"]),
            data=list(dict.fromkeys([*job.input_tables, *summary, *table_paths(*self.downloads)])),
            summary=summary[0] if summary else None,
        )


class Gallery:
    """The figures of one workflow."""

    def __init__(self, pipeline: Pipeline) -> None:
        self.pipeline = pipeline
        self.figures: dict[str, Figure] = {}

    def figure(
        self,
        name: str,
        target: str = "extensions",
        caption: str | None = None,
        summary: str | None = None,
        downloads: Sequence[str] = (),
        with_caption: bool = False,
    ) -> list[str]:
        """Return a rule's outputs: figures/`name`.pdf and .png, and any formats that the config adds.

        The report's caption has that name in workflow/report/. `with_caption` adds the plot's own, as a text
        file, even where the figure keeps its titles.
        """
        text = self.pipeline.build.root / "workflow/report" / f"{caption or Path(name).name}.rst"
        suffixes = self.pipeline.settings.figures.suffixes(with_caption)
        self.figures[name] = Figure(name, target, read_caption(text), summary, downloads, suffixes)
        pdf, png, *others = self.figures[name].files
        labels = {"figure": name.removeprefix(f"{target}/")}
        return recorded(
            pdf, report(png, caption=str(text), category=CATEGORIES[target], labels=labels), *others
        )

    def draw(self, function: str, **arguments: Any) -> Params:
        """Return the params of a rule that plots its input tables. They hold the user's style, if any."""
        if own_style := self.pipeline.settings.figures.own_style:
            arguments["style"] = own_style
        if page := self.pipeline.settings.figures.page:
            arguments["page"] = page
        return self.pipeline.calls.script("draw_figure", in_package("lesc.plots", function), arguments)

    def files(self, target: str) -> list[str]:
        """Return the target's figures, and the tables in the folder of the same name."""
        figures = [figure for figure in self.figures.values() if figure.target == target]
        if target in ("contests", "methods"):  # They share a folder, and each table has its figure's name.
            tables = [figure.name for figure in figures]
        else:
            tables = self.pipeline.tables_in(target)
        return table_paths(*tables) + [file for one in figures for file in one.files]

    def for_report(self, wildcards: Any) -> list[dict[str, Any]]:
        """A params function, so that it sees the rules as an importing workflow leaves them."""
        jobs = self.pipeline.directives.build_of_makers.jobs
        made = {name for name in jobs if not is_optional(name)}
        figures = [figure for figure in self.figures.values() if figure.files[0] in made]
        figures.sort(key=lambda figure: figure.name if figure.target == "paper" else "")
        return [figure.for_report(jobs[figure.files[0]]) for figure in figures]
