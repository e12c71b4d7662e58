"""Where Snakemake's memory is missing or wrong, the jobs' records decide what is rebuilt.

Snakemake goes by dates and by its metadata. Those miss an edited output, and are misled by `--touch`, by a
copied directory and by the loss of `.snakemake/`.
"""

import os
import sys
import time
from contextlib import suppress

from lesc.pipeline.job import Job
from lesc.pipeline.plan import ARCHIVE, Plan
from lesc.pipeline.staleness import Inspector


class Corrections:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.inspector = plan, Inspector(plan)
        self.dates_checked: set[Job] = set()

    def keep(self, output: str) -> bool:
        """Return whether this file is current. If it is, see that no date makes Snakemake rebuild it."""
        job = self.plan.jobs.get(output)
        if job is None or self.inspector.reasons(job):
            return False
        self._date_after_inputs(job)
        return True

    def force(self, output: str) -> bool:
        """Return whether this file must be rebuilt although Snakemake would keep it, and say why."""
        if output == ARCHIVE:
            return True  # It has no inputs, so that a stale run is refused and not rebuilt.
        job = self.plan.jobs.get(output)
        reasons = self.inspector.own_reasons(job) if job else []
        if reasons:
            print(f"Forcing {self.plan.base / output}, by its record: {'; '.join(reasons)}", file=sys.stderr)
        return bool(reasons)

    def _date_after_inputs(self, job: Job) -> None:
        """Touch the outputs if they are older than an input, or dated in the future."""
        if job in self.dates_checked:
            return
        self.dates_checked.add(job)
        for name in job.inputs:
            if name in self.plan.jobs:
                self._date_after_inputs(self.plan.jobs[name])
        outputs = [self.plan.base / name for name in (*job.outputs, job.record)]
        with suppress(OSError):  # At worst, Snakemake rebuilds a current file.
            newest_input = max(((self.plan.base / name).stat().st_mtime for name in job.inputs), default=0)
            if not all(newest_input <= path.stat().st_mtime <= time.time() for path in outputs):
                for path in outputs:
                    os.utime(path)
