"""Make this run's numbers the published ones, in reference/."""

from pathlib import Path

from lesc.audit import reference, verification
from lesc.audit.sharing import Withheld
from lesc.config import loading
from lesc.pipeline.build import Build
from lesc.support.errors import InputError


def main(build: Build) -> None:
    if build.config != loading.load([build.root / "config.yaml"]).effective:
        raise InputError(
            "the reference is for the checkout's config.yaml; leave out --config and --configfile"
        )
    verification.require_current(build)
    reference.publish(
        Path("results"), build.root / "reference", Withheld(build.config).removed_from(build.config)
    )
