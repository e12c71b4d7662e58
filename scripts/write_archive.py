"""Write results/lesc-run.crate.zip."""

from lesc.audit import archive
from lesc.pipeline.build import Build


def main(build: Build) -> None:
    archive.write(build)
