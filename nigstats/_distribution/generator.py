"""`norminvgauss_fast`: SciPy's methods, and those that SciPy lacks."""

import copyreg
import functools
import inspect
import operator
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import rv_continuous

from . import derived, extras, storage
from .frozen import Tail, norminvgauss_fast_frozen
from .hooks import Hooks, ScipyNIG, note_as_defined, plain_attribute, users_changes
from .overrides import Overrides, freeze, parse
from .paper_method import PaperMethod
from .random_variables import EntropyHook

NAME = "norminvgauss_fast"
DERIVABLE = frozenset(derived.SOURCES)


class norminvgauss_fast_gen(Overrides, ScipyNIG):
    """A normal inverse Gaussian random variable: `scipy.stats.norminvgauss`, fast and accurate.

    It takes SciPy's parameters: the shapes ``a`` and ``b``, with ``abs(b) < a``, and ``loc`` and
    ``scale``. The textbook's are ``alpha = a/scale``, ``beta = b/scale``, ``mu = loc``, ``delta = scale``.

    It has all the methods of `scipy.stats.rv_continuous`, and also `expected_shortfall`, `partial_mean`,
    `from_normal`, `to_normal`, `ilogcdf`, `ilogsf`, `mode`, `cf`, `mgf` and `with_method`. Calling it gives
    a `norminvgauss_fast_frozen`. Invalid parameters give NaN for their elements.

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

    def __getattribute__(self, name: str) -> Any:
        # In a subclass, `self._cdf` is the cdf of the subclass's law, while `super()._cdf` stays NIG's.
        if name not in DERIVABLE:
            return plain_attribute(self, name)
        hook = derived.hook_for(self, name) or plain_attribute(self, name)
        return EntropyHook(self, hook) if name == "_entropy" else hook

    def _construct_argparser(self, meths_to_inspect: Any, *args: Any, **kwds: Any) -> None:
        """SciPy reads the names of the shapes off `_pdf` and `_cdf`, which may both be derived."""
        own = [getattr(self, name) for name in users_changes(self) & {*derived.DENSITY, *derived.ANY_TAIL}]
        named = [hook for hook in own if not inspect.getfullargspec(hook).varargs]
        super()._construct_argparser(named or [Hooks()._pdf], *args, **kwds)

    def freeze(self, *args: ArrayLike, **kwds: ArrayLike) -> norminvgauss_fast_frozen:
        """The distribution with SciPy's parameters ``(a, b, loc=0, scale=1)`` fixed."""
        frozen: norminvgauss_fast_frozen = freeze(self, norminvgauss_fast_frozen, args, kwds)
        return frozen

    def support(self, *args: ArrayLike, **kwds: ArrayLike) -> Any:
        """The ends of the support, for SciPy's parameters ``(a, b, loc=0, scale=1)``."""
        shapes, loc, scale = parse(self._parse_args, args, kwds)
        return super().support(*shapes, loc, scale)

    def with_method(self, method: Literal["default", "contour", "paper"]) -> "norminvgauss_fast_gen":
        """The same distribution, with its tails and quantiles computed another way.

        Parameters
        ----------
        method : {"default", "contour", "paper"}
            The default kernel, under either of its names, or the paper's Algorithms 1-3 as in
            `nigstats.paper`.

        Returns
        -------
        norminvgauss_fast_gen
            A copy, with the subclass, settings, attributes and generator of this one.

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.with_method('paper').sf(18, 1, 0):.10g}")
        1.985159871e-10
        """
        if method not in ("default", "contour", "paper"):
            raise ValueError(f"Unknown method {method!r}; choose from 'default', 'contour', 'paper'.")
        cls = vars(type(self)).get("_default_class", type(self))
        if not issubclass(cls, PaperMethod):
            cls = paper_class(cls) if method == "paper" else cls
        elif method != "paper":
            raise NotImplementedError(f"{cls.__name__} is derived from the paper's method, and has no other.")
        twin: norminvgauss_fast_gen = storage.copy_of(self, cls)
        storage.rebind(twin, self)
        return twin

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
        return extras.expected_shortfall(self, q, (a, b, loc, scale), tail)

    def partial_mean(
        self,
        x: ArrayLike,
        a: ArrayLike,
        b: ArrayLike,
        loc: ArrayLike = 0,
        scale: ArrayLike = 1,
        tail: Tail = "lower",
    ) -> Any:
        """The integral of ``t * pdf(t)`` up to `x`, or from `x` on.

        The stop-loss premium ``E[max(X - x, 0)]`` is ``partial_mean(x, tail="upper") - x * sf(x)``.

        Parameters
        ----------
        x : array_like
            The integral's finite end.
        a, b, loc, scale : array_like
            SciPy's parameters.
        tail : {"lower", "upper"}
            Whether to integrate up to `x`, or from it.

        Returns
        -------
        float64 or ndarray

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.partial_mean(1, 1.25, 0.5, tail='upper'):.6f}")
        0.413843
        """
        return extras.partial_mean(self, x, (a, b, loc, scale), tail)

    def from_normal(
        self, z: ArrayLike, a: ArrayLike, b: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1
    ) -> Any:
        """The point that has the tails of the standard normal score `z`: ``ppf(ndtr(z))``, for any `z`.

        Parameters
        ----------
        z : array_like
            Standard normal scores.
        a, b, loc, scale : array_like
            SciPy's parameters.

        Returns
        -------
        float64 or ndarray

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.from_normal(10, 1.25, 0.5):.6f}")
        63.461256
        """
        return extras.far_quantile(self, "from_normal", z, (a, b, loc, scale))

    def to_normal(
        self, x: ArrayLike, a: ArrayLike, b: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1
    ) -> Any:
        """The standard normal score that has the tails of `x`: ``ndtri(cdf(x))``, for any `x`.

        Parameters
        ----------
        x : array_like
            Points.
        a, b, loc, scale : array_like
            SciPy's parameters.

        Returns
        -------
        float64 or ndarray

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.to_normal(1000, 1.25, 0.5):.6f}")
        38.862793
        """
        return extras.to_normal(self, x, (a, b, loc, scale))

    def ilogcdf(
        self, log_q: ArrayLike, a: ArrayLike, b: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1
    ) -> Any:
        """The inverse of `logcdf`: a quantile from the logarithm of its lower tail.

        Parameters
        ----------
        log_q : array_like
            Log probabilities, at most 0.
        a, b, loc, scale : array_like
            SciPy's parameters.

        Returns
        -------
        float64 or ndarray

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.ilogcdf(-1000, 1.25, 0.5):.6f}")
        -565.868018
        """
        return extras.far_quantile(self, "ilogcdf", log_q, (a, b, loc, scale))

    def ilogsf(
        self, log_q: ArrayLike, a: ArrayLike, b: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1
    ) -> Any:
        """The inverse of `logsf`: a quantile from the logarithm of its upper tail.

        Parameters
        ----------
        log_q : array_like
            Log probabilities, at most 0.
        a, b, loc, scale : array_like
            SciPy's parameters.

        Returns
        -------
        float64 or ndarray

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> print(f"{norminvgauss_fast.ilogsf(-1000, 1.25, 0.5):.6f}")
        1319.795136
        """
        return extras.far_quantile(self, "ilogsf", log_q, (a, b, loc, scale))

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
        return extras.mode(self, a, b, loc, scale)

    def cf(self, t: ArrayLike, a: ArrayLike, b: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The characteristic function ``E[exp(1j*t*X)]``.

        Parameters
        ----------
        t : array_like
            Real or complex. It exists where ``abs(b - t.imag*scale) <= a``, and is on the branch that is
            continuous there. Elsewhere it is NaN, or infinite on the imaginary axis.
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
        return extras.generating_function(self, "cf", t, a, b, loc, scale)

    def mgf(self, t: ArrayLike, a: ArrayLike, b: ArrayLike, loc: ArrayLike = 0, scale: ArrayLike = 1) -> Any:
        """The moment generating function ``E[exp(t*X)]``.

        Parameters
        ----------
        t : array_like
            Real or complex. It exists where ``abs(b + t.real*scale) <= a``, and is on the branch that is
            continuous there. Elsewhere it is infinite for real `t`, and NaN off the real axis.
        a, b, loc, scale : array_like
            SciPy's parameters.

        Returns
        -------
        float64, complex128 or ndarray
            Complex if `t` is.

        Examples
        --------
        >>> from nigstats import norminvgauss_fast
        >>> norminvgauss_fast.mgf([0, 3, 6], 5, 0)
        array([1.        , 2.71828183,        inf])
        """
        return extras.generating_function(self, "mgf", t, a, b, loc, scale)

    def _title(self) -> str:
        cls = vars(type(self)).get("_default_class", type(self))
        title = NAME if cls is norminvgauss_fast_gen else cls.__name__
        return title if cls is type(self) else f"{title}.with_method('paper')"

    def __repr__(self) -> str:
        return f"<{self._title()}({self.shapes + ', ' if self.shapes else ''}loc=0, scale=1)>"

    def __copy__(self) -> Any:
        twin = storage.copy_of(self, type(self))
        storage.rebind(twin, self)
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Any:
        return storage.deep_copy_of(self, memo)

    def __reduce__(self) -> tuple[Any, ...]:
        if "_default_class" in vars(type(self)):
            return operator.methodcaller("with_method", "paper"), (self.with_method("default"),)
        state = self._without_numpy(self.__getstate__())
        return copyreg.__newobj__, (type(self),), state  # type: ignore[attr-defined]

    def __getstate__(self) -> dict[str, Any]:
        """The attributes, less those that SciPy's constructor makes anew in its own release's way."""
        state: dict[str, Any] = super().__getstate__()
        del state["_parse_arg_template"], state["_stats_has_moments"]
        if state.get("__doc__") == norminvgauss_fast.__doc__:
            state.pop("__doc__", None)
        state["_random_state"] = storage.unless_global(self._random_state)
        state["_ctor_param"] = self._ctor_param | {"seed": storage.unless_global(self._ctor_param["seed"])}
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_ctor_param" not in state:  # from version 0.1.0, which calls the constructor first
            state = state["settings"] | {"_random_state": state["random_state"]}
        else:
            self.__dict__.update(state)  # a subclass's hooks may need its attributes
            self.__dict__.pop("__doc__", None)
            rv_continuous.__init__(self, momtype=state["moment_type"], name=NAME, shapes=state["shapes"])
            if "__doc__" in self.__dict__:
                self.__doc__ = norminvgauss_fast.__doc__
        self.__dict__.update(state)
        self.random_state = state["_random_state"]
        if isinstance(state["badvalue"], float) and np.isnan(state["badvalue"]):
            self.badvalue = np.nan  # the very object, for `is_untouched`

    @staticmethod
    def _without_numpy(state: Any) -> Any:
        return storage.without_numpy(state, norminvgauss_fast_gen)

    _restore = staticmethod(storage.restore)  # pickles call it by this name


class PaperGen(PaperMethod, norminvgauss_fast_gen):
    """`norminvgauss_fast`, by the paper's Algorithms 1-3."""

    _default_class = norminvgauss_fast_gen


@functools.cache
def paper_class(cls: type) -> type:
    """The class with the paper's hooks in the place of the default ones: beneath a subclass's own."""
    if cls is norminvgauss_fast_gen:
        return PaperGen
    return type(cls.__name__, (cls, PaperGen), {"_default_class": cls, "__module__": cls.__module__})


norminvgauss_fast = norminvgauss_fast_gen(name=NAME)
note_as_defined(norminvgauss_fast_gen, norminvgauss_fast)
