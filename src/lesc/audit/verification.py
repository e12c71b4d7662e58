"""`snakemake verify`. It only reads, so it cannot repair or re-record what it is checking."""

from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

from lesc.audit import departures, provenance
from lesc.pipeline import records
from lesc.pipeline.build import PROVENANCE, REPORT, SHARDS, Build
from lesc.pipeline.job import Job
from lesc.pipeline.staleness import EDITED, Inspector, changes
from lesc.support import git
from lesc.support.errors import InputError
from lesc.support.paths import sha256

EDITS_SHOWN = 8


def altered(base: Path, artifacts: Mapping[str, Any]) -> Iterator[str]:
    """Yield each file that is not as recorded. The report is recorded apart from the provenance."""
    report = records.read(base / records.path_for(REPORT)) if (base / REPORT).exists() else None
    for name, entry in {**artifacts, **(records.by_output(report) if report else {})}.items():
        if not (base / name).is_file():
            yield f"{name}: is missing"
        elif sha256(base / name) != entry["sha256"]:
            yield f"{name}: {EDITED}; run snakemake to rebuild it"


def unbuilt(build: Build, artifacts: Mapping[str, Any]) -> list[Job]:
    """Return the jobs of the default build that have left no trace: no file, record or provenance."""
    return [
        job
        for job in build.default_makers
        if not any(name in artifacts or (build.base / name).exists() for name in (*job.outputs, job.record))
    ]


def stale(build: Build, document: Mapping[str, Any], excused: Collection[Job] = ()) -> Iterator[str]:
    """Yield each stale file. Its record must be sound in both copies: the job's own, and the provenance's."""
    artifacts = document["artifacts"]
    inspector = Inspector(build)

    def in_provenance(job: Job) -> dict[str, Any] | None:
        if not artifacts.keys() >= set(job.outputs):
            return None
        return artifacts[job.outputs[0]] | {
            "outputs": {name: artifacts[name]["sha256"] for name in job.outputs}
        }

    by_provenance = Inspector(build, in_provenance)
    # After a partial build, a change to the config may concern only files that are not there.
    all_current = not excused
    for job in [*build.default_makers, *build.optional_made]:
        if job not in excused and (reasons := inspector.reasons(job) or by_provenance.reasons(job)):
            all_current = False
            yield from (f"{name}: {'; '.join(reasons)}" for name in job.outputs)
    for name in artifacts.keys() - build.jobs.keys():
        yield f"{name}: today's config does not make it"
    if all_current:
        yield from (
            f"{PROVENANCE}: its config's {change}"
            for change in changes(document.get("config", {}), build.config)
        )


def _stale_report(build: Build) -> Iterator[str]:
    if not (build.base / REPORT).exists():
        return
    inspector = Inspector(build)
    record = inspector.record_of(build.jobs[REPORT])
    found = inspector.differences(build.jobs[REPORT], record) if record else ["its record is lost"]
    # Drawing the same figure again changes the provenance's times, and nothing that the report says.
    if reasons := [reason for reason in found if not reason.endswith(PROVENANCE)]:
        yield f"{REPORT}: {'; '.join(reasons[:3])}"


def require_current(build: Build) -> None:
    """For what publishes a run's tables and figures."""
    document = provenance.read(build.base / PROVENANCE)
    if faults := [*altered(build.base, document["artifacts"]), *stale(build, document)]:
        more = f" (and {len(faults) - 1} more; the target `verify` lists them)" if len(faults) > 1 else ""
        raise InputError(f"this run is stale or edited: {faults[0]}{more}")


def _answer(question: str, faulty: bool, lines: list[str], yes: str = "Yes") -> bool:
    print(f"{question} {'NO' if faulty else yes}")
    for line in lines:
        print(f"   {line}")
    return not faulty


def _source(checkout: git.Checkout | None) -> str:
    """Say which code and which published numbers the answers rest on."""
    if checkout is None:
        return "This copy of lesc is no git checkout, so edits to its code or to reference/ cannot be seen."
    commit = f"The code and reference/ are those of commit {checkout.commit[:12]}"
    edits = sorted(checkout.edits, key=lambda name: not name.startswith(("src/", "reference/")))
    more = f" and {len(edits) - EDITS_SHOWN} more" if len(edits) > EDITS_SHOWN else ""
    return commit + (
        f", with uncommitted changes to {', '.join(edits[:EDITS_SHOWN])}{more}." if edits else "."
    )


def _agrees(build: Build, not_built: Collection[str], edits: list[str]) -> bool:
    from lesc.audit import reference  # It loads every experiment.

    absent = {name.removeprefix("results/").removesuffix(".csv") for name in not_built}
    is_overridden = any(job.overridden for job in build.makers)
    comparisons = reference.compare(
        build.base / "results", build.root / "reference", build.config, absent, is_overridden
    )
    compared = sum(found.compared for found in comparisons.values())
    skipped = sum(found.not_compared for found in comparisons.values())
    lines = [f"{compared:,} rows compared; {skipped:,} not compared, having no published counterpart"]
    for name, found in comparisons.items():
        notes = [f"{found.not_compared:,} not compared"] if found.not_compared else []
        lines += [f"results/{name}.csv: {line}" for line in found.problems + notes]
    differing = any(found.problems for found in comparisons.values())
    agreement = "Not compared" if not compared else "Partly" if skipped else "Yes"
    if changed := [name for name in edits if name.startswith("reference/")]:
        lines.insert(0, f"These are not the committed ones: {', '.join(changed)}")
        agreement = "Cannot tell, since reference/ has uncommitted changes" if compared else agreement
    return _answer("2. Does this run agree with the published one?", differing, lines, agreement)


def _what_is_missing(not_built: list[str]) -> str:
    tables = [name for name in not_built if name.endswith(".csv") and not name.startswith(SHARDS)]
    figures = [name for name in not_built if name.endswith(".png")]
    return (
        f"Not built, and so not checked: {len(tables)} of the tables and {len(figures)} of the figures, "
        f"such as {(tables or figures or not_built)[0]}. `snakemake --cores all` builds them."
    )


def verify(build: Build, everything: bool = False) -> bool:
    """Print the three answers for what is built, and return whether none is no."""
    document = provenance.read(build.base / PROVENANCE)
    artifacts = document["artifacts"]
    if not artifacts:
        raise InputError(f"{PROVENANCE} lists no file, so there is nothing to verify; run snakemake first")
    excused = unbuilt(build, artifacts)
    not_built = [name for job in excused for name in job.outputs]
    edited = list(altered(build.base, artifacts))
    outdated = [*stale(build, document, excused), *_stale_report(build)]
    checkout = git.checkout(build.root)
    print(_source(checkout))
    if departure := departures.sentence(departures.of_run(build)):
        print(departure)
    answers = [
        _answer(f"1. Are the {len(artifacts)} artifacts on disk the ones recorded?", bool(edited), edited),
        _agrees(build, not_built, checkout.edits if checkout else []),
        _answer("3. Were they made by the config and code that are here now?", bool(outdated), outdated),
    ]
    if causes := build.unrepeatable():
        answers.append(_answer("Would another build give the same numbers?", True, causes))
    if everything:
        hint = "To check only what is built, run `snakemake --cores 1 verify`."
        lines = [_what_is_missing(not_built), hint] if not_built else []
        answers.append(_answer("4. Is everything built?", bool(not_built), lines))
    elif not_built:
        print(_what_is_missing(not_built))
    return all(answers)
