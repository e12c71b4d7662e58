"""The report on a part of the build. Verdicts are judged here, on the tables that are current."""

from lesc.audit import provenance, report
from lesc.pipeline.plan import REPORT, Plan
from lesc.pipeline.staleness import Inspector
from lesc.support import tables


def write(plan: Plan) -> tuple[bytes, str]:
    """Return the page for the run in the current directory, and a sentence on what it holds."""
    inspector = Inspector(plan)
    jobs = [job for job in plan.default_makers if not inspector.reasons(job)]
    artifacts = provenance.recorded(plan.base, [job.record for job in jobs])
    judge = plan.jobs[report.CLAIMS]
    is_usable = {name: name in artifacts or name not in plan.jobs for name in judge.input_tables}
    claims = judge.call(*(tables.read(name) if usable else None for name, usable in is_usable.items()))

    writer = plan.jobs[REPORT]
    page = report.render(
        plan, report.Run(plan.config, artifacts, claims), writer.input_paths, **writer.parameters
    )
    figures = [figure["png"] in artifacts for figure in writer.parameters["figures"]]
    summary = f"{sum(figures)} of the {len(figures)} figures are built and current."
    if stale := sum((plan.base / job.outputs[0]).exists() for job in set(plan.default_makers) - set(jobs)):
        summary += (
            f" Stale, and so left out: {stale}. If the run had --config or --configfile, give it here too."
        )
    return page, summary
