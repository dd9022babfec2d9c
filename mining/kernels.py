"""Compiles the few loops that NumPy cannot express.

Numba's cache watches only the file of the function that it compiled, so a kernel calls no kernel of another file.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    return cast(Function, numba.njit(cache=True, error_model="numpy")(function))


def leaf(function: Function) -> Function:
    """A kernel that allocates nothing. It counts no references, which would cost more than its work."""
    return cast(Function, numba.njit(cache=True, error_model="numpy", _nrt=False)(function))
