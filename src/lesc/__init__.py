"""Executable replication of Mazumdar and Pal's paper on clustering by queries.

The names in `__all__` are the main Python interface. docs/architecture.md lists all that is public.
"""

import importlib
from typing import TYPE_CHECKING, Any

from lesc.support.errors import InputError

if TYPE_CHECKING:
    from lesc.api import Decoded, decode, design, plan

__all__ = ["Decoded", "InputError", "decode", "design", "plan"]
__version__ = "0.2.0"


def __getattr__(name: str) -> Any:
    # On first use, so that `lesc --help` and the pipeline's jobs do not load pandas and Numba.
    if name in ("bounds", "codes"):
        return importlib.import_module(f"lesc.{name}")
    if name in __all__:
        return getattr(importlib.import_module("lesc.api"), name)
    raise AttributeError(f"module 'lesc' has no attribute {name!r}")
