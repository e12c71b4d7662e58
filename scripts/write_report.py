"""Make results/report.html."""

from lesc.audit import report
from lesc.pipeline.build import Build
from lesc.pipeline.job import Job


def make(job: Job, build: Build) -> list[bytes]:
    return [report.render(build, report.whole_run(), job.input_paths, **job.parameters)]
