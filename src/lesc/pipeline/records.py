"""The record that a job writes beside its outputs, at the moment it makes them."""

import json
from pathlib import Path
from typing import Any

from lesc.support.paths import public_name

RECORDS = "results/records"
# Enough of a record's form that reading it cannot fail further on.
FORM = dict(outputs=dict, rule=str, parameters=dict, inputs=list, libraries=dict, python=str, git=dict)


def path_for(output: str) -> str:
    """Return the path of an output's record.

    >>> path_for("results/bounds/ldpc.csv"), path_for("figures/fig05_survey.pdf")
    ('results/records/bounds/ldpc.json', 'results/records/figures/fig05_survey.json')
    """
    name = Path(public_name(Path(output)).removeprefix("results/"))
    return f"{RECORDS}/{name.with_suffix('.json').as_posix()}"


def without_record(outputs: list[str]) -> list[str]:
    """Return the files that a rule's outputs name, beside their record."""
    return [name for name in outputs if name != path_for(outputs[0])]


def is_sound(record: Any) -> bool:
    """Return whether this is a record of the right form."""
    if not isinstance(record, dict) or not all(isinstance(record.get(key), FORM[key]) for key in FORM):
        return False
    return all(isinstance(used, dict) and {"path", "sha256"} <= used.keys() for used in record["inputs"])


def read(path: Path) -> dict[str, Any] | None:
    """Return the record, or None if it is absent or damaged, and so vouches for nothing."""
    try:
        record = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return None
    return record if is_sound(record) else None


def by_output(record: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """Return the record, as the provenance has it: once for each file."""
    shared = {key: value for key, value in record.items() if key != "outputs"}
    return {name: {"sha256": sha256, **shared} for name, sha256 in record["outputs"].items()}
