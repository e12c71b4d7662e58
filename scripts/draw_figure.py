"""Call a plot on the rule's input tables, and return it as PDF and PNG."""

from collections.abc import Sequence

from lesc.pipeline.job import Job
from lesc.plots import style
from lesc.support import tables


def make(job: Job) -> Sequence[bytes]:
    return style.render(job.call(*map(tables.read, job.input_tables)))
