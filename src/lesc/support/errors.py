"""Errors that are shown to users without a traceback."""

import math
import sys
from numbers import Integral
from typing import Any, NoReturn


class InputError(ValueError):
    """A file, table, argument or config value is unusable. The message names the place and the cause."""


def stop(message: str) -> NoReturn:
    """End the process with one line. Within a Snakefile, an exception would be shown with its traceback."""
    print(message, file=sys.stderr, flush=True)
    sys.exit(2)


def check_whole(name: str, value: Any, low: int, high: float = math.inf) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        allowed = f"from {low} to {high:,}" if high < math.inf else f"of {low} or more"
        raise InputError(f"{name}: must be a whole number {allowed}, not {value!r}")
