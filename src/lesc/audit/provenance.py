"""results/provenance.json: the jobs' own records, gathered. Nothing here hashes a file anew."""

import json
import platform
from collections.abc import Iterable, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

import lesc
from lesc import atomic
from lesc.errors import InputError
from lesc.pipeline.records import RECORDS

FORMAT_VERSION = 1
PATH = Path("results/provenance.json")
LIBRARIES = ("snakemake", "numpy", "scipy", "pandas", "numba", "matplotlib", "seaborn")


def _read_json(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except ValueError:
        raise InputError(f"{path}: not valid JSON; delete it and run snakemake again") from None


def _artifacts(records: Iterable[Path]) -> dict[str, dict[str, Any]]:
    """An entry for each output of the records, and of the sweep parts that they were merged from."""
    artifacts: dict[str, dict[str, Any]] = {}
    pending = list(records)
    while pending:
        if (path := pending.pop()).exists():
            record = _read_json(path)
            artifacts |= {
                name: {"sha256": sha256, **record} for name, sha256 in record.pop("outputs").items()
            }
            sources = (Path(source["path"]) for source in record["inputs"])
            parts = (part.relative_to("results") for part in sources if part.is_relative_to("results/parts"))
            pending += (Path(RECORDS) / part.with_suffix(".json") for part in parts)

    def seeds(entry: Mapping[str, Any]) -> set[int]:
        if entry["seed"] is not None:
            return {entry["seed"]}
        sources = (
            artifacts.get(source["path"], {}) | {"used": source["sha256"]} for source in entry["inputs"]
        )
        return {
            seed for source in sources if source.get("sha256") == source["used"] for seed in seeds(source)
        }

    # A figure or a verdict draws no random numbers itself, but shows those of its inputs.
    for entry in artifacts.values():
        if len(found := seeds(entry)) == 1:
            entry["seed"] = found.pop()
    return dict(sorted(artifacts.items()))


def gather(records: Iterable[Path], config: Mapping[str, Any]) -> bytes:
    environment = {"lesc": lesc.__version__, "python": platform.python_version()}
    environment |= {"platform": f"{platform.system()} {platform.machine()}"}
    environment |= {library: metadata.version(library) for library in LIBRARIES}
    document = dict(
        format_version=FORMAT_VERSION, config=config, environment=environment, artifacts=_artifacts(records)
    )
    return json.dumps(document, indent=1, ensure_ascii=False).encode()


def refresh(records: Iterable[str], config: Mapping[str, Any]) -> None:
    """After a run that rebuilt some artifacts but was not asked for the provenance, bring it up to date."""
    paths = [path for path in map(Path, records) if path.exists()]
    if PATH.exists() and any(path.stat().st_mtime_ns > PATH.stat().st_mtime_ns for path in paths):
        atomic.write_bytes(PATH, gather(paths, config))


def read(path: Path = PATH) -> dict[str, Any]:
    if not path.exists():
        raise InputError(f"{path} does not exist; run snakemake first")
    document = _read_json(path)
    if (
        not isinstance(document, dict)
        or document.get("format_version") != FORMAT_VERSION
        or "artifacts" not in document
    ):
        raise InputError(f"{path}: not a provenance file of format {FORMAT_VERSION}")
    return document
