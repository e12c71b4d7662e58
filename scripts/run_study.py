"""Call an experiment on a user's files, and write the tables that it returns."""

from lesc.pipeline.running import run

run(lambda job: job.call(job.input_paths))
