"""Call a plot on the rule's input tables, and write it as PDF and PNG."""

from lesc import tables
from lesc.pipeline.job import Job, run


def draw(job: Job) -> list[bytes]:
    from lesc.plots import style  # Here, so that `run` has relaxed the garbage collector first.

    return style.render(job.call(*map(tables.read, job.inputs)))


run(draw)
