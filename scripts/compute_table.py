"""Call an experiment on the rule's input tables and parameters, and write its table."""

from lesc import tables
from lesc.pipeline.job import run

run(lambda job: [tables.to_bytes(job.call(*map(tables.read, job.inputs)))])
