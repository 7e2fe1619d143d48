"""The methods that SciPy lacks: by the kernel, or through the hooks where those are replaced."""

import math
import warnings
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri_exp

from .._kernel import api
from .._parameters import Floats, SciPyParameters, as_floats, as_numeric, as_point, quietly
from .hooks import DEFINING, QUANTILES, UFUNCS, call, changes, nig_shapes, require_nig, users_changes

LEAST_NORMAL = float(np.finfo(float).smallest_normal)


def by_kernel(dist: Any, name: str, x: Any, a: Any, b: Any, loc: Any, scale: Any) -> Any:
    if "_argcheck" in users_changes(dist):
        a, b = nig_shapes(dist, a, b)
    return call(UFUNCS[name], x, a, b, loc, scale)


def require_tail(tail: str) -> None:
    if tail not in ("lower", "upper"):
        raise ValueError(f"tail must be 'lower' or 'upper'; got {tail!r}")


def require_two_shapes(dist: Any) -> None:
    if dist.numargs != 2:
        raise NotImplementedError(f"This method needs the two shapes a and b, not {dist.shapes}.")


def mode(dist: Any, *parameters: Any) -> Any:
    require_nig(dist, "mode")
    return by_kernel(dist, "mode", 0.5, *parameters)


def generating_function(dist: Any, name: str, t: Any, a: Any, b: Any, loc: Any, scale: Any) -> Any:
    if require_nig(dist, name):
        a, b = nig_shapes(dist, a, b)
    ufunc = api.cf if name == "cf" else api.mgf
    if type(t) is not float:
        t = as_numeric(t)
        if t.dtype.kind == "O" and any(isinstance(value, complex) for value in t.flat):
            t = t.astype(complex)
        t = t.astype(complex if t.dtype.kind == "c" else float, casting="same_kind", copy=False)
    return ufunc(t, *(as_point(a, b, loc, scale) or as_floats(a, b, loc, scale)), order="C")


def expected_shortfall(dist: Any, q: Any, parameters: SciPyParameters, tail: str) -> Any:
    require_tail(tail)
    if users_changes(dist).isdisjoint(DEFINING | QUANTILES):
        return by_kernel(dist, f"{tail}_shortfall", q, *parameters)
    require_two_shapes(dist)
    (q,) = as_floats(q)
    end = dist.ppf(q, *parameters) if tail == "lower" else dist.isf(q, *parameters)
    mean = dist.expect(args=parameters, conditional=True, **{"ub" if tail == "lower" else "lb": end})
    return np.where(q == 0, end, mean)[()]


def partial_mean(dist: Any, x: Any, parameters: SciPyParameters, tail: str) -> Any:
    require_tail(tail)
    if users_changes(dist).isdisjoint(DEFINING):
        return by_kernel(dist, f"{tail}_partial_mean", x, *parameters)
    require_two_shapes(dist)
    return dist.expect(args=parameters, **{"ub" if tail == "lower" else "lb": x})


def to_normal(dist: Any, x: Any, parameters: SciPyParameters) -> Any:
    if changes(dist).isdisjoint(DEFINING):
        return by_kernel(dist, "to_normal", x, *parameters)
    require_two_shapes(dist)
    lower, upper = dist.logcdf(x, *parameters), dist.logsf(x, *parameters)
    return np.where(lower < upper, ndtri_exp(lower), -ndtri_exp(upper))[()]


@quietly
def smaller_tail(name: str, argument: Floats) -> tuple[Any, Any]:
    """The probability of the smaller tail at a score or a log probability, and if that is the upper."""
    if name == "from_normal":
        return ndtr(-np.abs(argument)), argument > 0
    other = argument > -math.log(2)
    return np.where(other, -np.expm1(argument), np.exp(argument)), other != (name == "ilogsf")


def far_quantile(dist: Any, name: str, argument: Any, parameters: SciPyParameters) -> Any:
    """`from_normal`, `ilogcdf` or `ilogsf`."""
    if changes(dist).isdisjoint(DEFINING | QUANTILES):
        return by_kernel(dist, name, argument, *parameters)
    require_two_shapes(dist)
    (argument,) = as_floats(argument)
    q, upper = smaller_tail(name, argument)
    from_above = dist.isf(np.where(upper, q, np.nan), *parameters)
    values = np.where(upper, from_above, dist.ppf(np.where(upper, np.nan, q), *parameters))
    underflows = (q >= 0) & (q < LEAST_NORMAL) & np.isfinite(argument) & (argument != 0)
    if underflows.any():
        if users_changes(dist).isdisjoint(DEFINING | QUANTILES):  # the paper's hooks, for the same law
            values = np.where(underflows, by_kernel(dist, name, argument, *parameters), values)
        else:
            message = f"{name} follows this distribution's ppf and isf, and their probability underflows."
            warnings.warn(message, RuntimeWarning, stacklevel=3)
    return values[()]
