"""`Table`: one law, from polynomial pieces that are as accurate as the kernel and several times as fast."""

import math
from typing import TYPE_CHECKING, Any, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.stats import qmc

from .._kernel import build
from .._parameters import Floats, as_floats, as_numeric
from .._workers import PIECE_SIZE, run_pieces, split
from .hooks import changes
from .pieces import Pieces, make_pieces
from .sampling import as_generator

if TYPE_CHECKING:
    from . import norminvgauss_fast_frozen

Real: TypeAlias = float | np.floating[Any] | np.integer[Any]
Source: TypeAlias = int | np.integer[Any] | np.random.Generator | np.random.RandomState | qmc.QMCEngine | None

SHARES_PIECES_OF = {"sf": "cdf", "isf": "ppf"}
LEAST_UNIFORM = 2.0**-54  # stands for a uniform draw of 0, as the middle of the cell that this rounds


def is_plain(array: NDArray[Any]) -> bool:
    return array.dtype == np.float64 and array.flags.c_contiguous and array.flags.aligned


def can_write_directly(out: NDArray[Any], arguments: NDArray[Any]) -> bool:
    if not (is_plain(out) and out.flags.writeable and out.shape == arguments.shape):
        return False
    in_place = is_plain(arguments) and out.ctypes.data == arguments.ctypes.data
    return in_place or not np.may_share_memory(out, arguments)


