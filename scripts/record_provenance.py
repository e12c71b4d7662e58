"""Gather the jobs' records into results/provenance.json."""

from lesc.audit import provenance
from lesc.pipeline.plan import Plan
from lesc.pipeline.running import run

run(lambda _job: [provenance.gather(Plan.given())])
