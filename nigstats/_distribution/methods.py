"""Our versions of SciPy's public methods, for any family.

`patch` sets them on SciPy's own class. So they use neither `super()` nor a method that only our class has.
"""

from collections.abc import Callable
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import rv_continuous

from .._pandas import missing_as_nan, warn_if_reordered
from .._parameters import FAST_TYPES, LARGE, SMALL, as_floats, as_numeric
from .._scipy import ScipyFrozen, explained, parse, parse_stats, restart_generator
from .kernel import try_call
from .routing import ANY_CHANGE, DIRECT, USERS_CHANGES, changes, original_of, route
from .storage import duplicate, shallow_copy

NOT_PARAMETERS = ("size", "random_state", "discrete")  # among the keywords of `rvs`


def widened(*values: Any) -> list[Any]:
    """Arrays for SciPy's generic methods, which would standardise in a narrow type."""
    warn_if_reordered(*values)
    arrays = map(as_numeric, values)
    return [array.astype(float, copy=False) if array.dtype.char in FAST_TYPES else array for array in arrays]


def evaluate(dist: Any, name: str, needs: frozenset[str], x: ArrayLike, parameters: tuple[Any, ...]) -> Any:
    """A density, tail or quantile: by the kernel, or by SciPy's generic method for other hooks and types."""
    if route(dist, needs) is DIRECT:
        value = try_call(original_of(dist).ufuncs[name], x, parameters)
        if value is not None:
            return value
    with np.errstate(all="ignore"):
        return getattr(rv_continuous, name)(dist, *widened(x, *parameters))


def new_frozen(cls: Any, dist: Any, args: tuple[Any, ...], kwds: dict[str, Any]) -> Any:
    """What SciPy's constructor makes for the whole line, but with `dist` itself and not a new instance."""
    frozen = object.__new__(cls)
    frozen.__dict__ = {"args": args, "kwds": kwds, "dist": dist, "a": -inf, "b": inf}
    return frozen


def freeze(dist: Any, cls: Any, args: tuple[Any, ...], kwds: dict[str, Any]) -> Any:
    """As in SciPy, with a distribution of its own, whose generator starts from the constructor's seed."""
    parameters = parse(dist, args, kwds)
    if route(dist, USERS_CHANGES) is DIRECT:
        frozen = new_frozen(cls, shallow_copy(dist), args, kwds)
    elif cls is ScipyFrozen:
        return rv_continuous.freeze(dist, *args, **kwds)
    else:
        frozen = new_frozen(cls, duplicate(dist, type(dist)), args, kwds)
        frozen.a, frozen.b = frozen.dist._get_support(*parameters[:-2])
    restart_generator(frozen.dist.__dict__)
    return frozen


class Methods:
    """Everything defined here replaces SciPy's method of that name."""

    numargs: int
    _entropy: Callable[..., Any]

    def pdf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "pdf", USERS_CHANGES, x, parse(self, args, kwds))

    def logpdf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "logpdf", USERS_CHANGES, x, parse(self, args, kwds))

    def cdf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "cdf", ANY_CHANGE, x, parse(self, args, kwds))

    def sf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "sf", ANY_CHANGE, x, parse(self, args, kwds))

    def logcdf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "logcdf", ANY_CHANGE, x, parse(self, args, kwds))

    def logsf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "logsf", ANY_CHANGE, x, parse(self, args, kwds))

    def ppf(self, q: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "ppf", ANY_CHANGE, q, parse(self, args, kwds))

    def isf(self, q: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "isf", ANY_CHANGE, q, parse(self, args, kwds))

    def freeze(self, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return freeze(self, ScipyFrozen, args, kwds)

    def support(self, *args: ArrayLike, **kwargs: ArrayLike) -> Any:
        return rv_continuous.support(self, *map(missing_as_nan, parse(self, args, kwargs)))

    def rvs(self, *args: Any, **kwds: Any) -> Any:
        changes(self)  # which brings derived hooks up to date
        warn_if_reordered(*args, *kwds.values())
        args = (*map(missing_as_nan, args[: self.numargs + 2]), *args[self.numargs + 2 :])
        kwds |= {name: missing_as_nan(value) for name, value in kwds.items() if name not in NOT_PARAMETERS}
        try:
            return rv_continuous.rvs(self, *args, **kwds)
        except TypeError as error:
            raise explained(error, self, kwds) from None

    def stats(self, *args: Any, **kwds: Any) -> Any:
        parameters, letters = parse_stats(self, args, kwds)
        return rv_continuous.stats(self, *widened(*parameters), moments=letters)

    def std(self, *args: Any, **kwds: Any) -> Any:
        # Where the scale is extreme, its square in the variance would overflow or underflow.
        (*others, scale), _ = parse_stats(self, args, kwds)
        if type(scale) in (float, int) and SMALL < scale < LARGE:
            return np.sqrt(self.stats(*others, scale, moments="v"))
        *others, scale = widened(*others, scale)
        unit = np.where((scale > 0) & ((scale <= SMALL) | (scale >= LARGE)) & (scale < inf), scale, 1)
        return np.sqrt(self.stats(*others, scale / unit, moments="v")) * unit

    def moment(self, order: int, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return rv_continuous.moment(self, order, *widened(*parse(self, args, kwds)))

    def entropy(self, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        # An instance stores its `_entropy` when it is made, which may be before a patch or another change.
        changes(self)
        current = shallow_copy(self)
        current.vecentropy = np.vectorize(self._entropy, otypes="d")
        with np.errstate(all="ignore"):
            return rv_continuous.entropy(current, *widened(*parse(self, args, kwds)))

    def interval(self, confidence: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> tuple[Any, Any]:
        # SciPy takes the upper end at (1 + confidence)/2, which rounds away a small tail's digits.
        warn_if_reordered(confidence, *args, *kwds.values())
        (confidence,) = as_floats(confidence)
        if np.any((confidence < 0) | (confidence > 1)):
            raise ValueError("confidence must be between 0 and 1 inclusive")
        tail = (1 - confidence) / 2
        return self.ppf(tail, *args, **kwds), self.isf(tail, *args, **kwds)

    def nnlf(self, theta: Any, x: ArrayLike) -> Any:
        return rv_continuous.nnlf(self, [missing_as_nan(value) for value in theta], missing_as_nan(x))

    def fit_loc_scale(self, data: ArrayLike, *args: ArrayLike) -> Any:
        return rv_continuous.fit_loc_scale(self, missing_as_nan(data), *args)


def methods_of(*classes: type) -> dict[str, Any]:
    """What these classes define. A method without a docstring gets SciPy's."""
    methods = {name: method for cls in classes for name, method in vars(cls).items() if callable(method)}
    methods = {name: method for name, method in methods.items() if hasattr(rv_continuous, name)}
    for name, method in methods.items():
        method.__doc__ = method.__doc__ or getattr(rv_continuous, name).__doc__
    return methods
