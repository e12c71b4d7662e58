"""The files that a user's code has read in a job, beside the job's inputs. The record lists them.

A record is published, so it gives a file outside the run's directory by its name alone. Where that file is
stays in a private note.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from lesc.support import paths

NOTES = Path(".snakemake/lesc/opened")


class Opened(NamedTuple):
    path: Path  # From the run's directory, if it lies there.
    sha256: str | None  # None if it was looked for, and was not there.
    is_presumed: bool = False  # It only lies in the folder of a function that has started a process.


def digest(path: Path) -> str | None:
    """Return the hash of a file, or of the names in a folder."""
    try:
        if not path.is_dir():
            return paths.sha256(path)
        names = sorted(entry.name for entry in path.iterdir() if not is_scratch(entry.name))
        return hashlib.sha256(json.dumps(names).encode()).hexdigest()
    except OSError:
        return None


def is_scratch(name: str) -> bool:
    return name.startswith(".") or name == "__pycache__"


def for_record(files: Sequence[Opened]) -> list[dict[str, Any]]:
    return [
        dict(path=paths.public_name(file.path), sha256=file.sha256, presumed=file.is_presumed)
        for file in files
    ]


def note(files: Sequence[Opened]) -> bytes:
    return json.dumps([str(file.path) for file in files]).encode()


def of_record(base: Path, record_name: str, record: Mapping[str, Any]) -> Iterator[Opened]:
    """Yield the files that a record lists, where they are. An archive has them by their published names."""
    listed = record.get("opened", [])
    try:
        places = json.loads((base / NOTES / record_name).read_bytes())
    except (OSError, ValueError):
        places = []
    names = [entry["path"] for entry in listed]
    if [paths.public_name(Path(place)) for place in places] != names:
        places = names
    for place, entry in zip(places, listed, strict=True):
        yield Opened(Path(place), entry["sha256"], entry["presumed"])
