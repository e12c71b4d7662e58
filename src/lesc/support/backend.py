"""Jupyter names its own backend in MPLBACKEND, and matplotlib cannot be imported where that is missing."""

import os
import sys
from contextlib import suppress


def import_matplotlib() -> None:
    """Import it, with that backend if it has it. Our figures need none."""
    if "matplotlib" in sys.modules or not (backend := os.environ.pop("MPLBACKEND", "")):
        return
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = backend
