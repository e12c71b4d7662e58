"""How a run differs from the published one."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from lesc.config import loading
from lesc.pipeline.build import Build
from lesc.support import keys
from lesc.support.errors import stop

KEY_COLUMNS = "reference/keys.json"


def of_config(config: Mapping[str, Any], root: Path) -> dict[str, Any]:
    """Return the changed values by their dotted keys. The split and the style change no number."""
    changed = keys.flat(loading.departures(config, root))
    return {key: value for key, value in changed.items() if not key.startswith(("execution.", "figures."))}


def _of_rules(build: Build, output: str) -> dict[str, Any]:
    """Return what an importing workflow has changed behind this file."""
    jobs = build.jobs_behind(output)
    return {f"{job.rule}.params.{name}": job.parameters[name] for job in jobs for name in job.overridden}


def of_run(build: Build) -> dict[str, Any]:
    changed = of_config(build.config, build.root)
    for job in build.makers:
        changed |= _of_rules(build, job.outputs[0])
    return changed


def of_tables(build: Build, names: Iterable[str]) -> dict[str, dict[str, Any]]:
    """Return the changed values behind each table that has any. The seed does not count."""
    changed = of_config(build.config, build.root)
    changed.pop("seed", None)
    found = {}
    for name in names:
        path = f"results/{name}.csv"
        deciding = build.keys_behind(path)
        found[name] = {key: value for key, value in changed.items() if key in deciding} | _of_rules(
            build, path
        )
    if any(study["paper_survey"] for study in build.config["studies"].values()):
        # The study's name is private, and the verdicts are not.
        found["paper_survey"] = found["paper_survey_errors"] = {"studies.*.paper_survey": True}
    return {name: values for name, values in found.items() if values}


def sentence(changed: Mapping[str, Any], most: int = 4) -> str:
    """Return what a summary says at its top, or nothing for the published run."""
    if not changed:
        return ""
    more = f", and {len(changed) - most} more" if len(changed) > most else ""
    return f"This is not the published run: {keys.as_text(dict(list(changed.items())[:most]))}{more}."


def key_columns(root: Path, names: Iterable[str]) -> dict[str, list[str]]:
    """Return the key columns of those of these tables that are published."""
    try:
        listed = json.loads((root / KEY_COLUMNS).read_bytes())
    except (OSError, ValueError):
        stop(f"error: {KEY_COLUMNS} is missing or damaged; restore it from git")
    return {
        name: listed[name] for name in names if name in listed and (root / f"reference/{name}.csv").exists()
    }
