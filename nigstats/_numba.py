"""`nigstats.special` inside ``@numba.njit``. numba calls `register` through its entry point; we never do."""

from collections.abc import Callable
from typing import Any, cast

import llvmlite.binding
import numba
from numba import types
from numba.extending import get_cython_function_address, overload

from . import special

DOUBLE = types.float64
REAL = (types.Float, types.Integer, types.Boolean)


def register_function(name: str) -> None:
    # By symbol and not by address, so that cache=True works.
    symbol = f"nigstats_{name}"
    llvmlite.binding.add_symbol(symbol, get_cython_function_address(special.__name__, name))
    function = types.ExternalFunction(symbol, DOUBLE(*[DOUBLE] * 5))

    def on_scalars(x: Any, alpha: Any, beta: Any, mu: Any, delta: Any) -> Any:
        return function(DOUBLE(x), DOUBLE(alpha), DOUBLE(beta), DOUBLE(mu), DOUBLE(delta))

    elementwise = cast(Any, numba).vectorize(on_scalars)  # numba does not annotate it

    def on_arrays(x: Any, alpha: Any, beta: Any, mu: Any, delta: Any) -> Any:
        return elementwise(x, alpha, beta, mu, delta)

    def choose(x: Any, alpha: Any, beta: Any, mu: Any, delta: Any) -> Callable[..., Any] | None:
        kinds = (x, alpha, beta, mu, delta)
        if all(isinstance(kind, REAL) for kind in kinds):
            return on_scalars
        return on_arrays if all(isinstance(getattr(kind, "dtype", kind), REAL) for kind in kinds) else None

    overload(getattr(special, name))(choose)


def register() -> None:
    for name in special.__all__:
        register_function(name)
