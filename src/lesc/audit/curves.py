"""What the report shows behind a figure: its curves' rows, its steps, and the source that ran."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from lesc.audit import excerpts, theorems
from lesc.audit.excerpts import Excerpt, Place
from lesc.pipeline.plan import Plan
from lesc.pipeline.running import refuse_changed
from lesc.support import sources, tables
from lesc.support.errors import InputError

ROWS_SHOWN = 14


class Preview(NamedTuple):
    rows: list[dict[str, Any]]
    total: int


class Step(NamedTuple):
    """The jobs of one rule, and the steps that feed them."""

    rule: str
    function: Place | None
    outputs: list[str]
    sources: list["Step"]


def preview(curve: theorems.Curve) -> Preview:
    """Return evenly spaced rows of a curve."""
    table = tables.read(Path(curve.table))
    rows = (table.query(curve.rows, engine="python") if curve.rows else table)[curve.columns]
    spaced = np.linspace(0, len(rows) - 1, min(len(rows), ROWS_SHOWN)).round().astype(int)
    return Preview(rows.iloc[spaced].to_dict("records"), len(rows))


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
    plan: Plan, planned: Mapping[str, str], artifacts: Mapping[str, Any]
) -> dict[Place, Excerpt]:
    """Return the source to show, and refuse any that did not make this run's numbers."""
    for file, digest in theorems.quoted_digests(plan).items():
        if planned.get(file) != digest:
            refuse_changed([file])
        shown = sources.digest_of_python(excerpts.source(plan.root, file))
        for name, made in artifacts.items():
            if made["code"].get(file, shown) != shown:
                raise InputError(f"{name} was made by another version of {file}; rebuild it first")
    return theorems.quoted(plan)
