"""What the report shows behind a figure: its curves' rows, its steps, and the source that ran."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from lesc.audit import excerpts, theorems
from lesc.audit.excerpts import Excerpt, Place
from lesc.pipeline.build import Build
from lesc.pipeline.job import Job
from lesc.pipeline.running import refuse_changed
from lesc.support import sources, tables
from lesc.support.errors import InputError

ROWS_PRINTED = 21
SYMBOLS = {"locality": "Δ", "threshold": "T"}


class Points(NamedTuple):
    """One drawn line or set of dots."""

    legend: str
    panel: str
    rows: list[dict[str, Any]]

    @property
    def is_long(self) -> bool:
        return len(self.rows) > ROWS_PRINTED

    @property
    def printed(self) -> set[int]:
        """The rows that a printed page has room for, evenly spaced."""
        return set(np.linspace(0, len(self.rows) - 1, ROWS_PRINTED).round().astype(int))


class Step(NamedTuple):
    """The jobs of one rule, and the steps that feed them."""

    rule: str
    function: Place | None
    outputs: list[str]
    sources: list["Step"]


def _as_in_a_table(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_as_in_a_table, value))
    return float(f"{value:.10g}") if isinstance(value, float) else value


def points(curve: theorems.Curve, job: Job) -> list[Points]:
    """Return the points that the figure's job draws for a curve, each once and from left to right."""
    # Figure 5 may be drawn from a study's table.
    rows = tables.read(job.input_tables[0] if len(job.input_tables) == 1 else curve.table)
    if curve.rows:
        parameters = {name: _as_in_a_table(value) for name, value in job.parameters.items()}
        rows = rows.query(curve.rows, engine="python", local_dict=parameters)
    in_legend = re.findall(r"\{(\w+)", curve.legend)
    apart = [*in_legend, *filter(None, [curve.panel])]
    found = []
    for _, line in rows.groupby(apart) if apart else [((), rows)] * bool(len(rows)):
        first = line.head(1).to_dict("records")[0]
        panel = f"{SYMBOLS.get(curve.panel, curve.panel)} = {first[curve.panel]:g}" if curve.panel else ""
        shown = line[curve.columns].drop_duplicates().sort_values(curve.columns[:2])
        found.append(Points(curve.legend.format(**first), panel, shown.to_dict("records")))
    return found


def steps(names: Sequence[str], artifacts: Mapping[str, Any]) -> list[Step]:
    """Return how these files were made, as a tree in which a sweep's shards are one step."""
    by_rule: dict[str, list[str]] = {}
    for name in names:
        if name in artifacts:
            by_rule.setdefault(artifacts[name]["rule"], []).append(name)
    found = []
    for rule, outputs in by_rule.items():
        made = artifacts[outputs[0]]
        function = Place.of_function(made["function"]) if made["function"] else None
        found.append(
            Step(rule, function, outputs, steps([used["path"] for used in made["inputs"]], artifacts))
        )
    return found


def source_that_ran(
    build: Build, planned: Mapping[str, str], artifacts: Mapping[str, Any]
) -> dict[Place, Excerpt]:
    """Return the source to show, and refuse any that did not make this run's numbers."""
    for file, digest in theorems.quoted_digests(build).items():
        if planned.get(file) != digest:
            refuse_changed([file])
        shown = sources.digest_of_python(excerpts.source(build.root, file))
        for name, made in artifacts.items():
            if made["code"].get(file, shown) != shown:
                raise InputError(f"{name} was made by another version of {file}; rebuild it first")
    return theorems.quoted(build)
