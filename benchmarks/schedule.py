"""What a build's recorded job times predict for more cores."""

import heapq
from typing import Any, NamedTuple


class Job(NamedTuple):
    seconds: float
    outputs: set[str]
    inputs: set[str]


def jobs_of(artifacts: dict[str, Any]) -> list[Job]:
    """Return the jobs behind the provenance's `artifacts`. A figure's two files come from one job."""
    jobs: dict[str, Job] = {}
    for name, record in artifacts.items():
        inputs = {used["path"] for used in record["inputs"]} & artifacts.keys()
        jobs.setdefault(name.rpartition(".")[0], Job(record["seconds"], set(), inputs)).outputs.add(name)
    return list(jobs.values())


def makespan(jobs: list[Job], cores: int, start_up: float) -> float:
    """Return the seconds until all have run, the longest ready one first. Each takes `start_up` longer."""
    waiting = sorted(jobs, key=lambda job: -job.seconds)
    running: list[tuple[float, list[str]]] = []
    made = set[str]()
    now = 0.0
    while waiting or running:
        for job in [job for job in waiting if job.inputs <= made][: cores - len(running)]:
            waiting.remove(job)
            heapq.heappush(running, (now + start_up + job.seconds, sorted(job.outputs)))
        now, outputs = heapq.heappop(running)
        made.update(outputs)
    return now
