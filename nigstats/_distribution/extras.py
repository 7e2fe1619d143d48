"""The methods that SciPy lacks: by the kernel, or through the hooks where those are replaced."""

from typing import Any

import numpy as np

from .._kernel import build
from .._parameters import SciPyParameters, as_floats
from . import transforms
from .hooks import DEFINING, QUANTILES, call, nig_shapes, require_nig, users_changes

UFUNCS = {
    name: build.make_ufunc(name, standardised=True, name=name)
    for name in ("mode", "lower_shortfall", "upper_shortfall")
}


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
    return transforms.generating_function(t, a, b, loc, scale, times_i=name == "cf")


def expected_shortfall(dist: Any, q: Any, parameters: SciPyParameters, tail: str) -> Any:
    require_tail(tail)
    if users_changes(dist).isdisjoint(DEFINING | QUANTILES):
        return by_kernel(dist, f"{tail}_shortfall", q, *parameters)
    require_two_shapes(dist)
    (q,) = as_floats(q)
    end = dist.ppf(q, *parameters) if tail == "lower" else dist.isf(q, *parameters)
    mean = dist.expect(args=parameters, conditional=True, **{"ub" if tail == "lower" else "lb": end})
    return np.where(q == 0, end, mean)[()]
