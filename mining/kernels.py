"""Compiles the few loops that NumPy cannot express.

Numba's cache watches only the file of the kernel, so after changing a leaf that lives in another file,
delete the `*.nbi` files or touch the kernel's file.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))


def leaf(function: Function) -> Function:
    """A part of a kernel that allocates nothing. It is inlined and counts no references, which would cost
    more than its work."""
    options = {"no_cpython_wrapper": True, "forceinline": True, "_nrt": False, **_OPTIONS}
    return cast(Function, numba.njit(**options)(function))
