"""Check the artifacts against the provenance, the published numbers, and today's config and code."""

import sys

from lesc.audit.verification import verify
from lesc.pipeline.plan import Plan
from lesc.pipeline.running import reporting_faults

with reporting_faults():
    sys.exit(0 if verify(Plan.given()) else 1)
