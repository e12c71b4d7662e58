"""Call a plot on the rule's input tables, and return it in the format of each output."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from lesc.pipeline.job import Job
from lesc.plots import saving, style
from lesc.support import tables


def make(job: Job) -> Sequence[bytes]:
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # The only way to fix the date in an EPS file.
    arguments = dict(job.parameters)
    with style.applied(arguments.pop("style", {})):
        figure = replace(job, parameters=arguments).call(*map(tables.read, job.input_tables))
        return saving.render(figure, [Path(name).suffix[1:] for name in job.outputs])
