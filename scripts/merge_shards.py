"""Join the shards of a sweep, in an order that does not depend on how the work was split."""

from lesc.pipeline.job import Job
from lesc.support import tables
from lesc.support.errors import InputError


def make(job: Job) -> list[bytes]:
    if others := job.parameters.keys() - {"order"}:
        raise InputError(f"{job.rule} only merges; give {min(others)} to the rule that simulates its shards")
    rows = [row for path in job.input_paths for row in tables.read_text(path)]
    # Where no columns are named, the shards' own order stands.
    rows.sort(key=lambda row: [float(row[column]) for column in job.parameters["order"]])
    return [tables.to_bytes(rows)]
