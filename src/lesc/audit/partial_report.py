"""The report on a part of the build. Verdicts are judged here, on the tables that are current."""

from lesc.audit import provenance, report
from lesc.pipeline.build import CLAIMS, REPORT, Build
from lesc.pipeline.staleness import Inspector
from lesc.support import tables
from lesc.support.errors import InputError


def write(build: Build) -> tuple[bytes, str]:
    """Return the page for the run in the current directory, and a sentence on what it holds."""
    inspector = Inspector(build)
    jobs = [job for job in build.default_makers if not inspector.reasons(job)]
    artifacts = provenance.recorded(build.base, [job.record for job in jobs])
    stale = sum((build.base / job.outputs[0]).exists() for job in set(build.default_makers) - set(jobs))
    left_out = f"Stale, and so left out: {stale}. If the run had --config or --configfile, give it here too."
    if not artifacts:
        rebuild = "Otherwise build again, as by `lesc reproduce fig03`"
        raise InputError(f"nothing that is built is current. {left_out} {rebuild}")
    judge = build.jobs[CLAIMS]
    is_usable = {name: name in artifacts or name not in build.jobs for name in judge.input_tables}
    claims = judge.call(*(tables.read(name) if usable else None for name, usable in is_usable.items()))

    writer = build.jobs[REPORT]
    page = report.render(
        build, report.Run(build.config, artifacts, claims), writer.input_paths, **writer.parameters
    )
    figures = [figure["png"] in artifacts for figure in writer.parameters["figures"]]
    summary = f"{sum(figures)} of the {len(figures)} figures are built and current."
    return page, f"{summary} {left_out}" if stale else summary
