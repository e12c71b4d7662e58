"""What a contest's figure and table say of it. They name no file of the user's."""

from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from lesc.contests import layout
from lesc.plots.wording import counted, marked
from lesc.support import latex

QUERIES = {"and": "AND", "same": "same-cluster"}
AXES = {
    "size": "Number of queries",
    "q": "Probability of a wrong answer, q",
    "n": "Number of items, n",
    "prior": "Prior",
    "share": "Share of the answers used",
}


class Method(NamedTuple):
    name: str
    label: str
    query: str
    design: str | None  # In words, if it is one of ours.
    has_first_stage: bool  # It is Algorithm 1, which fails whole trials.

    @property
    def printable_label(self) -> str:
        return self.label if latex.can_print(self.label) else self.name


class Set(NamedTuple):
    name: str
    title: str
    credit: str | None
    is_simulated: bool


@dataclass(frozen=True)
class About:
    """A contest, as its config describes it."""

    methods: list[Method]
    sets: list[Set]
    x: str
    metric: str  # One of ours, or else "own".
    metric_label: str
    has_oracle: bool

    @classmethod
    def of(cls, methods: list[list], sets: list[list], **others: str | bool) -> "About":
        """Take it from a job's parameters, which JSON has made into lists."""
        return cls([Method(*each) for each in methods], [Set(*each) for each in sets], **others)  # type: ignore[arg-type]

    @property
    def column(self) -> str:
        """The table's column that holds the metric."""
        return "error" if self.metric == "error" else "score"

    @property
    def is_lower_better(self) -> bool:
        return self.metric in ("error", "seconds")

    @property
    def set_titles(self) -> dict[str, str]:
        return {each.name: marked(each.title, each.is_simulated) for each in self.sets}

    @property
    def origin(self) -> str:
        if all(each.is_simulated for each in self.sets):
            return "Simulated"
        return (
            "Real and simulated answers" if any(each.is_simulated for each in self.sets) else "Real answers"
        )

    def settings(self, table: pd.DataFrame) -> str:
        """Return where the answers come from, and what all points share."""
        trials = counted(table["trials"])
        fixed = "" if self.sets else layout.settings(table.iloc[0], layout.fixed_columns(table, self.x))
        return f"{self.origin}: {', '.join(filter(None, [fixed, trials]))}"

    def how_asked(self, table: pd.DataFrame) -> list[str]:
        """Return sentences on each method's query and design, and on who answers."""
        has_designs = "share" not in table or table["share"].isna().any()
        labels_by_way: dict[str, list[str]] = {}
        for method in self.methods:
            way = f"{QUERIES[method.query]} queries"
            if has_designs:
                way += f" on {method.design or 'a design of its own'}"
            labels_by_way.setdefault(way, []).append(method.printable_label)
        sentences = [f"{_capitalised(way)}: {'; '.join(labels)}." for way, labels in labels_by_way.items()]
        if any(method.has_first_stage for method in self.methods):
            sentences.append(
                "Algorithm 1 is scored by its clusters, even if its first stage fails; "
                "the paper's Figure 6, as lesc draws it, counts that as an error of 1."
            )
        if not self.sets:
            answered = "by a custom oracle" if self.has_oracle else "with independent errors"
            return [*sentences, f"The queries are answered {answered}."]
        if has_designs:
            sentences.append("Where a label is named, the pairs are replayed from labels of single items.")
        return [*sentences, "The trials on one set share its crowd, so the intervals say nothing of another."]


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]
