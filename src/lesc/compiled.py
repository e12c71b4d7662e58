"""Numba compilation, cached where there is somewhere to write.

Numba refreshes a cached kernel only when the kernel's own file changes. So a kernel never calls one
from another file, and never reads another file's constants.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(**options: Any) -> Callable[[Function], Function]:
    def compile_lazily(function: Function) -> Function:
        try:
            return cast(Function, numba.njit(cache=True, **options)(function))
        except RuntimeError:  # Neither the installation nor the user's cache folder is writable.
            return cast(Function, numba.njit(**options)(function))

    return compile_lazily
