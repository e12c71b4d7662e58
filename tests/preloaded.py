"""What the server in `forked.py` does once, so that no run of Snakemake need do it again."""

import numpy  # noqa: F401
import pydantic.main  # noqa: F401
from snakemake import cli

cli.get_argument_parser()  # It finds and imports the plugins.
