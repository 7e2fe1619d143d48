"""SciPy's public methods, where the NIG distribution has a quicker or more accurate way.

`patch` sets them on SciPy's own class. So they use neither `super()` nor a method that only our class has.
"""

import functools
from collections.abc import Callable
from math import floor, inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import rv_continuous

from ..._fit import interface as fitting
from ..._numerics import moments, sampling
from ..._numerics.density import NIGDensity
from ..._numerics.expectation import Options, expectations
from ..._parameters import are_shapes, as_floats, as_numeric, as_point
from ..._scipy import OBJECTIVE, ScipyNIG, as_generator, parse, parse_stats
from ..kernel import checked, has_valid_shapes
from ..methods import Methods, methods_of
from ..routing import ANY_CHANGE, DEFINING, DIRECT, MOMENTS, THROUGH_HOOKS, changes, route
from . import derived
from .hooks import SCIPY_START, Hooks


def parse_rvs(
    a: Any, b: Any, loc: Any = 0, scale: Any = 1, size: Any = None, random_state: Any = None
) -> Any:
    return as_point(a, b, loc, scale), size, random_state


class Overrides(Hooks, Methods):
    """Everything defined here replaces SciPy's method of that name."""

    random_state: Any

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
        generic = functools.partial(rv_continuous.fit, self, data)
        way = route(self, DEFINING | OBJECTIVE)
        if way is THROUGH_HOOKS:
            return tuple(generic(*args, **kwds))
        if not args and "_fitstart" in changes(self):
            *shapes, loc, scale = self._fitstart(data)
            args, kwds = tuple(shapes), {"loc": loc, "scale": scale} | kwds
        parameters = fitting.fit(self, data, *args, **kwds)
        if way is not DIRECT and not has_valid_shapes(self, *parameters[:2]):
            return tuple(generic(*(args or SCIPY_START), **kwds))
        return parameters

    def rvs(self, *args: Any, **kwds: Any) -> Any:
        if len(args) <= 5 and route(self, ANY_CHANGE) is DIRECT:
            try:
                point, size, seed = parse_rvs(*args, **kwds)
            except TypeError:  # for SciPy's parser to judge
                point = None
            if point:
                generator = self.random_state if seed is None else as_generator(seed)
                if (draws := sampling.scalar_draws(point, size, generator)) is not None:
                    return draws
        return Methods.rvs(self, *args, **kwds)

    def stats(self, *args: Any, **kwds: Any) -> Any:
        parameters, letters = parse_stats(self, args, kwds)
        point = as_point(*parameters) if route(self, ANY_CHANGE) is DIRECT else None
        if point and (values := moments.scalar_stats(point, letters)) is not None:
            return values
        return Methods.stats(self, *parameters, moments=letters)

    def moment(self, order: int, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        # SciPy applies `loc` by the binomial theorem, which cancels.
        parameters = checked(self, parse(self, args, kwds), DEFINING | MOMENTS | {"badvalue"})
        if floor(order) != order or order < 0 or parameters is None:
            return Methods.moment(self, order, *args, **kwds)
        return moments.raw_moment(int(order), *as_floats(*parameters))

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
        moved = {"loc": loc} if np.any(as_numeric(loc) != 0) else {}
        moved |= {"scale": scale} if np.any(as_numeric(scale) != 1) else {}
        *shapes, given_loc, given_scale = parse(self, args, moved)
        loc = given_loc if len(args) > len(shapes) else loc
        scale = given_scale if len(args) > len(shapes) + 1 else scale
        if kwds.get("weight") is not None:  # quad's weights are functions of x, which we do not integrate in
            return rv_continuous.expect(self, func, tuple(shapes), loc, scale, lb, ub, conditional, **kwds)
        if unknown := kwds.keys() - Options._fields:
            raise TypeError(f"expect() got an unexpected keyword argument {min(unknown)!r}")
        arguments = as_floats(loc, scale, -inf if lb is None else lb, inf if ub is None else ub, *shapes)
        valid = has_valid_shapes(self, *arguments[4:])
        density_of: Any = functools.partial(derived.checked_density, self)
        if route(self, DEFINING) is not THROUGH_HOOKS:
            density_of, valid = NIGDensity, valid & are_shapes(*arguments[4:])
        values = expectations(func, density_of, arguments, valid, conditional, Options(**kwds))
        # SciPy does not broadcast, but with older NumPy it takes arrays of one element, and gives a scalar.
        return values.flat[0] if type(self) is ScipyNIG and values.size == 1 else values


METHODS = methods_of(Hooks, Methods, Overrides)