class Table:
    """The fastest form of one law, for many points: what ``law.tabulate()`` returns.

    Its methods give what the law's do, with tails within 5e-15 of their size. Each builds its polynomial
    pieces at first use, in about a millisecond. A point beyond them, or in a piece that failed its check
    against the kernel, goes to the kernel, so a table is right for every law and every double.

    Each function takes ``out=``, an array to fill and return, which may be its argument. Large calls release
    the GIL and obey `set_workers`. A table pickles as its law alone.

    Parameters
    ----------
    law : norminvgauss_fast_frozen
        With scalar parameters. If another method or a subclass computes it, the table only passes calls on.

    Attributes
    ----------
    law : norminvgauss_fast_frozen

    Raises
    ------
    ValueError
        If a parameter is an array.

    Examples
    --------
    >>> from nigstats import norminvgauss_fast
    >>> table = norminvgauss_fast(1.25, 0.5).tabulate()
    >>> print(table.from_normal([-2, 0, 10]).round(4))
    [-1.305   0.3154 63.4613]
    """

    __module__ = "nigstats"

    def __init__(self, law: "norminvgauss_fast_frozen") -> None:
        frozen: Any = law
        if any(np.ndim(value) for value in (*frozen.args, *frozen.kwds.values())):
            raise ValueError(f"A table needs scalar parameters: make one for each law. Got {law!r}.")
        self._law = frozen
        self._parameters: tuple[float, float, float, float] | None = None
        if not changes(frozen.dist):
            a, b, loc, scale = map(float, as_floats(*frozen._parameters()))
            if abs(b) < a < math.inf and scale > 0 and not math.isnan(loc):
                self._parameters = a, b, loc, scale
        self._pieces: dict[str, Pieces] = {}

    @property
    def law(self) -> "norminvgauss_fast_frozen":
        """The frozen distribution that the table stands for."""
        law: norminvgauss_fast_frozen = self._law
        return law

    @overload
    def cdf(self, x: Real, out: None = None) -> np.float64: ...  # type: ignore[overload-overlap]
    @overload
    def cdf(self, x: ArrayLike, out: NDArray[Any] | None = None) -> Floats: ...
    def cdf(self, x: ArrayLike, out: NDArray[Any] | None = None) -> Any:
        """The lower tail ``P(X <= x)``."""
        return self._evaluate("cdf", x, out)

    @overload
    def sf(self, x: Real, out: None = None) -> np.float64: ...  # type: ignore[overload-overlap]
    @overload
    def sf(self, x: ArrayLike, out: NDArray[Any] | None = None) -> Floats: ...
    def sf(self, x: ArrayLike, out: NDArray[Any] | None = None) -> Any:
        """The upper tail ``P(X > x)``."""
        return self._evaluate("sf", x, out)

    @overload
    def ppf(self, q: Real, out: None = None) -> np.float64: ...  # type: ignore[overload-overlap]
    @overload
    def ppf(self, q: ArrayLike, out: NDArray[Any] | None = None) -> Floats: ...
    def ppf(self, q: ArrayLike, out: NDArray[Any] | None = None) -> Any:
        """The point whose lower tail is `q`."""
        return self._evaluate("ppf", q, out)

    @overload
    def isf(self, q: Real, out: None = None) -> np.float64: ...  # type: ignore[overload-overlap]
    @overload
    def isf(self, q: ArrayLike, out: NDArray[Any] | None = None) -> Floats: ...
    def isf(self, q: ArrayLike, out: NDArray[Any] | None = None) -> Any:
        """The point whose upper tail is `q`."""
        return self._evaluate("isf", q, out)

    @overload
    def from_normal(self, z: Real, out: None = None) -> np.float64: ...  # type: ignore[overload-overlap]
    @overload
    def from_normal(self, z: ArrayLike, out: NDArray[Any] | None = None) -> Floats: ...
    def from_normal(self, z: ArrayLike, out: NDArray[Any] | None = None) -> Any:
        """The point that has the tails of the standard normal score `z`."""
        return self._evaluate("from_normal", z, out)

    @overload
    def to_normal(self, x: Real, out: None = None) -> np.float64: ...  # type: ignore[overload-overlap]
    @overload
    def to_normal(self, x: ArrayLike, out: NDArray[Any] | None = None) -> Floats: ...
    def to_normal(self, x: ArrayLike, out: NDArray[Any] | None = None) -> Any:
        """The standard normal score that has the tails of `x`."""
        return self._evaluate("to_normal", x, out)

    @overload
    def rvs(self, size: None = None, random_state: Source = None) -> np.float64: ...
    @overload
    def rvs(self, size: int | tuple[int, ...], random_state: Source = None) -> Floats: ...
    def rvs(self, size: int | tuple[int, ...] | None = None, random_state: Source = None) -> Any:
        """Random variates by inversion: `ppf` of one uniform number each. They are not the law's own draws.

        A uniform double is a multiple of 2^-53, so the draws reach tails of about 1e-16 and no further.
        A uniform of exactly 0 counts as 2^-54, so every draw is finite.

        Parameters
        ----------
        size : int or tuple of int, optional
            By default one number.
        random_state : int, Generator, RandomState or scipy.stats.qmc.QMCEngine, optional
            By default the law's own. With an engine of dimension ``d > 1``, `size` counts points, and the
            result has a last axis of length ``d``.

        Returns
        -------
        float64 or ndarray

        Raises
        ------
        ValueError
            If the law's parameters are invalid.
        """
        if self._parameters is None and np.isnan(self._law.support()[0]):
            raise ValueError(
                f"Domain error in arguments: {self._law!r} needs abs(b) < a < inf and scale > 0."
            )
        shape = np.broadcast_shapes(() if size is None else size)
        if isinstance(random_state, qmc.QMCEngine):
            points = random_state.random(math.prod(shape))
            draws = points.reshape(shape if random_state.d == 1 else (*shape, random_state.d))
        else:
            generator = self._law.random_state if random_state is None else as_generator(random_state)
            draws = generator.random(shape)
        np.maximum(draws, LEAST_UNIFORM, out=draws)
        return self._evaluate("ppf", draws, draws)[()]

    def _evaluate(self, function: str, argument: ArrayLike, out: NDArray[Any] | None) -> Any:
        if out is not None and not isinstance(out, np.ndarray):
            raise TypeError(f"out must be a NumPy array, not {type(out).__name__}.")
        arguments = as_numeric(argument)
        if self._parameters is None or not np.can_cast(arguments.dtype, np.float64):
            results = getattr(self._law, function)(argument)
        elif out is not None and can_write_directly(out, arguments):
            self._look_up(function, self._parameters, arguments, np.asarray(out))
            return out
        else:
            results = np.empty(arguments.shape)
            self._look_up(function, self._parameters, arguments, results)
        if out is None:
            return results[()]
        np.copyto(out, results)
        return out

    def _look_up(
        self, function: str, parameters: tuple[float, float, float, float], arguments: Floats, results: Floats
    ) -> None:
        owner = SHARES_PIECES_OF.get(function, function)
        # Threads that race here build the same bits.
        pieces = self._pieces.get(owner) or self._pieces.setdefault(
            owner, make_pieces(owner, *parameters[:2])
        )

        def fill(index: Any) -> None:
            part = arguments[index]
            doubles = part if is_plain(part) else np.array(part, np.float64, order="C")
            build.look_up(function, pieces, parameters, doubles, results[index], True)

        if arguments.size <= PIECE_SIZE:
            fill(...)
        else:
            run_pieces(fill, split(arguments.shape))

    def __repr__(self) -> str:
        return f"{self._law!r}.tabulate()"

    def __reduce__(self) -> tuple[Any, ...]:
        return Table, (self._law,)
