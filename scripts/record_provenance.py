"""Gather the jobs' records into results/provenance.json."""

from lesc.audit import provenance
from lesc.pipeline.job import run

run(
    lambda job: [provenance.gather([path for path in job.inputs if path.suffix == ".json"], **job.parameters)]
)
