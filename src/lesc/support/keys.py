"""Nested settings by their dotted keys, such as sweeps.prior."""

import json
from collections.abc import Collection, Mapping
from typing import Any


def flat(config: Mapping[str, Any], place: str = "") -> dict[str, Any]:
    """Return the values by their dotted keys.

    >>> flat({"seed": 7, "sweeps": {"n": 40}})
    {'seed': 7, 'sweeps.n': 40}
    """
    values: dict[str, Any] = {}
    for key, value in config.items():
        values |= flat(value, f"{place}{key}.") if isinstance(value, Mapping) else {place + key: value}
    return values


def sections_with(config: Mapping[str, Any], keys: Collection[str], place: str = "") -> dict[str, Any]:
    """Return the config's sections that hold any of the keys. They stay whole, since their keys must fit.

    >>> sections_with({"seed": 7, "sweeps": {"n": 40, "trials": 2}, "survey": {"trials": 2}}, ["sweeps.n"])
    {'sweeps': {'n': 40, 'trials': 2}}
    """
    is_wanted = bool(place) and any(key.rpartition(".")[0] + "." == place for key in keys)
    kept = {}
    for key, value in config.items():
        if isinstance(value, Mapping):
            if inner := sections_with(value, keys, f"{place}{key}."):
                kept[key] = inner
        elif is_wanted or place + key in keys:
            kept[key] = value
    return kept


def as_text(values: Mapping[str, Any]) -> str:
    """Return dotted keys with their values, for a reader.

    >>> as_text({"sweeps.prior": [0.9, 0.1], "seed": 7})
    'sweeps.prior=[0.9, 0.1]; seed=7'
    """
    return "; ".join(f"{key}={json.dumps(value, ensure_ascii=False)}" for key, value in values.items())
