"""Check the artifacts as verify_results.py does, and that none is left to build."""

import sys

from lesc.audit.verification import verify
from lesc.pipeline.build import Build


def main(build: Build) -> None:
    sys.exit(0 if verify(build, everything=True) else 1)
