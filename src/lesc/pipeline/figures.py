"""The figures that the rules declare, as the targets and the report need them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lesc.pipeline.job import Job
from lesc.support.errors import stop

# Each figure belongs to one of these targets.
CATEGORIES = {
    "paper": "The paper's figures",
    "audit": "Audit",
    "extensions": "Extensions",
    "studies": "Studies",
    "public_crowds": "Real answers",
}


def table_path(name: str) -> str:
    return f"results/{name}.csv"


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

    @property
    def files(self) -> list[str]:
        return [f"figures/{self.name}.pdf", f"figures/{self.name}.png"]

    def for_report(self, job: Job) -> dict[str, Any]:
        """Return what the report shows of the figure."""
        summary = table_path(self.summary) if self.summary else None
        tables = [*job.input_tables, summary, *map(table_path, self.downloads)]
        return dict(
            rule=job.rule,
            name=Path(self.name).name,
            target=self.target,
            png=self.files[1],
            **self.caption | dict(title=job.parameters.get("heading") or self.caption["title"]),
            data=[table for table in dict.fromkeys(tables) if table],
            summary=summary,
        )
