"""A run's metadata as a Workflow Run RO-Crate: https://w3id.org/ro/wfrun/workflow/0.5."""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any
from urllib.parse import quote

import yaml
from rocrate.model import ContextEntity
from rocrate.rocrate import ROCrate

import lesc
from lesc.pipeline import libraries, records
from lesc.pipeline.build import PROVENANCE, REPORT, Build
from lesc.pipeline.job import Job
from lesc.support import paths

PROFILES = {
    "https://w3id.org/ro/wfrun/process/0.5": "Process Run Crate",
    "https://w3id.org/ro/wfrun/workflow/0.5": "Workflow Run Crate",
    "https://w3id.org/workflowhub/workflow-ro-crate/1.0": "Workflow RO-Crate",
}
PAPER = "Semisupervised Clustering by Queries and Locally Encodable Source Coding"
COMPLETED = "http://schema.org/CompletedActionStatus"
# Python's `mimetypes` reads the host's table, where .smk can be a video.
MEDIA_TYPES = {
    ".csv": "text/csv",
    ".tsv": "text/tab-separated-values",
    ".json": "application/json",
    ".jsonl": "application/jsonl",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".gz": "application/gzip",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".eps": "application/postscript",
    ".tiff": "image/tiff",
    ".jpg": "image/jpeg",
    ".html": "text/html",
    ".md": "text/markdown",
    ".py": "text/x-python",
    ".toml": "application/toml",
    **dict.fromkeys([".yaml", ".yml", ".cff"], "application/yaml"),
}


def _entity(crate: ROCrate, id: str, kind: str, **properties: Any) -> Any:
    return crate.get(id) or crate.add(ContextEntity(crate, id, {"@type": kind, **properties}))


def _scalar(value: Any) -> Any:
    """A property's value is text, a number or a truth value, so anything else is written as JSON."""
    return value if isinstance(value, str | int | float) else json.dumps(value, ensure_ascii=False)


def _authors(crate: ROCrate, citation: Sequence[Mapping[str, str]]) -> list[Any]:
    """Return the people and groups of a list of authors in CITATION.cff."""
    authors = []
    for author in citation:
        name = author.get("name") or f"{author['given-names']} {author['family-names']}"
        kind = "Organization" if "name" in author else "Person"
        authors.append(_entity(crate, f"#author/{quote(name)}", kind, name=name))
    return authors


def _action(crate: ROCrate, job: Job, record: dict[str, Any]) -> Any:
    id = f"#job/{job.outputs[0]}"
    ended = datetime.fromisoformat(record["finished"])
    what = job.function or f"scripts/{job.script}.py"
    action = _entity(
        crate, id, "CreateAction", name=f"{job.rule}: {job.outputs[0]}", description=f"A run of {what}"
    )
    action["instrument"] = _entity(
        crate,
        f"#rule/{job.rule}",
        "SoftwareApplication",
        name=job.rule,
        description=what,
        url="Snakefile",  # lesc has no address of its own, so this leads to the copy in the archive.
        version=lesc.__version__,
    )
    values = [
        _entity(crate, f"{id}/{name}", "PropertyValue", name=name, value=_scalar(value))
        for name, value in job.parameters.items()
        if job.script not in ("record_provenance", "write_report")  # Theirs are the config and the captions.
    ]
    action["object"] = [*(crate.get(quote(used["path"])) for used in record["inputs"]), *values]
    action["result"] = [crate.get(name) for name in job.outputs]
    action["startTime"] = (ended - timedelta(seconds=round(record["seconds"]))).isoformat()
    action["endTime"] = ended.isoformat()
    action["actionStatus"] = COMPLETED
    return action


def describe(build: Build, git: Mapping[str, Any]) -> None:
    """Write ro-crate-metadata.json into the build's directory, about every file there.

    `git` is the state of the checkout that the source was copied from.
    """
    crate = ROCrate(version="1.1")
    base = build.base
    citation = yaml.safe_load((base / "CITATION.cff").read_text(encoding="utf-8"))
    crate.metadata.extra_contexts.append("https://w3id.org/ro/terms/workflow-run/context")
    crate.name = f"lesc: a replication of {PAPER}"
    crate.description = (
        "The workflow, and the tables, figures and verdicts of one run. `make verify` checks them."
    )
    crate.license = _entity(crate, "https://spdx.org/licenses/MIT", "CreativeWork", name="MIT License")
    root = crate.root_dataset
    root["author"] = _authors(crate, citation["authors"])
    paper = _entity(crate, citation["preferred-citation"]["url"], "ScholarlyArticle", name=PAPER)
    paper["author"] = _authors(crate, citation["preferred-citation"]["authors"])
    root["citation"] = paper
    root["conformsTo"] = [
        _entity(crate, address, "CreativeWork", name=name, version=address.rpartition("/")[2])
        for address, name in PROFILES.items()
    ]
    workflow = crate.add_workflow(
        base / "Snakefile",
        "Snakefile",
        main=True,
        lang="snakemake",
        lang_version=libraries.version("snakemake"),
        gen_cwl=False,
    )
    workflow["name"] = "lesc"
    workflow["sha256"] = paths.sha256(base / "Snakefile")
    workflow["version"] = lesc.__version__
    workflow["author"] = root["author"]
    if git["commit"]:
        edits = ", with uncommitted changes" if git["dirty"] else ""
        workflow["identifier"] = git["commit"]
        workflow["description"] = f"The source at git commit {git['commit']}{edits}"
    for path in sorted(filter(Path.is_file, base.rglob("*"))):
        name = path.relative_to(base).as_posix()
        if name != "Snakefile":
            media = MEDIA_TYPES.get(path.suffix.lower(), "text/plain")
            facts = dict(name=name, encodingFormat=media, contentSize=str(path.stat().st_size))
            crate.add_file(path, name, properties=facts | dict(sha256=paths.sha256(path)))

    jobs = [*build.default_makers, build.jobs[PROVENANCE], build.jobs[REPORT]]
    actions = [_action(crate, job, records.read(base / job.record) or {}) for job in jobs]
    run = _entity(
        crate, "#run", "CreateAction", name="The whole run", description="snakemake, with config.yaml"
    )
    run["instrument"] = workflow
    run["object"] = [crate.get("config.yaml")]
    run["result"] = [crate.get(name) for job in jobs for name in job.outputs]
    # The provenance and the report were written again for the archive, after the run had ended.
    of_the_run = actions[: len(build.default_makers)]
    run["startTime"] = min(action["startTime"] for action in of_the_run)
    run["endTime"] = max(action["endTime"] for action in of_the_run)
    run["actionStatus"] = COMPLETED
    root["mentions"] = [run, *actions]
    crate.metadata.write(base)
