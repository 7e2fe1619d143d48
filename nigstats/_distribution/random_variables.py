"""What `scipy.stats.make_distribution` leaves out of the class that it makes.

It ignores `_sf` and `_isf` under the name "norminvgauss", and takes central moments from raw ones, which
cancel. It offers no way to add formulas, but it sets the hook `_entropy` on the new class and then reads
the class's members for its docstring. So that hook is handed out as a descriptor, which adds the rest.
"""

import functools
from collections.abc import Callable
from typing import Any

from .._parameters import as_floats
from . import moments
from .hooks import DEFINING, UFUNCS, call, changes, users_changes


def central_moment(order: Any, *, a: Any, b: Any) -> Any:
    return moments.central_moment(int(order), *as_floats(a, b))


def by_kernel(name: str, x: Any, *, a: Any, b: Any, **options: Any) -> Any:
    return call(UFUNCS[name], x, a, b)


def missing_formulas(dist: Any) -> dict[str, Callable[..., Any]]:
    formulas = {"_ccdf_formula": dist._sf, "_iccdf_formula": dist._isf}
    if users_changes(dist).isdisjoint(DEFINING | {"_stats", "_munp"}):
        formulas["_moment_central_formula"] = central_moment
    if not changes(dist):
        formulas["_mode_formula"] = functools.partial(by_kernel, "mode", 0.5)
        formulas["_ilogcdf_formula"] = functools.partial(by_kernel, "ilogcdf")
        formulas["_ilogccdf_formula"] = functools.partial(by_kernel, "ilogsf")
    return formulas


class EntropyHook:
    """A distribution's bound `_entropy`, which completes a class of random variables that holds it."""

    def __init__(self, dist: Any, hook: Callable[..., Any]) -> None:
        self.dist, self.hook = dist, hook

    def __call__(self, *args: Any, **kwds: Any) -> Any:
        return self.hook(*args, **kwds)

    def __get__(self, instance: object, owner: type) -> Callable[..., Any]:
        if vars(owner).get("_entropy_formula") is self:
            for name, formula in (missing_formulas(self.dist) | {"_entropy_formula": self.hook}).items():
                setattr(owner, name, staticmethod(formula))
        return self.hook
