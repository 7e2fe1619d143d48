"""Our versions of the methods of `scipy.stats.norminvgauss`, in SciPy's parameters.

`patch` sets them on SciPy's own class. So they use neither `super()` nor a method that only ours has.
"""

from collections.abc import Callable
from math import floor, inf
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats
from scipy.stats import rv_continuous

from .. import _workers
from .._fit import interface as fitting
from .._kernel import build
from .._parameters import as_floats, is_valid
from . import integrals, moments, sampling

SCIPY_INSTANCE: Any = stats.norminvgauss
ScipyNIG: Any = type(SCIPY_INSTANCE)
ScipyFrozen: Any = type(rv_continuous.freeze(SCIPY_INSTANCE, 1, 0))

UFUNCS = {
    name: build.make_ufunc(name, standardised=True, name=name)
    for name in ("cdf", "sf", "logcdf", "logsf", "pdf", "logpdf", "ppf", "isf")
}
HOOK_NAMES = {name: f"_{name}" for name in UFUNCS}
FAST_TYPES = frozenset("?bBhHiIlLqQefd")  # those that NumPy casts safely to float64


def hook(name: str) -> Callable[..., Any]:
    ufunc = UFUNCS[name]

    def method(self: Any, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return _workers.apply(ufunc, *as_floats(x, a, b, 0, 1))

    method.__name__ = HOOK_NAMES[name]
    return method


def is_plain(dist: Any, hook_name: str) -> bool:
    """Whether an instance has the default settings, and no subclass has replaced this hook."""
    has_defaults = dist.badvalue != dist.badvalue and dist.a == -inf and dist.b == inf
    return has_defaults and getattr(type(dist), hook_name) is METHODS[hook_name]


def evaluate(dist: Any, name: str, argument: ArrayLike, args: tuple[Any, ...], kwds: dict[str, Any]) -> Any:
    """One ufunc call in place of SciPy's generic method, unless types or the instance are unusual."""
    (a, b), loc, scale = dist._parse_args(*args, **kwds)
    if is_plain(dist, HOOK_NAMES[name]):
        ufunc = UFUNCS[name]
        if (value := build.at_point(ufunc, argument, a, b, loc, scale)) is not None:
            return value
        operands = [np.asarray(operand) for operand in (argument, a, b, loc, scale)]
        if FAST_TYPES.issuperset([operand.dtype.char for operand in operands]):
            return _workers.apply(ufunc, *operands)
    with np.errstate(all="ignore"):
        return getattr(rv_continuous, name)(dist, argument, *args, **kwds)


def copy_of(dist: Any, cls: Any) -> Any:
    """An instance of `cls` with the settings of `dist`, without the cost of SciPy's constructor."""
    copy = object.__new__(cls)
    copy.__dict__.update(dist.__dict__)
    return copy


def freeze(dist: Any, frozen_class: Any, args: tuple[Any, ...], kwds: dict[str, Any]) -> Any:
    dist._parse_args(*args, **kwds)  # for its errors
    frozen = object.__new__(frozen_class)
    frozen.args, frozen.kwds, frozen.a, frozen.b = args, kwds, dist.a, dist.b
    frozen.dist = copy_of(dist, type(dist))
    frozen.dist.random_state = dist._ctor_param["seed"]
    return frozen


class Overrides:
    """Everything defined here replaces SciPy's method of that name."""

    _parse_args: ClassVar[Callable[..., Any]]

    _cdf, _sf, _logcdf, _logsf = hook("cdf"), hook("sf"), hook("logcdf"), hook("logsf")
    _pdf, _logpdf, _ppf, _isf = hook("pdf"), hook("logpdf"), hook("ppf"), hook("isf")

    def cdf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "cdf", x, args, kwds)

    def sf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "sf", x, args, kwds)

    def logcdf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "logcdf", x, args, kwds)

    def logsf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "logsf", x, args, kwds)

    def pdf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "pdf", x, args, kwds)

    def logpdf(self, x: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "logpdf", x, args, kwds)

    def ppf(self, q: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "ppf", q, args, kwds)

    def isf(self, q: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return evaluate(self, "isf", q, args, kwds)

    def freeze(self, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        return freeze(self, ScipyFrozen, args, kwds)

    def fit(self, data: Any, *args: float, **kwds: Any) -> tuple[Any, ...]:
        """Estimate SciPy's parameters ``(a, b, loc, scale)`` from data.

        If the likelihood is highest at a limit of the family, the result is a moderate distribution
        whose log-likelihood is within 1e-3 of it. `nigstats.estimate` adds weights, errors and a plot.

        Parameters
        ----------
        data : array_like or CensoredData
            Finite real numbers, of any shape.
        *args : float, optional
            Guesses of ``a`` and ``b``. None is needed.
        **kwds
            ``loc`` and ``scale`` are guesses. ``fa`` (or ``f0``, ``fix_a``), ``fb`` (or ``f1``,
            ``fix_b``), ``floc`` and ``fscale`` fix a parameter. ``method`` is ``"MLE"``, the default, or
            ``"MM"``. ``optimizer`` replaces the search, as in `scipy.stats.rv_continuous.fit`.

        Returns
        -------
        a, b, loc, scale : float

        Raises
        ------
        ValueError
            If the data are empty, not finite, or have too few distinct values or too many ties.
        FitError
            If no distribution has the fixed parameters.

        Warns
        -----
        RuntimeWarning
            If the search does not converge, or no distribution has the moments that ``"MM"`` asks for.

        Examples
        --------
        >>> import numpy as np
        >>> from nigstats import norminvgauss_fast
        >>> x = norminvgauss_fast.ppf(np.arange(0.5, 5000) / 5000, 1.25, 0.5)
        >>> print(np.round(norminvgauss_fast.fit(x, floc=0), 2))
        [1.25 0.5  0.   1.  ]
        """
        return fitting.fit(self, data, *args, **kwds)

    def _fitstart(self, data: Any) -> tuple[float, ...]:
        return fitting.fit_start(data)

    def _rvs(self, a: ArrayLike, b: ArrayLike, size: Any = None, random_state: Any = None) -> Any:
        a, b = as_floats(a, b)
        return sampling.draw(self, a, b, size, random_state)

    def _stats(self, a: ArrayLike, b: ArrayLike) -> Any:
        return moments.summary(*as_floats(a, b))

    def _munp(self, n: int, a: ArrayLike, b: ArrayLike) -> Any:
        return moments.raw_moment(int(n), *as_floats(a, b, 0, 1))

    def moment(self, order: int, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        # SciPy applies `loc` by the binomial theorem, which cancels.
        (a, b), loc, scale = self._parse_args(*args, **kwds)
        if floor(order) != order or order < 0 or not is_plain(self, "_munp"):
            return rv_continuous.moment(self, order, *args, **kwds)
        return moments.raw_moment(int(order), *as_floats(a, b, loc, scale))

    def _entropy(self, a: ArrayLike, b: ArrayLike) -> Any:
        return integrals.entropy(*as_floats(a, b))[()]

    def entropy(self, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        # An instance binds `_entropy` when it is made, which may be before a patch.
        current = copy_of(self, type(self))
        current.vecentropy = np.vectorize(current._entropy, otypes="d")
        with np.errstate(all="ignore"):
            return rv_continuous.entropy(current, *args, **kwds)

    def interval(self, confidence: ArrayLike, *args: ArrayLike, **kwds: ArrayLike) -> tuple[Any, Any]:
        # SciPy takes the upper end at (1 + confidence)/2, which rounds away a small tail's digits.
        (confidence,) = as_floats(confidence)
        if np.any((confidence < 0) | (confidence > 1)):
            raise ValueError("confidence must be between 0 and 1 inclusive")
        tail = (1 - confidence) / 2
        return self.ppf(tail, *args, **kwds), self.isf(tail, *args, **kwds)

    def expect(
        self,
        func: Callable[[float], Any] | None = None,
        args: tuple[float, ...] = (),
        loc: float = 0,
        scale: float = 1,
        lb: float | None = None,
        ub: float | None = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> Any:
        if kwds.get("weight") is not None:  # quad's weights are functions of x, which we do not integrate in
            return rv_continuous.expect(self, func, args, loc, scale, lb, ub, conditional, **kwds)
        (a, b), _, _ = self._parse_args(*args)
        bounds = (-inf if lb is None else lb, inf if ub is None else ub)
        if not is_valid(*as_floats(a, b, loc, scale)) or np.isnan(bounds).any():
            return np.float64(np.nan)
        parameters = (float(a), float(b), float(loc), float(scale))
        value = integrals.expectation(func or (lambda x: x), parameters, bounds, conditional, kwds)
        return np.array(value)[()]


METHODS = {name: method for name, method in vars(Overrides).items() if callable(method)}
for _name, _method in METHODS.items():
    _method.__doc__ = _method.__doc__ or getattr(ScipyNIG, _name).__doc__
