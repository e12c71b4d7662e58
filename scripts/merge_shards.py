"""Join the shards of a sweep, in an order that does not depend on how the work was split."""

from lesc.pipeline.job import Job
from lesc.pipeline.plan import Plan
from lesc.support import tables


def make(job: Job, _plan: Plan) -> list[bytes]:
    rows = [row for path in job.input_paths for row in tables.read_text(path)]
    # Where no columns are named, the shards' own order stands.
    rows.sort(key=lambda row: [float(row[column]) for column in job.parameters["order"]])
    return [tables.to_bytes(rows)]
