"""Numba compilation, cached where there is somewhere to write.

Numba refreshes a cached kernel only when the date of the kernel's own file changes. It names the cache after
the kernel, though, so each kernel's name gets a hash of its module and all that the module imports, this
file and its options included.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.runtime import rtsys
from numba.extending import intrinsic

from lesc.support import sources

Function = TypeVar("Function", bound=Callable[..., Any])


_HELD: list[str] = []


@contextmanager
def _in_turn(source: str) -> Iterator[None]:
    """Of two jobs that need a kernel, the second waits and finds it cached. A kernel may call others."""
    with Path(source).open("rb") as file:
        with suppress(OSError, ImportError):  # Without locks, both compile it.
            import fcntl

            if not _HELD:
                fcntl.flock(file, fcntl.LOCK_EX)
        _HELD.append(source)
        try:
            yield
        finally:
            _HELD.pop()


def _load_quickly(cache: Any) -> None:
    """Before it reads a cached kernel, Numba imports all that it can compile, which takes a second.

    Our machine code needs only the runtime. If these internals of Numba change, its own way stands.
    """
    usual = cache.load_overload

    def load(signature: Any, context: Any) -> Any:
        try:
            rtsys.initialize(context)
            return cache._load_overload(signature, context)
        except Exception:
            return usual(signature, context)

    cache.load_overload = load


def kernel(**options: Any) -> Callable[[Function], Function]:
    def compile_lazily(function: Function) -> Function:
        function.__qualname__ += "_" + sources.closure_digest(function.__module__)
        try:
            compiled = numba.njit(cache=True, **options)(function)
        except RuntimeError:  # Neither the installation nor the user's cache folder is writable.
            return cast(Function, numba.njit(**options)(function))
        if hasattr(compiled, "compile"):  # It has not, with NUMBA_DISABLE_JIT.
            compiled.compile = _in_turn(function.__code__.co_filename)(compiled.compile)
        with suppress(AttributeError):
            _load_quickly(compiled._cache)
        return cast(Function, compiled)

    return compile_lazily


@intrinsic
def prefetch(_typing: Any, array: Any, row: Any) -> Any:
    """Start loading a row of an array into the cache. On large inputs, most time is spent waiting."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> None:
        made = context.make_array(array)(context, builder, arguments[0])
        index = context.cast(builder, arguments[1], row, types.intp)
        offset = builder.mul(index, builder.extract_value(made.strides, 0))
        address = builder.gep(builder.bitcast(made.data, cgutils.voidptr_t), [offset])
        flags = [cgutils.int32_t(flag) for flag in (0, 3, 1)]  # For reading, to be kept close, as data.
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        builder.call(
            cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0"), [address, *flags]
        )

    return types.void(array, row), generate


@intrinsic
def count_ones(_typing: Any, word: Any) -> Any:
    return word(word), lambda _context, builder, _signature, arguments: builder.ctpop(arguments[0])
