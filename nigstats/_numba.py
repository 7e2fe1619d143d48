"""`nigstats.special` inside ``@numba.njit``. This module is imported only by programs that use both."""

import functools
from collections.abc import Callable
from typing import Any, cast

import llvmlite.binding
import numba
from numba import types
from numba.extending import get_cython_function_address, overload

from . import special

Function = Callable[..., Any]

DOUBLE = types.float64
REAL = (types.Float, types.Integer, types.Boolean)


def named(function: Function, name: str) -> Function:
    """numba links cached code by qualified name, so the closures of two ufuncs must not share one."""
    function.__qualname__ = f"{function.__qualname__}.{name}"
    return function


def are_real(*kinds: Any) -> bool:
    return all(isinstance(getattr(kind, "dtype", kind), REAL) for kind in kinds)


def c_function(name: str, operand_count: int) -> Any:
    # By symbol and not by address, so that cache=True works.
    symbol = f"nigstats_{name}"
    llvmlite.binding.add_symbol(symbol, get_cython_function_address(special.__name__, name))
    return types.ExternalFunction(symbol, DOUBLE(*[DOUBLE] * operand_count))


def on_doubles(at_point: Function, function: Any, name: str) -> Function:
    """What compiles `at_point` to a ufunc of numba's, when it is first needed."""
    vectorize = cast(Any, numba).vectorize  # numba does not annotate it
    return functools.cache(lambda: vectorize([function.sig])(named(at_point, name)))


def register_nig(name: str) -> None:
    function = c_function(name, 5)
    compiled = on_doubles(
        lambda x, alpha, beta, mu, delta: function(x, alpha, beta, mu, delta), function, name
    )

    def choose(x: Any, alpha: Any, beta: Any, mu: Any, delta: Any, out: Any = None) -> Function | None:
        if not are_real(x, alpha, beta, mu, delta):
            return None
        ufunc = compiled()

        def call(x: Any, alpha: Any, beta: Any, mu: Any, delta: Any, out: Any = None) -> Any:
            if out is None:
                return ufunc(x, alpha, beta, mu, delta)
            return ufunc(x, alpha, beta, mu, delta, out)

        return named(call, name)

    overload(getattr(special, name))(choose)


def register_gh(name: str) -> None:
    """As `register_nig`: numba reads a fixed signature off each function."""
    function = c_function(name, 6)
    compiled = on_doubles(
        lambda x, p, alpha, beta, mu, delta: function(x, p, alpha, beta, mu, delta), function, name
    )

    def choose(
        x: Any, p: Any, alpha: Any, beta: Any, mu: Any, delta: Any, out: Any = None
    ) -> Function | None:
        if not are_real(x, p, alpha, beta, mu, delta):
            return None
        ufunc = compiled()

        def call(x: Any, p: Any, alpha: Any, beta: Any, mu: Any, delta: Any, out: Any = None) -> Any:
            if out is None:
                return ufunc(x, p, alpha, beta, mu, delta)
            return ufunc(x, p, alpha, beta, mu, delta, out)

        return named(call, name)

    overload(getattr(special, name))(choose)


@functools.cache
def register() -> None:
    for name in special.__all__:
        (register_nig if name.startswith("nig_") else register_gh)(name)
