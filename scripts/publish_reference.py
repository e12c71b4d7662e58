"""Make this run's numbers the published ones, in reference/."""

from pathlib import Path

from lesc.audit import provenance, reference, verification
from lesc.errors import InputError
from lesc.pipeline.job import Job, run


def publish(job: Job) -> list[bytes]:
    if not job.parameters["default_config"]:
        raise InputError(
            "the reference is for the checkout's config.yaml; leave out --config and --configfile"
        )
    for problem in verification.altered(provenance.read()["artifacts"]):
        raise InputError(problem)
    reference.publish(Path("results"), Path(__file__).parents[1] / "reference")
    return []


run(publish)
