"""`norminvgauss_fast` and its frozen form: SciPy's methods, and those that SciPy lacks."""

import operator
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .. import _parameters, _workers
from .._kernel import build
from .._parameters import Floats, Textbook, as_floats
from . import transforms
from .overrides import Overrides, ScipyFrozen, ScipyNIG, copy_of, freeze
from .paper_method import PaperMethod

Tail = Literal["lower", "upper"]

NAME = "norminvgauss_fast"
SHORTFALLS = {
    tail: build.make_ufunc(f"{tail}_shortfall", standardised=True, name="expected_shortfall")
    for tail in ("lower", "upper")
}
MODE = build.make_ufunc("mode", standardised=True, name="mode")


def own_random_state(dist: Any) -> Any:
    """What a pickle keeps: NumPy's global generator belongs to the process, and is left out."""
    return None if dist.random_state is np.random.mtrand._rand else dist.random_state


class norminvgauss_fast_gen(Overrides, ScipyNIG):
    """A normal inverse Gaussian random variable: `scipy.stats.norminvgauss`, fast and accurate.

    It takes SciPy's parameters: the shapes ``a`` and ``b``, with ``abs(b) < a``, and ``loc`` and
    ``scale``. The textbook's are ``alpha = a/scale``, ``beta = b/scale``, ``mu = loc``, ``delta = scale``.

    It has all the methods of `scipy.stats.rv_continuous`, and also `expected_shortfall`, `mode`, `cf`,
    `mgf` and `with_method`. Calling it gives a frozen distribution, which adds `horizon` and
    `to_textbook`. Invalid parameters give NaN for their elements.

    See Also
    --------
    from_textbook, from_moments, estimate

    Notes
    -----
    With ``gamma = sqrt(a**2 - b**2)`` and ``omega = sqrt(1 + x**2)``, the standardised density is
    ``a K1(a omega) exp(gamma + b x) / (pi omega)``.

    References
    ----------
    .. [1] G. Navas-Palencia, "On the computation of the cumulative distribution function of the Normal
           Inverse Gaussian distribution", arXiv:2502.16015, 2025.

    Examples
    --------
    >>> from nigstats import norminvgauss_fast
    >>> print(f"{norminvgauss_fast.sf(100, 1, 0):.12g}")
    3.96985685628e-47
    >>> print(f"{norminvgauss_fast(30, 0).ppf(0.01):.12g}")
    -0.42885955763
    """

    __module__ = "nigstats"  # for pickles

    def freeze(self, *args: ArrayLike, **kwds: ArrayLike) -> "norminvgauss_fast_frozen":
        frozen: norminvgauss_fast_frozen = freeze(self, norminvgauss_fast_frozen, args, kwds)
        return frozen

    def with_method(self, method: Literal["default", "paper", "contour"]) -> "norminvgauss_fast_gen":
        """The same distribution, with its cdf and sf computed another way.

        Parameters
        ----------
        method : {"contour", "paper"}
            The default kernel, or the paper's Algorithms 1-3 as in `nigstats.paper`.

        Returns
        -------
        norminvgauss_fast_gen

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.with_method('paper').sf(18, 1, 0):.10g}")
        1.985159871e-10
        """
        classes = {"default": norminvgauss_fast_gen, "contour": norminvgauss_fast_gen, "paper": PaperGen}
        if method not in classes:
            raise ValueError(f"Unknown method {method!r}; choose from {', '.join(map(repr, classes))}.")
        copy: norminvgauss_fast_gen = copy_of(self, classes[method])
        return copy

    def expected_shortfall(
        self,
        q: ArrayLike,
        a: ArrayLike,
        b: ArrayLike,
        loc: ArrayLike = 0,
        scale: ArrayLike = 1,
        tail: Tail = "lower",
    ) -> Any:
        """The mean of the tail that has probability `q`, without a change of sign.

        Parameters
        ----------
        q : array_like
            The tail's probability. 1 gives the mean, and 0 an infinity.
        a, b, loc, scale : array_like
            SciPy's parameters.
        tail : {"lower", "upper"}
            ``E[X | X <= ppf(q)]`` or ``E[X | X >= isf(q)]``.

        Returns
        -------
        float64 or ndarray

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.expected_shortfall(0.025, 1.25, 0.5):.6f}")
        -1.710515
        """
        if tail not in SHORTFALLS:
            raise ValueError(f"tail must be 'lower' or 'upper'; got {tail!r}")
        return _workers.apply(SHORTFALLS[tail], *as_floats(q, a, b, loc, scale))

    def mode(self, a: ArrayLike, b: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The position of the density's peak.

        Parameters
        ----------
        a, b, loc, scale : array_like
            SciPy's parameters.

        Returns
        -------
        float64 or ndarray

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.mode(1.25, 0.5):.6f}")
        0.175134
        """
        return _workers.apply(MODE, *as_floats(0.5, a, b, loc, scale))

    def cf(self, t: ArrayLike, a: ArrayLike, b: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The characteristic function ``E[exp(1j*t*X)]``.

        Parameters
        ----------
        t : array_like
            Real arguments.
        a, b, loc, scale : array_like
            SciPy's parameters.

        Returns
        -------
        complex128 or ndarray

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.cf(4, 3, 0):.6f}")
        0.135335+0.000000j
        """
        return transforms.generating_function(t, a, b, loc, scale, times_i=True)

    def mgf(self, t: ArrayLike, a: ArrayLike, b: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The moment generating function ``E[exp(t*X)]``, infinite where ``abs(b + t*scale) > a``.

        Parameters
        ----------
        t : array_like
            Real arguments.
        a, b, loc, scale : array_like
            SciPy's parameters.

        Returns
        -------
        float64 or ndarray

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> norminvgauss_fast.mgf([0, 3, 6], 5, 0)
        array([1.        , 2.71828183,        inf])
        """
        return transforms.generating_function(t, a, b, loc, scale, times_i=False)

    def __reduce__(self) -> tuple[Any, ...]:
        settings = {name: getattr(self, name) for name in ("name", "badvalue", "a", "b")}
        return type(self), (), {"settings": settings, "random_state": own_random_state(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state["settings"])
        self.random_state = state["random_state"]


class PaperGen(PaperMethod, norminvgauss_fast_gen):
    """`norminvgauss_fast`, by the paper's Algorithms 1-3."""

    def __reduce__(self) -> tuple[Any, ...]:
        return operator.methodcaller("with_method", "paper"), (self.with_method("contour"),)


class norminvgauss_fast_frozen(ScipyFrozen):
    """`norminvgauss_fast` with its parameters fixed: what calling it returns.

    Examples
    --------
    >>> import nigstats
    >>> isinstance(nigstats.norminvgauss_fast(2, 1), nigstats.norminvgauss_fast_frozen)
    True
    """

    __module__ = "nigstats"
    dist: norminvgauss_fast_gen

    def _parameters(self) -> tuple[Floats, Floats, Floats, Floats]:
        (a, b), loc, scale = self.dist._parse_args(*self.args, **self.kwds)
        return a, b, loc, scale

    def expected_shortfall(self, q: ArrayLike, tail: Tail = "lower") -> Any:
        """The mean of the tail that has probability `q`; see `norminvgauss_fast.expected_shortfall`."""
        return self.dist.expected_shortfall(q, *self._parameters(), tail=tail)

    def mode(self) -> Any:
        """The position of the density's peak."""
        return self.dist.mode(*self._parameters())

    def cf(self, t: ArrayLike) -> Any:
        """The characteristic function ``E[exp(1j*t*X)]``."""
        return self.dist.cf(t, *self._parameters())

    def mgf(self, t: ArrayLike) -> Any:
        """The moment generating function ``E[exp(t*X)]``, infinite outside its strip."""
        return self.dist.mgf(t, *self._parameters())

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
        return self.dist.freeze(*_parameters.at_horizon(t, *self._parameters()))

    def esscher(self, h: ArrayLike) -> "norminvgauss_fast_frozen":
        """The exponentially tilted law, whose density is ``exp(h*x) * pdf(x) / mgf(h)``."""
        return self.dist.freeze(*_parameters.tilted(h, *self._parameters()))

    def to_textbook(self) -> Textbook:
        """The parameters ``(alpha, beta, mu, delta)`` as a `Textbook`; NaN where they are invalid."""
        return _parameters.to_textbook(*self._parameters())

    def __repr__(self) -> str:
        a, b, loc, scale = self._parameters()
        method = ".with_method('paper')" if isinstance(self.dist, PaperGen) else ""
        return f"{NAME}{method}(a={a}, b={b}, loc={loc}, scale={scale})"

    def __reduce__(self) -> tuple[Any, ...]:
        args = [as_plain(value) for value in self.args]
        kwds = {name: as_plain(value) for name, value in self.kwds.items()}
        state = {"random_state": own_random_state(self)}
        return operator.methodcaller("freeze", *args, **kwds), (self.dist,), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.random_state = state["random_state"]


def as_plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


norminvgauss_fast = norminvgauss_fast_gen(name=NAME)


def from_textbook(
    alpha: ArrayLike, beta: ArrayLike, mu: ArrayLike = 0, delta: ArrayLike = 1
) -> norminvgauss_fast_frozen:
    """The frozen distribution that has the textbook's parameters.

    Parameters
    ----------
    alpha, beta : array_like
        Tail heaviness and asymmetry, ``abs(beta) < alpha``.
    mu, delta : array_like
        Location and scale, ``delta > 0``.

    Returns
    -------
    frozen distribution
        ``norminvgauss_fast(alpha*delta, beta*delta, mu, delta)``.

    Raises
    ------
    ValueError
        If a condition is broken, or a parameter is not finite.

    Examples
    --------
    >>> import nigstats
    >>> nigstats.from_textbook(alpha=2, beta=0.5, mu=0.25, delta=1.5)
    norminvgauss_fast(a=3.0, b=0.75, loc=0.25, scale=1.5)
    """
    return norminvgauss_fast.freeze(*_parameters.match_textbook(alpha, beta, mu, delta))


def from_moments(
    mean: ArrayLike, var: ArrayLike, skew: ArrayLike, kurt: ArrayLike
) -> norminvgauss_fast_frozen:
    """The frozen distribution that has these moments.

    Parameters
    ----------
    mean, var, skew : array_like
        Mean, variance and skewness.
    kurt : array_like
        Excess kurtosis, as in SciPy: 0 for the normal distribution.

    Returns
    -------
    frozen distribution

    Raises
    ------
    ValueError
        Unless all are finite, ``var > 0`` and ``kurt > 5/3 * skew**2``.

    Examples
    --------
    >>> import nigstats
    >>> nigstats.from_moments(mean=0, var=4, skew=0, kurt=3)
    norminvgauss_fast(a=1.0, b=0.0, loc=0.0, scale=2.0)
    """
    return norminvgauss_fast.freeze(*_parameters.match_moments(mean, var, skew, kurt))
