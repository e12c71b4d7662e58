"""Check the artifacts against the provenance, and the numbers against the published ones."""

import sys
from pathlib import Path

from lesc.audit.verification import verify
from lesc.errors import InputError

try:
    sys.exit(0 if verify(Path(__file__).parents[1] / "reference") else 1)
except InputError as error:
    sys.exit(f"error: {error}")
