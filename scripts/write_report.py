"""Make results/report.html."""

from lesc.audit import report
from lesc.pipeline.job import Job
from lesc.pipeline.plan import Plan


def make(job: Job, plan: Plan) -> list[bytes]:
    return [report.render(plan, report.whole_run(), job.input_paths, **job.parameters)]
