"""Call an experiment on a user's files, and return the tables that it makes."""

from lesc.pipeline.job import Job
from lesc.pipeline.plan import Plan


def make(job: Job, _plan: Plan) -> list[bytes]:
    return job.call(job.input_paths)
