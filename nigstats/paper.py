"""The cdf by the series, expansions and quadratures of Navas-Palencia's paper.

G. Navas-Palencia, "On the computation of the cumulative distribution function of the Normal Inverse
Gaussian distribution", arXiv:2502.16015 (2025).

Everything here takes the paper's parameters ``(alpha, beta, mu, delta)``. SciPy's are
``a = alpha*delta``, ``b = beta*delta``, ``loc = mu`` and ``scale = delta``. These methods share no code
with `nigstats.special`, which is faster and more accurate: use them to study the paper, or for a second
opinion.

``METHODS`` holds the names that ``method=`` accepts. Those that begin with ``symmetric_`` need
``beta == 0``, those that begin with ``central_`` need ``x == mu``, and ``sine_transform`` needs ``x != mu``.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from nigstats._kernel.paper import METHOD_CODES as _CODES
from nigstats._kernel.paper import compiled as _compiled

__all__ = ["METHODS", "Evaluation", "cdf", "evaluate", "sf"]

#: The names that the argument ``method`` accepts.
METHODS: tuple[str, ...] = tuple(sorted(_CODES, key=_CODES.__getitem__))
_NAMES_BY_CODE = np.array(["", *METHODS])


class _Fields(NamedTuple):
    value: Any
    method: Any
    terms: Any
    error: Any


class Evaluation(_Fields):
    """The result of `evaluate`.

    It is the named tuple ``(value, method, terms, error)``, with the further attribute `first_term`.
    Each of these has the broadcast shape of the arguments.

    Attributes
    ----------
    value : float or ndarray
        The probability.
    method : str or ndarray
        The entry of `METHODS` that gave it. Empty where none was needed: for invalid input, for
        infinite ``x``, and for the algorithms' 1/2 at the centre of a symmetric distribution.
    terms : int or ndarray
        Terms and quadrature nodes spent, including those of a series that was then abandoned.
    error : float or ndarray
        Estimated relative error, from truncation and rounding. It tends to be too high. Below the
        smallest normal double it is relative to that number. ``inf`` where the method gave up, and NaN
        for invalid input.
    first_term : str or ndarray
        A Hermite series starts from the cdf at ``beta = 0`` or at ``x = mu``: this is the entry of
        `METHODS` that gave that cdf, and is empty for other methods. Under the algorithms it is always a
        series. A Hermite series asked for by name takes ``"mixture_quadrature"`` if no series is accurate.
    """

    first_term: Any = None  # in a tuple that `evaluate` did not make

    def __repr__(self) -> str:
        return f"{super().__repr__()[:-1]}, first_term={self.first_term!r})"


def cdf(
    x: ArrayLike,
    alpha: ArrayLike,
    beta: ArrayLike,
    mu: ArrayLike,
    delta: ArrayLike,
    method: str | None = None,
) -> Any:
    """Cumulative distribution function, in the paper's parameters.

    Parameters
    ----------
    x : array_like
        The points, which may be infinite.
    alpha, beta, mu, delta : array_like
        Tail steepness, asymmetry, location and scale, with ``abs(beta) < alpha`` and ``delta > 0``.
        All five arguments broadcast.
    method : str, optional
        One of `METHODS`. By default the paper's Algorithms 1-3 choose, and quadrature replaces a series
        whose estimated relative error is above 5e-13.

    Returns
    -------
    float or ndarray
        NaN for invalid parameters, and where a named method does not apply or has no correct digit.
        A named method may have few digits; see `evaluate`. The default algorithms lose digits, and
        finally give NaN, only near the mean and where ``alpha*hypot(delta, x - mu) > 1e30``.

    Raises
    ------
    ValueError
        If `method` is unknown.

    Examples
    --------
    >>> from nigstats import paper
    >>> print(f"{paper.cdf(1, alpha=2, beta=0.5, mu=0.25, delta=1.5):.12f}")
    0.689415786872

    This series needs ``abs(x - mu) < delta``:

    >>> paper.cdf([1, 9], 2, 0, 0.25, 1.5, method="symmetric_alternating")
    array([0.82483474,        nan])
    """
    return _run((x, alpha, beta, mu, delta), method, upper=False)[0]


def sf(
    x: ArrayLike,
    alpha: ArrayLike,
    beta: ArrayLike,
    mu: ArrayLike,
    delta: ArrayLike,
    method: str | None = None,
) -> Any:
    """Survival function, in the paper's parameters.

    It is ``cdf(-x, alpha, -beta, -mu, delta)``, and so keeps its relative accuracy in the right tail.

    Parameters
    ----------
    x, alpha, beta, mu, delta : array_like
    method : str, optional
        As for `cdf`.

    Returns
    -------
    float or ndarray

    Examples
    --------
    >>> from nigstats import paper
    >>> print(f"{paper.sf(100, alpha=1, beta=0, mu=0, delta=1):.11e}")
    3.96985685628e-47
    """
    return _run((x, alpha, beta, mu, delta), method, upper=True)[0]


def evaluate(
    x: ArrayLike,
    alpha: ArrayLike,
    beta: ArrayLike,
    mu: ArrayLike,
    delta: ArrayLike,
    method: str | None = None,
    *,
    upper: bool = False,
) -> Evaluation:
    """The cdf, in the paper's parameters, with the method, work and error behind each value.

    Parameters
    ----------
    x, alpha, beta, mu, delta : array_like
    method : str, optional
        As for `cdf`.
    upper : bool, optional
        Evaluate the survival function instead.

    Returns
    -------
    Evaluation
        The named tuple ``(value, method, terms, error)``, with the further attribute ``first_term``.

    Examples
    --------
    >>> from nigstats import paper
    >>> result = paper.evaluate([0.5, -20], alpha=2, beta=1.25, mu=0, delta=3)
    >>> result.method.tolist()
    ['hermite_small_x', 'mixture_quadrature']
    >>> result.first_term.tolist()
    ['central_positive', '']
    >>> result.error < 5e-13
    array([ True,  True])
    """
    value, code, terms, error, first_code = _run((x, alpha, beta, mu, delta), method, upper)
    result = Evaluation(value, _NAMES_BY_CODE[code], terms, error)
    result.first_term = _NAMES_BY_CODE[first_code]
    return result


def _run(point: tuple[ArrayLike, ...], method: str | None, upper: bool) -> Any:
    loop = _compiled()
    if method is not None and not (isinstance(method, str) and method in METHODS):
        raise ValueError(f"unknown method {method!r}; use None or one of: {', '.join(METHODS)}")
    code = 0 if method is None else _CODES[method]
    with np.errstate(all="ignore"):  # a long double may overflow
        doubles = [np.asarray(part).astype(np.float64, casting="same_kind", copy=False) for part in point]
    return loop.evaluate(*doubles, np.intc(code), np.intc(bool(upper)), order="C")
