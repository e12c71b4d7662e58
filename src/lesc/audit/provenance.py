"""results/provenance.json: the jobs' own records, gathered. Nothing here hashes a file anew."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from lesc.pipeline import records
from lesc.pipeline.build import PROVENANCE, SHARDS, Build
from lesc.support import atomic
from lesc.support.errors import InputError

FORMAT_VERSION = 1
PATH = Path(PROVENANCE)
LIBRARIES = ("numpy", "scipy", "pandas", "numba", "matplotlib", "seaborn")

Artifacts = dict[str, dict[str, Any]]


def _is_recorded(used: Mapping[str, str], artifacts: Artifacts) -> bool:
    """Return whether the artifacts describe the very version of this input that was used."""
    return artifacts.get(used["path"], {}).get("sha256") == used["sha256"]


def _inherit_seeds(artifacts: Artifacts) -> None:
    """A figure or a verdict draws no random numbers itself, but shows those of its inputs."""

    def seeds(entry: Mapping[str, Any]) -> set[int]:
        if entry.get("seed") is not None:
            return {entry["seed"]}
        found: set[int] = set()
        for used in entry["inputs"]:
            if _is_recorded(used, artifacts):
                found |= seeds(artifacts[used["path"]])
        return found

    for entry in artifacts.values():
        if len(found := seeds(entry)) == 1:
            entry["seed"] = found.pop()


def _inherit_from_shards(artifacts: Artifacts) -> None:
    """Give a sweep's table the parameters of its shards. One in which they differ becomes a list."""
    for entry in artifacts.values():
        inputs = (used for used in entry["inputs"] if used["path"].startswith(SHARDS))
        shards = [artifacts[used["path"]] for used in inputs if _is_recorded(used, artifacts)]
        if shards and len(shards) == len(entry["inputs"]):
            inherited = {"shards_by": shards[0].get("function")}
            for name in shards[0]["parameters"]:
                values = [shard["parameters"].get(name) for shard in shards]
                distinct = [value for at, value in enumerate(values) if value not in values[:at]]
                inherited[name] = distinct if len(distinct) > 1 else values[0]
            entry["parameters"] = inherited | entry["parameters"]


def recorded(base: Path, paths: list[str]) -> Artifacts:
    """An entry for each output of these records, and of the records of their inputs."""
    artifacts: Artifacts = {}
    pending, seen = set(paths), set()
    while pending:
        seen.add(path := pending.pop())
        if record := records.read(base / path):
            artifacts |= records.by_output(record)
            made = (used["path"] for used in record["inputs"] if used["path"].startswith("results/"))
            pending |= set(map(records.path_for, made)) - seen
    _inherit_seeds(artifacts)
    _inherit_from_shards(artifacts)
    return dict(sorted(artifacts.items()))


def _common(first: Mapping[str, Any], second: Mapping[str, Any]) -> dict[str, Any]:
    """Return the values on which two nested mappings agree.

    >>> _common({"seed": 7, "a": {"n": 1, "q": 2}}, {"seed": 1, "a": {"n": 1, "q": 3}})
    {'a': {'n': 1}}
    """
    common = {}
    for key, value in first.items():
        if key in second and value == second[key]:
            common[key] = value
        elif isinstance(value, dict) and isinstance(second.get(key), dict):
            common[key] = _common(value, second[key])
    return common


def _true_config(build: Build, artifacts: Artifacts) -> dict[str, Any]:
    """The config's values that every artifact was made with."""
    others = [
        name
        for name, entry in artifacts.items()
        if name not in build.jobs
        or build.jobs[name].as_if_today(entry["parameters"]) != build.jobs[name].parameters
    ]
    if not others:
        return build.config
    with suppress(InputError):
        earlier = read(build.base / PATH)
        unchanged = {
            name
            for name, entry in artifacts.items()
            if earlier["artifacts"].get(name, {}).get("parameters") == entry["parameters"]
        }
        if len(unchanged) == len(artifacts):
            return dict(earlier.get("config", {}))
        if unchanged.issuperset(others):
            return _common(build.config, earlier.get("config", {}))
    return {}


def _keys(config: Mapping[str, Any], place: str = "") -> set[str]:
    nested = (_keys(value, f"{place}{key}.") for key, value in config.items() if isinstance(value, dict))
    return {place + key for key in config}.union(*nested)


def environment(artifacts: Artifacts) -> dict[str, str]:
    """The versions that the records state. Where they differ, all are listed."""
    stated = [entry | entry["libraries"] for entry in artifacts.values()]
    names = ("lesc", "python", "platform", "snakemake", *LIBRARIES)
    versions = {name: {entry[name] for entry in stated if name in entry} for name in names}
    return {name: ", ".join(sorted(found)) for name, found in versions.items() if found}


def to_bytes(config: Mapping[str, Any], is_whole: bool, artifacts: Artifacts) -> bytes:
    document = dict(format_version=FORMAT_VERSION, config=config, config_is_whole=is_whole)
    document |= dict(environment=environment(artifacts), artifacts=artifacts)
    return json.dumps(document, indent=1, ensure_ascii=False).encode()


def gather(build: Build) -> bytes:
    artifacts = recorded(build.base, [job.record for job in build.makers])
    config = _true_config(build, artifacts)
    is_overridden = any(job.overridden for job in build.makers if job.outputs[0] in artifacts)
    is_whole = _keys(config) >= _keys(build.config) and not is_overridden
    return to_bytes(config, is_whole, artifacts)


def refresh(build: Build) -> None:
    """Bring the provenance up to date, after a run that rebuilt some artifacts but was not asked for it."""
    path, content = build.base / PATH, gather(build)
    if not path.exists() or content != path.read_bytes():
        atomic.write_bytes(path, content)


def read(path: Path = PATH) -> dict[str, Any]:
    if not path.exists():
        raise InputError(f"{path} does not exist; run snakemake first")
    try:
        document = json.loads(path.read_bytes())
    except ValueError:
        raise InputError(f"{path}: not valid JSON; run snakemake to write it again") from None
    try:
        entries = document["artifacts"].values()
        sound = all("sha256" in entry and records.is_sound(entry | {"outputs": {}}) for entry in entries)
        if sound and document["format_version"] == FORMAT_VERSION:
            return document
    except (TypeError, KeyError, AttributeError):
        pass
    raise InputError(f"{path}: not a provenance file of format {FORMAT_VERSION}")
