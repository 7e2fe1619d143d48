"""Our versions of the public methods of `scipy.stats.norminvgauss`, in SciPy's parameters.

`patch` sets them on SciPy's own class. So they use neither `super()` nor a method that only ours has.
Each goes straight to the kernel or a formula if it can, and otherwise to SciPy's generic method.
"""

import functools
from collections.abc import Callable
from math import floor, inf
from typing import Any, ClassVar, NoReturn

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import rv_continuous

from .. import _workers
from .._fit import interface as fitting
from .._kernel import build
from .._parameters import LARGE, SMALL, as_floats, as_numeric, as_point
from . import derived, moments, sampling
from .density import NIGDensity
from .expectation import Options, expectations
from .hooks import (
    DEFINING,
    OBJECTIVE,
    OWN,
    SCIPY_START,
    UFUNCS,
    Hooks,
    ScipyFrozen,
    ScipyNIG,
    changes,
    has_valid_shapes,
    is_untouched,
    nig_shapes,
    plain_attribute,
    users_changes,
)
from .storage import copy_of, rebind

FAST_TYPES = frozenset("?bBhHiIlLqQefd")  # those that NumPy casts safely to float64
TEXTBOOK_NAMES = frozenset({"alpha", "beta", "mu", "delta"})


def explain(error: TypeError, kwds: dict[str, Any]) -> NoReturn:
    """Raise the error of SciPy's argument parser, or a better one if the parameters are the textbook's."""
    if names := ", ".join(name for name in kwds if name in TEXTBOOK_NAMES):
        raise TypeError(
            f"This distribution takes SciPy's parameters (a, b, loc, scale); got {names}. For the "
            "textbook's, use nigstats.from_textbook(alpha, beta, mu, delta)."
        ) from None
    raise error


def parse(parser: Callable[..., Any], args: tuple[Any, ...], kwds: dict[str, Any]) -> Any:
    try:
        return parser(*args, **kwds)
    except TypeError as error:
        explain(error, kwds)


def widened(*values: Any) -> list[Any]:
    """Arrays for SciPy's generic methods, which would standardise in a narrow type."""
    arrays = map(as_numeric, values)
    return [array.astype(float, copy=False) if array.dtype.char in FAST_TYPES else array for array in arrays]


def evaluate(dist: Any, name: str, argument: ArrayLike, args: tuple[Any, ...], kwds: dict[str, Any]) -> Any:
    """A density, tail or quantile."""
    try:
        shapes, loc, scale = plain_attribute(dist, "_parse_args")(*args, **kwds)
    except TypeError as error:  # as in `parse`, whose call would add a tenth to a scalar's time
        explain(error, kwds)
    if (
        is_untouched(dist)
        or not (changed := changes(dist))
        or not (f"_{name}" in changed or users_changes(dist))
    ):
        ufunc, (a, b) = UFUNCS[name], shapes
        if (value := build.at_point(ufunc, argument, a, b, loc, scale)) is not None:
            return value
        argument = as_numeric(argument)  # as from a list or a Series
        if (value := build.at_point(ufunc, argument, a, b, loc, scale)) is not None:
            return value
        operands = [as_numeric(operand) for operand in (argument, a, b, loc, scale)]
        if FAST_TYPES.issuperset([operand.dtype.char for operand in operands]):
            return _workers.apply(ufunc, *operands)
    with np.errstate(all="ignore"):
        return getattr(rv_continuous, name)(dist, *widened(argument, *shapes, loc, scale))


def freeze(dist: Any, frozen_class: Any, args: tuple[Any, ...], kwds: dict[str, Any]) -> Any:
    """As in SciPy, with a distribution of its own whose generator starts from the constructor's seed."""
    frozen, own = object.__new__(frozen_class), object.__new__(type(dist))
    own.__dict__ = state = plain_attribute(dist, "__dict__").copy()
    shapes, _, _ = parse(state["_parse_args"], args, kwds)
    state["_random_state"] = sampling.as_generator(state["_ctor_param"]["seed"])
    frozen.__dict__ = {"args": args, "kwds": kwds, "dist": own, "a": -inf, "b": inf}
    if not is_untouched(dist) and users_changes(dist):
        rebind(own, dist)
        frozen.a, frozen.b = own._get_support(*shapes)
    return frozen


