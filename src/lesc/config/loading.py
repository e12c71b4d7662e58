"""Reading, merging and validating the config. A fault is one line that names the key and the cause."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, get_args

import yaml
from pydantic import BaseModel, ValidationError

from lesc.config.contests import Contest
from lesc.config.methods import Method, did_you_mean
from lesc.config.schema import Config
from lesc.config.studies import Study
from lesc.files import text
from lesc.support.errors import InputError

MAX_BYTES = 1_000_000
# The sections whose entries the user names.
ENTRIES: dict[str, type[BaseModel]] = {"studies": Study, "methods": Method, "contests": Contest}


class _RepeatedKeyError(yaml.MarkedYAMLError):
    pass


class _Loader(yaml.SafeLoader):
    """Refuses a repeated key, of which YAML would silently keep the last."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = [key.value for key, _ in node.value]
        for at, (key, _) in enumerate(node.value):
            if key.value in keys[:at]:
                raise _RepeatedKeyError(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
        return super().construct_mapping(node, deep)


def read(path: Path) -> dict[str, Any]:
    content = text.decode(text.read_bytes(path, MAX_BYTES), path)
    try:
        settings = yaml.load(content, _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"{path}, line {line}: not valid YAML: {error.problem}") from error
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{path}: not valid YAML: {str(error).splitlines()[0]}") from None
    if not isinstance(settings, dict | None):
        raise InputError(f"{path}: must hold keys with values, such as 'seed: 2020'")
    return settings or {}


def refuse_repeated_keys(path: Path) -> None:
    """For a file that Snakemake has read. It may be JSON or a template, so no other fault counts."""
    try:
        read(path)
    except InputError as error:
        if isinstance(error.__cause__, _RepeatedKeyError):
            raise


def merge(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Sections merge key by key, and an empty one changes nothing. A list replaces the whole list."""
    merged = dict(base)
    for key, value in changes.items():
        if isinstance(merged.get(key), Mapping) and isinstance(value, Mapping | None):
            value = merge(merged[key], value or {})
        merged[key] = value
    return merged


def _section(place: Iterable[str | int]) -> Any:
    section: Any = Config
    for key in place:
        section = get_args(section)[0] if isinstance(key, int) else section.model_fields[key].annotation
    return section


def _explain(fault: Mapping[str, Any]) -> str:
    place = fault["loc"]
    steps = [f"[{step}]" if isinstance(step, int) else f".{step}" for step in place if step != "[key]"]
    key = "".join(steps).removeprefix(".")
    if fault["type"] == "extra_forbidden":
        others = list((ENTRIES.get(place[0]) or _section(place[:-1])).model_fields)
        return f"{key}: unknown key{did_you_mean(str(place[-1]), others)}"
    if fault["type"] == "missing":
        return f"{key}: is missing"
    if fault["type"] == "value_error":
        cause = str(fault["ctx"]["error"])
        return key + cause if cause.startswith(".") or not key else f"{key}: {cause}"
    if fault["type"] in ("model_type", "dict_type"):
        return f"{key}: must hold keys with values, not {fault['input']!r:.60}"
    cause = fault["msg"].replace("Input should", "must").replace(" after validation", "")
    return f"{key}: {cause}" + ("" if ", not " in cause else f", not {fault['input']!s:.60}")


def layers(root: Path, directory: Path | None) -> list[Path]:
    """The shipped config, and then the working directory's if it has another."""
    shipped = root / "config.yaml"
    local = directory / "config.yaml" if directory else shipped
    return [shipped, local] if local.exists() and not local.samefile(shipped) else [shipped]


def difference(base: Mapping[str, Any], other: Mapping[str, Any]) -> dict[str, Any]:
    """Return the values of `other` that `base` does not have."""
    changed = {key: value for key, value in other.items() if base.get(key) != value}
    return {
        key: difference(base.get(key) or {}, value) if isinstance(value, dict) else value
        for key, value in changed.items()
    }


def changed_from(files: Iterable[Path], config: Config) -> dict[str, Any]:
    """What `--config` must add to the files to give this config."""
    try:
        base = load(files).model_dump(mode="json")
    except InputError:
        base = {}
    for section, entry in ENTRIES.items():
        defaults = {key: field.default for key, field in entry.model_fields.items()}
        base[section] = dict.fromkeys(getattr(config, section), defaults) | base.get(section, {})
    return difference(base, config.model_dump(mode="json", exclude={"archive"}))


def load(files: Iterable[Path], overrides: Mapping[str, Any] | None = None) -> Config:
    """Merge the files in order, then the overrides."""
    settings: dict[str, Any] = {}
    for layer in [*map(read, files), overrides or {}]:
        settings = merge(settings, layer)
    try:
        return Config.model_validate(settings)
    except ValidationError as error:
        # A misspelt key is the cause of a missing one, so it is the one to report.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise InputError(_explain(fault)) from None


def published(root: Path) -> dict[str, Any]:
    """Return the config of the published run. If that is damaged, which `verify` reports, the shipped one."""
    try:
        return dict(json.loads((root / "reference/config.json").read_bytes()))
    except (OSError, ValueError, TypeError):
        return load([root / "config.yaml"]).effective


def departures(config: Mapping[str, Any], root: Path) -> dict[str, Any]:
    """Return the values in which a run's config differs from the published one, but for users' entries."""
    changed = difference(published(root), config)
    return {key: value for key, value in changed.items() if key not in ENTRIES}
