"""Call an experiment on the rule's input tables and parameters, and return its table."""

from lesc.pipeline.job import Job
from lesc.support import declarations, tables


def make(job: Job) -> list[bytes]:
    content = tables.to_bytes(job.call(*map(tables.read, job.input_tables)))
    declarations.check(job.callee, content)
    return [content]
