"""The figures that the rules declare, as the targets and the report need them."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lesc.pipeline.job import Job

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


@dataclass(frozen=True)
class Figure:
    name: str
    target: str
    caption: Path
    summary: str | None  # A short table that the report prints under the figure.
    downloads: Sequence[str]  # Further tables that the report offers.

    @property
    def files(self) -> list[str]:
        return [f"figures/{self.name}.pdf", f"figures/{self.name}.png"]

    def for_report(self, job: Job) -> dict[str, Any]:
        """Return what the report shows of the figure."""
        summary = table_path(self.summary) if self.summary else None
        tables = [*job.inputs, summary, *map(table_path, self.downloads)]
        return dict(
            rule=job.rule,
            name=Path(self.name).name,
            target=self.target,
            png=self.files[1],
            title=job.parameters.get("heading"),
            caption=self.caption.read_text(encoding="utf-8"),
            data=[table for table in dict.fromkeys(tables) if table],
            summary=summary,
        )
