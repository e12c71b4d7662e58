"""Run one method's trials in a contest, and note what the user's code has read."""

import tempfile

from lesc.pipeline.job import Job
from lesc.pipeline.watcher import Watcher
from lesc.support import compiled, tables


def make(job: Job) -> list[bytes]:
    with tempfile.TemporaryDirectory() as folder:
        # Numba's cache would miss an edit of a kernel that the user's cached kernel calls.
        compiled.cache_others_in(folder)
        with Watcher(job.input_paths) as watcher:
            rows, job.noted.unrepeatable = job.call(job.input_paths)
    job.noted.opened = watcher.opened
    return [tables.to_bytes(rows)]
