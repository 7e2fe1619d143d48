"""`nigstats.special` inside ``@numba.njit``. numba calls `register` through its entry point; we never do."""

from collections.abc import Callable
from typing import Any

import llvmlite.binding
import numba
import numpy as np
from numba import types
from numba.extending import get_cython_function_address, overload

from . import special

DOUBLE = types.float64
REAL = (types.Float, types.Integer, types.Boolean)
SCALAR_SIGNATURE = DOUBLE(*[DOUBLE] * 5)
ARRAY_SIGNATURE = types.void(types.intp, types.uintp, *[DOUBLE] * 4, types.uintp)  # pointers, as addresses


def external_function(name: str, signature: Any) -> Any:
    """By symbol and not by address, so that ``cache=True`` works."""
    llvmlite.binding.add_symbol(f"nigstats_{name}", get_cython_function_address(special.__name__, name))
    return types.ExternalFunction(f"nigstats_{name}", signature)


def register_function(name: str) -> None:
    at_point = external_function(name, SCALAR_SIGNATURE)
    at_points = external_function(f"{name}_array", ARRAY_SIGNATURE)

    def on_scalars(x: Any, alpha: Any, beta: Any, mu: Any, delta: Any) -> Any:
        return at_point(DOUBLE(x), DOUBLE(alpha), DOUBLE(beta), DOUBLE(mu), DOUBLE(delta))

    def on_one_law(x: Any, alpha: Any, beta: Any, mu: Any, delta: Any) -> Any:
        values = np.empty(x.shape)
        values.ravel()[:] = x.ravel()
        address = values.ctypes.data
        at_points(values.size, address, DOUBLE(alpha), DOUBLE(beta), DOUBLE(mu), DOUBLE(delta), address)
        return values

    elementwise = numba.vectorize(on_scalars)

    def on_arrays(x: Any, alpha: Any, beta: Any, mu: Any, delta: Any) -> Any:
        return elementwise(x, alpha, beta, mu, delta)

    def choose(x: Any, alpha: Any, beta: Any, mu: Any, delta: Any) -> Callable[..., Any] | None:
        parameters = (alpha, beta, mu, delta)
        if not all(isinstance(getattr(kind, "dtype", kind), REAL) for kind in (x, *parameters)):
            return None
        if not all(isinstance(kind, REAL) for kind in parameters):
            return on_arrays
        return on_scalars if isinstance(x, REAL) else on_one_law

    overload(getattr(special, name), strict=False)(choose)


def register() -> None:
    for name in special.__all__:
        register_function(name)
