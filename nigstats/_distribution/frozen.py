"""`norminvgauss_fast` with its parameters fixed."""

import copy
import copyreg
import math
from types import GenericAlias
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import ArrayLike

from .. import _parameters
from .._kernel import api, build
from .._parameters import SciPyParameters, Textbook, as_point
from . import storage
from .hooks import DEFINING, SCIPY_METHODS, UFUNCS, ScipyFrozen, is_untouched, nig_shapes, require_nig
from .moments import stats_of_one_law, summary_of_one_law
from .overrides import freeze
from .sampling import as_generator, draw_one_law
from .table import Table

Tail = Literal["lower", "upper"]


def in_order(a: Any, b: Any, loc: Any = 0.0, scale: Any = 1.0) -> SciPyParameters:
    return a, b, loc, scale


def without_labels(parameter: Any) -> Any:
    """The methods read a pandas or masked array as a plain one, and a pickle stores it so."""
    is_array = hasattr(parameter, "__array__") and not isinstance(parameter, np.generic)
    return np.asarray(parameter) if is_array else parameter


class norminvgauss_fast_frozen(ScipyFrozen):
    """`norminvgauss_fast` with its parameters fixed: what calling it returns.

    Examples
    --------
    >>> import nigstats
    >>> isinstance(nigstats.norminvgauss_fast(2, 1), nigstats.norminvgauss_fast_frozen)
    True
    """

    __module__ = "nigstats"
    __class_getitem__: Any = classmethod(GenericAlias)
    dist: Any

    def _parameters(self) -> SciPyParameters:
        if is_untouched(self.dist):
            return in_order(*self.args, **self.kwds)
        shapes, loc, scale = self.dist._parse_args(*self.args, **self.kwds)
        if len(shapes) != 2:
            raise NotImplementedError(f"This method needs the two shapes a and b, not {self.dist.shapes}.")
        return shapes[0], shapes[1], loc, scale

    def _nig_parameters(self, method: str, hooks: frozenset[str] = DEFINING) -> SciPyParameters:
        """The parameters, for a method that holds only if these hooks are NIG's."""
        if is_untouched(self.dist):
            return in_order(*self.args, **self.kwds)
        changed = require_nig(self.dist, method, hooks)
        a, b, loc, scale = self._parameters()
        return (*nig_shapes(self.dist, a, b), loc, scale) if changed else (a, b, loc, scale)

    def _with_parameters(self, parameters: SciPyParameters) -> "norminvgauss_fast_frozen":
        """Another law of the same distribution, which draws from the same generator."""
        law: norminvgauss_fast_frozen = freeze(self.dist, type(self), parameters, {})
        law.dist._random_state = self.dist._random_state
        return law

    # SciPy's methods pass through three wrappers, which cost more than a small call itself. These go
    # straight to the kernel or the formula if nothing is replaced, and give the same bits.

    def _point(self) -> tuple[float, ...] | None:
        return as_point(*in_order(*self.args, **self.kwds)) if is_untouched(self.dist) else None

    def _evaluate(self, name: str, argument: ArrayLike) -> Any:
        if is_untouched(self.dist):
            a, b, loc, scale = in_order(*self.args, **self.kwds)
            if (value := build.at_point(UFUNCS[name], argument, a, b, loc, scale)) is not None:
                return value
        if name in SCIPY_METHODS:
            return getattr(self.dist, name)(argument, *self.args, **self.kwds)
        return getattr(self.dist, name)(argument, *self._parameters())

    def _generating_function(self, name: str, t: Any) -> Any:
        is_double = type(t) in (float, complex) or (type(t) is np.ndarray and t.dtype.char in "dD")
        if is_double and (point := self._point()):
            return getattr(api, name)(t, *point, order="C")
        return getattr(self.dist, name)(t, *self._parameters())

    def _summary(self) -> tuple[float, ...] | None:
        return summary_of_one_law(point) if (point := self._point()) else None

    def pdf(self, x: ArrayLike) -> Any:
        """The density."""
        return self._evaluate("pdf", x)

    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of the density."""
        return self._evaluate("logpdf", x)

    def cdf(self, x: ArrayLike) -> Any:
        """The lower tail ``P(X <= x)``."""
        return self._evaluate("cdf", x)

    def sf(self, x: ArrayLike) -> Any:
        """The upper tail ``P(X > x)``."""
        return self._evaluate("sf", x)

    def logcdf(self, x: ArrayLike) -> Any:
        """The logarithm of the lower tail."""
        return self._evaluate("logcdf", x)

    def logsf(self, x: ArrayLike) -> Any:
        """The logarithm of the upper tail."""
        return self._evaluate("logsf", x)

    def ppf(self, q: ArrayLike) -> Any:
        """The point whose lower tail is `q`."""
        return self._evaluate("ppf", q)

    def isf(self, q: ArrayLike) -> Any:
        """The point whose upper tail is `q`."""
        return self._evaluate("isf", q)

    def mean(self) -> Any:
        """The mean."""
        return np.float64(values[0]) if (values := self._summary()) else super().mean()

    def var(self) -> Any:
        """The variance."""
        return np.float64(values[1]) if (values := self._summary()) else super().var()

    def std(self) -> Any:
        """The standard deviation."""
        return np.float64(math.sqrt(values[1])) if (values := self._summary()) else super().std()

    def stats(self, moments: str = "mv") -> Any:
        """Those of mean, variance, skewness and excess kurtosis whose letters "mvsk" are in `moments`."""
        if (point := self._point()) and (values := stats_of_one_law(point, moments)) is not None:
            return values
        return super().stats(moments)

    def rvs(self, size: Any = None, random_state: Any = None) -> Any:
        """Random variates: for the same seed, SciPy's very draws."""
        if point := self._point():
            generator = self.dist._random_state if random_state is None else as_generator(random_state)
            if (draws := draw_one_law(point, size, generator)) is not None:
                return draws
        return super().rvs(size, random_state)

    def expected_shortfall(self, q: ArrayLike, tail: Tail = "lower") -> Any:
        """The mean of the tail that has probability `q`; see `norminvgauss_fast.expected_shortfall`."""
        return self.dist.expected_shortfall(q, *self._parameters(), tail=tail)

    def partial_mean(self, x: ArrayLike, tail: Tail = "lower") -> Any:
        """The integral of ``t * pdf(t)`` up to `x`, or with ``tail="upper"`` from `x` on."""
        return self.dist.partial_mean(x, *self._parameters(), tail=tail)

    def from_normal(self, z: ArrayLike) -> Any:
        """The point that has the tails of the standard normal score `z`: ``ppf(ndtr(z))``, for any `z`."""
        return self._evaluate("from_normal", z)

    def to_normal(self, x: ArrayLike) -> Any:
        """The standard normal score that has the tails of `x`: ``ndtri(cdf(x))``, for any `x`."""
        return self._evaluate("to_normal", x)

    def ilogcdf(self, log_q: ArrayLike) -> Any:
        """The inverse of `logcdf`."""
        return self._evaluate("ilogcdf", log_q)

    def ilogsf(self, log_q: ArrayLike) -> Any:
        """The inverse of `logsf`."""
        return self._evaluate("ilogsf", log_q)

    def mode(self) -> Any:
        """The position of the density's peak."""
        return self.dist.mode(*self._parameters())

    def cf(self, t: ArrayLike) -> Any:
        """The characteristic function ``E[exp(1j*t*X)]``."""
        return self._generating_function("cf", t)

    def mgf(self, t: ArrayLike) -> Any:
        """The moment generating function ``E[exp(t*X)]``, infinite outside its strip."""
        return self._generating_function("mgf", t)

    def horizon(self, t: ArrayLike) -> "norminvgauss_fast_frozen":
        """The law of the sum of `t` independent copies.

        Parameters
        ----------
        t : array_like
            Any real ``t > 0``; other elements give a distribution whose values are NaN.

        Returns
        -------
        frozen distribution

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> norminvgauss_fast(2, 1, scale=0.5).horizon(10)
        norminvgauss_fast(a=20.0, b=10.0, loc=0.0, scale=5.0)
        """
        return self._with_parameters(_parameters.at_horizon(t, *self._nig_parameters("horizon")))

    def esscher(self, h: ArrayLike) -> "norminvgauss_fast_frozen":
        """The exponentially tilted law, whose density is ``exp(h*x) * pdf(x) / mgf(h)``.

        Parameters
        ----------
        h : array_like
            With ``abs(b + h*scale) < a``; other elements give a distribution whose values are NaN.

        Returns
        -------
        frozen distribution
            It has ``b + h*scale`` in the place of ``b``, which is ``beta + h`` in the place of ``beta``.

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> norminvgauss_fast(2, 1, scale=0.5).esscher(-3)
        norminvgauss_fast(a=2.0, b=-0.5, loc=0.0, scale=0.5)
        """
        return self._with_parameters(_parameters.tilted(h, *self._nig_parameters("esscher")))

    def tabulate(self) -> Table:
        """The fastest form of this law, for many points. Its parameters must be scalars.

        Returns
        -------
        Table

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast(1.25, 0.5).tabulate().ppf(0.01):.6f}")
        -1.669067
        """
        return Table(cast(Any, self))  # which is annotated with the stub's version of this class

    def to_textbook(self) -> Textbook[Any]:
        """The parameters ``(alpha, beta, mu, delta)`` as a `Textbook`; NaN where they are invalid."""
        return _parameters.to_textbook(*self._nig_parameters("to_textbook"))

    def __repr__(self) -> str:
        shapes, loc, scale = self.dist._parse_args(*self.args, **self.kwds)
        names = [*(self.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
        values = (*shapes, loc, scale)
        shown = (np.array2string(np.asarray(v), separator=", ") if np.ndim(v) else str(v) for v in values)
        listed = ", ".join(f"{name}={value}" for name, value in zip(names, shown, strict=True))
        return f"{self.dist._title()}({listed})"

    def __copy__(self) -> Any:
        twin = storage.copy_of(self, type(self))
        twin.dist = copy.copy(self.dist)  # which holds the generator: setting one must not set the other
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Any:
        return storage.deep_copy_of(self, memo)

    def __reduce__(self) -> tuple[Any, ...]:
        state = self.__dict__.copy()
        state["args"] = tuple(map(without_labels, self.args))
        state["kwds"] = {name: without_labels(value) for name, value in self.kwds.items()}
        return copyreg.__newobj__, (type(self),), self.dist._without_numpy(state)  # type: ignore[attr-defined]

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "dist" in state:
            self.__dict__.update(state)
        else:  # from version 0.1.0, which freezes the distribution first
            self.random_state = state["random_state"]
