"""The names that a user gives in the config: of their files, and of their studies and methods."""

import re
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, PlainSerializer

from lesc.support.paths import public_name


def existing(name: str) -> Path:
    path = Path(name).expanduser()
    if re.search("[{}]", name):
        raise ValueError("Snakemake reads braces in a path as a pattern; rename the file or link to it")
    if not path.is_file():
        raise ValueError(f"there is no file {name!r}; a relative path starts at the working directory")
    return path.absolute() if name.startswith("-") else path


def _safe(name: str) -> str:
    if not re.fullmatch("[A-Za-z0-9][A-Za-z0-9_-]{0,59}", name):
        raise ValueError(
            "the name goes into file names, so it takes letters, digits, - and _; "
            "a study's `title` and a method's `label` take any text"
        )
    return name


def named_by_text(entries: Any) -> Any:
    """YAML reads a name such as 2020 as a number, and an empty section as nothing."""
    if isinstance(entries, dict):
        return {str(name): entry for name, entry in entries.items()}
    return entries or {}


Name = Annotated[str, AfterValidator(_safe)]
# The config is published with the results, and a path that leaves the directory may hold a user's name.
File = Annotated[
    str,
    AfterValidator(lambda name: str(existing(name))),
    PlainSerializer(lambda name: public_name(Path(name)), when_used="json"),
]
