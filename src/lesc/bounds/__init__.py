"""The formulas. They take and return numbers and arrays; logarithms are base 2 unless named."""

import importlib
import importlib.util
from types import ModuleType


def __getattr__(name: str) -> ModuleType:
    """Load a module on its first use, so that `import lesc` is enough in a notebook."""
    if not importlib.util.find_spec(f"{__name__}.{name}"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return importlib.import_module(f"{__name__}.{name}")
