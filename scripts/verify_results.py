"""Check the artifacts against the provenance, the published numbers, and today's config and code."""

import sys

from lesc.audit.verification import verify
from lesc.pipeline.build import Build


def main(build: Build) -> None:
    sys.exit(0 if verify(build) else 1)
