"""Call a plot on the rule's input tables, and write it as PDF and PNG."""

from lesc.pipeline.running import run
from lesc.plots import style
from lesc.support import tables

run(lambda job: style.render(job.call(*map(tables.read, job.input_paths))))
