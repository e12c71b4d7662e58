"""Gather the jobs' records into results/provenance.json."""

from lesc.audit import provenance
from lesc.pipeline.job import Job
from lesc.pipeline.plan import Plan


def make(_job: Job, plan: Plan) -> list[bytes]:
    return [provenance.gather(plan)]
