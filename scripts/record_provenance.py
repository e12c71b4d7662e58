"""Gather the jobs' records into results/provenance.json."""

from lesc.audit import provenance
from lesc.pipeline.build import Build
from lesc.pipeline.job import Job


def make(_job: Job, build: Build) -> list[bytes]:
    return [provenance.gather(build)]
