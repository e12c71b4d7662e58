"""Call an experiment on the rule's input tables and parameters, and write its table."""

from lesc.pipeline.job import Job
from lesc.pipeline.running import run
from lesc.support import declarations, tables


def compute(job: Job) -> list[bytes]:
    content = tables.to_bytes(job.call(*(tables.read(path) for path in job.input_paths)))
    declarations.check(job.callee, content)
    return [content]


run(compute)
