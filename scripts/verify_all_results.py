"""Check the artifacts as verify_results.py does, and that none is left to build."""

import sys

from lesc.audit.verification import verify
from lesc.pipeline.plan import Plan


def main(plan: Plan) -> None:
    sys.exit(0 if verify(plan, everything=True) else 1)
