"""Call an experiment on a user's files, and return the tables that it makes."""

from lesc.pipeline.job import Job


def make(job: Job) -> list[bytes]:
    return job.call(job.input_paths)
