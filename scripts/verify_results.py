"""Check the artifacts against the provenance, the published numbers, and today's config and code."""

import sys

from lesc.audit.verification import verify
from lesc.pipeline.plan import Plan


def main(plan: Plan) -> None:
    sys.exit(0 if verify(plan) else 1)
