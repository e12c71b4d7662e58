"""Make this run's numbers the published ones, in reference/."""

from pathlib import Path

from lesc.audit import reference, verification
from lesc.config import loading
from lesc.pipeline.plan import Plan
from lesc.support.errors import InputError


def main(plan: Plan) -> None:
    if plan.config != loading.load([plan.root / "config.yaml"]).effective:
        raise InputError(
            "the reference is for the checkout's config.yaml; leave out --config and --configfile"
        )
    verification.require_current(plan)
    reference.publish(Path("results"), plan.root / "reference", plan.config)
