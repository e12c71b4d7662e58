"""Call a plot on the rule's input tables, and return it in the format of each output."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from lesc.pipeline.job import Job
from lesc.plots import saving, style
from lesc.support import tables
from lesc.support.errors import InputError


def make(job: Job) -> Sequence[bytes]:
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # The only way to fix the date in an EPS file.
    arguments = dict(job.parameters)
    formats = [Path(name).suffix[1:] for name in job.outputs]
    page = style.Page(**arguments.pop("page", {}))
    with style.applied(arguments.pop("style", {}), page):
        try:
            figure = replace(job, parameters=arguments).call(*map(tables.read, job.input_tables))
            return saving.render(figure, formats)
        except ValueError as error:
            if "Parse" not in str(error):  # Which is all that marks matplotlib's errors in a formula.
                raise
            raise InputError(f"text.parse_math is on, and a label has a faulty formula:{error}") from None
