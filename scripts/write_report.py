"""Make results/report.html."""

from lesc.audit import report
from lesc.pipeline.job import Job
from lesc.pipeline.plan import Plan


def make(job: Job, plan: Plan) -> list[bytes]:
    pages = [path for path in job.input_paths if path.suffix == ".md"]
    return [report.write(plan, pages, **job.parameters)]