def parse_rvs(
    a: Any, b: Any, loc: Any = 0, scale: Any = 1, size: Any = None, random_state: Any = None
) -> Any:
    return as_point(a, b, loc, scale), size, random_state


class Overrides(Hooks):
    """Everything defined here replaces SciPy's method of that name."""

    _parse_args: ClassVar[Callable[..., Any]]
    _parse_args_stats: ClassVar[Callable[..., Any]]
    _random_state: Any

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
            Finite real numbers, of any shape. Masked values are left out.
        *args : float, optional
            Guesses of ``a`` and ``b``. None is needed.
        **kwds
            ``loc`` and ``scale`` are guesses. ``fa`` (or ``f0``, ``fix_a``), ``fb`` (or ``f1``,
            ``fix_b``), ``floc`` and ``fscale`` fix a parameter; ``floc`` may have a value for each
            observation. ``method`` is ``"MLE"``, the default, or ``"MM"``. ``optimizer`` replaces the
            search, as in `scipy.stats.rv_continuous.fit`. ``nan_policy`` is ``"raise"``, the default,
            ``"omit"`` or ``"propagate"``.

        Returns
        -------
        a, b, loc, scale : float

        Raises
        ------
        ValueError
            If the data are empty or not finite, or all four parameters are fixed.
        FitError
            If no distribution has the fixed parameters.

        Warns
        -----
        RuntimeWarning
            If the likelihood has no maximum, as with many ties, if the search does not converge, or if
            no distribution has the moments that ``"MM"`` asks for. The result is still a distribution.

        Examples
        --------
        >>> import numpy as np
        >>> from nigstats import norminvgauss_fast
        >>> x = norminvgauss_fast.ppf(np.arange(0.5, 5000) / 5000, 1.25, 0.5)
        >>> print(np.round(norminvgauss_fast.fit(x, floc=0), 2))
        [1.25 0.5  0.   1.  ]
        """
        changed = users_changes(self)
        generic = functools.partial(rv_continuous.fit, self, data)
        if changed & (DEFINING | OBJECTIVE):
            return tuple(generic(*args, **kwds))
        if "_fitstart" in changed and not args:
            *shapes, loc, scale = self._fitstart(data)
            args, kwds = tuple(shapes), {"loc": loc, "scale": scale} | kwds
        parameters = fitting.fit(self, data, *args, **kwds)
        if "_argcheck" in changed and not has_valid_shapes(self, *parameters[:2]):
            return tuple(generic(*(args or SCIPY_START), **kwds))
        return parameters

    def rvs(self, *args: Any, **kwds: Any) -> Any:
        if len(args) <= 5 and not changes(self):
            try:
                point, size, seed = parse_rvs(*args, **kwds)
            except TypeError:  # for SciPy's parser to judge
                point = None
            if point:
                generator = self._random_state if seed is None else sampling.as_generator(seed)
                if (draws := sampling.draw_one_law(point, size, generator)) is not None:
                    return draws
        try:
            return rv_continuous.rvs(self, *args, **kwds)
        except TypeError as error:
            explain(error, kwds)

    def stats(self, *args: Any, **kwds: Any) -> Any:
        shapes, loc, scale, wanted = parse(self._parse_args_stats, args, kwds)
        point = None if changes(self) else as_point(shapes[0], shapes[1], loc, scale)
        if point and (values := moments.stats_of_one_law(point, wanted)) is not None:
            return values
        return rv_continuous.stats(self, *widened(*shapes, loc, scale), moments=wanted)

    def std(self, *args: Any, **kwds: Any) -> Any:
        # Where the scale is extreme, its square in the variance would overflow or underflow.
        shapes, loc, scale, _ = parse(self._parse_args_stats, args, kwds)
        if type(scale) in (float, int) and SMALL < scale < LARGE:
            return np.sqrt(self.stats(*shapes, loc, scale, moments="v"))
        (scale,) = widened(scale)
        unit = np.where((scale > 0) & ((scale <= SMALL) | (scale >= LARGE)) & (scale < inf), scale, 1)
        return np.sqrt(self.stats(*shapes, loc, scale / unit, moments="v")) * unit

    def moment(self, order: int, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        # SciPy applies `loc` by the binomial theorem, which cancels.
        shapes, loc, scale = parse(self._parse_args, args, kwds)
        changed = users_changes(self)
        if floor(order) != order or order < 0 or changed & (DEFINING | {"_stats", "_munp", "badvalue"}):
            return rv_continuous.moment(self, order, *widened(*shapes, loc, scale))
        return moments.raw_moment(int(order), *as_floats(*nig_shapes(self, *shapes), loc, scale))

    def entropy(self, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        # An instance binds `_entropy` when it is made, which may be before a patch.
        shapes, loc, scale = parse(self._parse_args, args, kwds)
        current = copy_of(self, type(self))
        current.vecentropy = np.vectorize(self._entropy, otypes="d")
        with np.errstate(all="ignore"):
            return rv_continuous.entropy(current, *widened(*shapes, loc, scale))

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
        args: tuple[ArrayLike, ...] = (),
        loc: Any = 0,
        scale: Any = 1,
        lb: ArrayLike | None = None,
        ub: ArrayLike | None = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> Any:
        """The integral of ``func(x) * pdf(x)`` from `lb` to `ub`.

        Jumps and kinks need not be pointed out. A feature that leaves the function unchanged on both
        sides, such as a narrow window, can go unseen if it covers less than 0.2 percent of the range's
        probability: give its ends as `points`, or as `lb` and `ub`.

        Parameters
        ----------
        func : callable, optional
            Takes one float. The identity by default.
        args : tuple of array_like
            SciPy's shapes ``(a, b)``, or all of ``(a, b, loc, scale)``.
        loc, scale, lb, ub : array_like, optional
            They broadcast with `args`. The bounds are infinite by default.
        conditional : bool
            Whether to divide by the range's probability.
        **kwds
            The keywords of `scipy.integrate.quad`. ``epsabs`` and ``epsrel`` set the error that passes
            without a warning. With ``weight``, SciPy's own method runs.

        Returns
        -------
        float64 or ndarray

        Warns
        -----
        IntegrationWarning
            If the error may be above 1e-9 of the integral of ``abs(func(x)) * pdf(x)``.

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast(5, 0.2, -0.2, 1.3).expect(lambda x: x > 1.29):.12f}")
        0.010168450591
        """
        moved = {"loc": loc} if np.any(loc != 0) else {}
        moved |= {"scale": scale} if np.any(scale != 1) else {}
        shapes, given_loc, given_scale = self._parse_args(*args, **moved)
        loc, scale = (
            (given_loc if len(args) > len(shapes) else loc),
            (given_scale if len(args) > len(shapes) + 1 else scale),
        )
        if kwds.get("weight") is not None:  # quad's weights are functions of x, which we do not integrate in
            return rv_continuous.expect(self, func, shapes, loc, scale, lb, ub, conditional, **kwds)
        if unknown := kwds.keys() - Options._fields:
            raise TypeError(f"expect() got an unexpected keyword argument {min(unknown)!r}")
        arguments = as_floats(loc, scale, -inf if lb is None else lb, inf if ub is None else ub, *shapes)
        valid = has_valid_shapes(self, *arguments[4:])
        density_of: Any = functools.partial(derived.checked_density, self)
        if users_changes(self).isdisjoint(DEFINING):
            a, b = arguments[4:]
            density_of, valid = NIGDensity, valid & (np.abs(b) < a) & (a < inf)
        values = expectations(func, density_of, arguments, valid, conditional, Options(**kwds))
        # SciPy does not broadcast, but with older NumPy it takes arrays of one element, and gives a scalar.
        return values.flat[0] if type(self) is ScipyNIG and values.size == 1 else values


METHODS = OWN | {name: method for name, method in vars(Overrides).items() if callable(method)}
for _name, _method in METHODS.items():
    _method.__doc__ = _method.__doc__ or getattr(ScipyNIG, _name).__doc__
