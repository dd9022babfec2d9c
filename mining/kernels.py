"""Compiles the few loops that NumPy cannot express."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from mining.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}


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


@cache
def _cache_for(file: Path) -> str:
    """Numba watches only a kernel's own file, but one in `__init__.py` has leaves all over its package."""
    sources = sorted(file.parent.glob("*.py")) if file.stem == "__init__" else [file]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:12]
    return str(cache_folder() / "kernels" / digest)
