"""The command that makes a file again from its numbers up, as the report and `lesc trace` give it."""

import json
import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Any


def config_flag(overrides: Mapping[str, Any]) -> list[str]:
    """Return the words that give Snakemake, or `lesc trace`, these values of the config.

    >>> config_flag({"seed": 7, "sweeps": {"n": 40}})
    ['--config', 'seed=7', 'sweeps={"n": 40}']
    """
    entries = [f"{key}={json.dumps(value, ensure_ascii=False)}" for key, value in overrides.items()]
    return ["--config", *entries] if entries else []


def command(name: str, flags: list[str], directory: Path | None = None) -> str:
    """Return the command for a file of the run in `directory`, or here. `flags` give its config."""
    place = ["--directory", str(directory)] if directory else []
    return shlex.join(["lesc", "reproduce", *place, "--forceall", name, *flags])


def command_in_module(target: str) -> str:
    """Return the command for the importing workflow, whose Snakefile names the code and holds the config."""
    return shlex.join(["snakemake", "--cores", "all", "--forceall", target])
