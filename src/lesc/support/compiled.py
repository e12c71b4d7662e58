"""Numba compilation, cached where there is somewhere to write.

Numba refreshes a cached kernel only when the date of the kernel's own file changes. It names the cache after
the kernel, though, so each kernel's name gets a hash of its module and all that the module imports, this
file and its options included.
"""

import os
import pickle
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from lesc.support import sources

Function = TypeVar("Function", bound=Callable[..., Any])
OUR_CACHE = numba.config.CACHE_DIR  # If it is empty, each kernel is cached beside its module.


_HELD: list[Path] = []


@contextmanager
def _in_turn(lock: Path) -> Iterator[None]:
    """Let one process at a time compile, since two that write Numba's index at once can spoil it."""
    with ExitStack() as stack:
        if not _HELD:  # A kernel may call others, which are compiled under its lock.
            with suppress(OSError, ImportError):  # Without locks, both processes compile it.
                import fcntl

                # NFS gives an exclusive lock only on a file that is open for writing.
                fcntl.flock(stack.enter_context(lock.open("ab")), fcntl.LOCK_EX)
        _HELD.append(lock)
        stack.callback(_HELD.pop)
        yield


def _mending(compile: Callable[..., Any], cache: Path, name: str) -> Callable[..., Any]:
    """Compile again if the cache's files for this kernel are damaged, as after a power cut."""

    def compile_or_mend(signature: Any) -> Any:
        try:
            return compile(signature)
        except (EOFError, pickle.UnpicklingError):
            for path in cache.glob(f"*.{name}-*.nb[ic]"):
                path.unlink(missing_ok=True)
            return compile(signature)

    return compile_or_mend


def cache_others_in(folder: str) -> None:
    """From now on, let Numba cache all kernels but ours in this folder, in worker processes too."""
    numba.config.CACHE_DIR = os.environ["NUMBA_CACHE_DIR"] = folder


def kernel(**options: Any) -> Callable[[Function], Function]:
    def compile_lazily(function: Function) -> Function:
        function.__qualname__ += "_" + sources.closure_digest(function.__module__)
        for_others = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = OUR_CACHE
        try:
            compiled = numba.njit(cache=True, **options)(function)
        except RuntimeError:  # Neither the installation nor the user's cache folder is writable.
            return cast(Function, numba.njit(**options)(function))
        finally:
            numba.config.CACHE_DIR = for_others
        if hasattr(compiled, "compile"):  # It has not, with NUMBA_DISABLE_JIT.
            cache = Path(compiled.stats.cache_path)
            in_turn = _in_turn(cache / f"{function.__module__}.lock")
            compiled.compile = in_turn(_mending(compiled.compile, cache, function.__qualname__))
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
