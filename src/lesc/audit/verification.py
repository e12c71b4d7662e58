"""`snakemake verify`. It only reads, so it cannot repair or re-record what it is checking."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from lesc.audit import provenance, reference
from lesc.pipeline.records import sha256


def altered(artifacts: Mapping[str, Any]) -> Iterator[str]:
    for name, entry in artifacts.items():
        if not Path(name).is_file():
            yield f"{name}: is missing"
        elif sha256(Path(name)) != entry["sha256"]:
            yield f"{name}: is not the file that was recorded; delete it and run snakemake to rebuild it"


def outdated(artifacts: Mapping[str, Any]) -> Iterator[str]:
    for name, entry in artifacts.items():
        for source in entry["inputs"]:
            if artifacts.get(source["path"], source)["sha256"] != source["sha256"]:
                yield f"{name}: was made from another version of {source['path']}; run snakemake"


def verify(published: Path) -> bool:
    artifacts = provenance.read()["artifacts"]
    tampered = list(altered(artifacts))
    print(f"1. Are the {len(artifacts)} artifacts on disk the ones recorded? {'NO' if tampered else 'Yes'}")
    for line in [*tampered, *(f"note: {line}" for line in outdated(artifacts))]:
        print(f"   {line}")

    comparisons = reference.compare(Path("results"), published)
    differing = any(found.problems for found in comparisons.values())
    compared = sum(found.compared for found in comparisons.values())
    skipped = sum(found.not_compared for found in comparisons.values())
    print(f"2. Does this run agree with the published one? {'NO' if differing else 'Yes'}")
    print(f"   {compared:,} rows compared; {skipped:,} not compared, having no published counterpart")
    for name, found in comparisons.items():
        notes = [f"{found.not_compared:,} not compared"] if found.not_compared else []
        for line in found.problems + notes:
            print(f"   results/{name}.csv: {line}")
    return not tampered and not differing
