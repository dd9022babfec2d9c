"""Compiles the few loops that NumPy cannot express."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.extending import intrinsic

from mining.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "nogil": True, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compiled on first use and kept in the cache folder."""
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, _cache_for(Path(function.__code__.co_filename))
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        config.CACHE_DIR = usual


def leaf(function: Function) -> Function:
    """A part of a kernel, which allocates nothing and which Python cannot call.

    It is inlined and counts no references: passing and counting arrays would cost more than its work.
    """
    options = {"no_cpython_wrapper": True, "forceinline": True, "_nrt": False, **_OPTIONS}
    return cast(Function, numba.njit(**options)(function))


@intrinsic
def _prefetch(_: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data, number = context.make_array(array)(context, builder, arguments[0]).data, ir.IntType(32)
        address = builder.bitcast(builder.gep(data, [arguments[1]]), ir.IntType(8).as_pointer())
        kind = ir.FunctionType(ir.VoidType(), [address.type, number, number, number])
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        for line in (0, 64):
            builder.call(function, [builder.gep(address, [number(line)]), number(0), number(3), number(1)])

    return numba.void(array, index), generate


prefetch = cast(Callable[[Any, int], None], _prefetch)
"""In a kernel: asks for the two cache lines from `array[index]` on, and does not wait for them."""


@cache
def _cache_for(file: Path) -> str:
    """Numba watches only a kernel's own file, but one in `__init__.py` has leaves all over its package."""
    sources = sorted(file.parent.glob("*.py")) if file.stem == "__init__" else [file]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:12]
    return str(cache_folder() / "kernels" / digest)


@kernel
def warm_up() -> None:
    """Numba sets itself up at the first call of any kernel. Processes forked later are spared that."""
