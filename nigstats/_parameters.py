"""Conversions between SciPy's parameters, the textbook's and the first four moments."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
SciPyParameters = tuple[Any, Any, Any, Any]  # a, b, loc, scale: each a float or an array


class Textbook(NamedTuple):
    """The parameters of the literature, and of `nigstats.special` and `nigstats.paper`.

    Attributes
    ----------
    alpha, beta : float or ndarray
        SciPy's ``a/scale`` and ``b/scale``.
    mu, delta : float or ndarray
        SciPy's ``loc`` and ``scale``.

    Examples
    --------
    >>> import nigstats
    >>> nigstats.norminvgauss_fast(3, 1, loc=0.1, scale=2).to_textbook()
    Textbook(alpha=1.5, beta=0.5, mu=0.1, delta=2.0)
    """

    alpha: Any
    beta: Any
    mu: Any
    delta: Any


Textbook.__module__ = "nigstats"  # for pickles


def as_floats(*values: ArrayLike) -> list[Floats]:
    """Float64 arrays; TypeError for what is not real numbers."""
    return [np.asarray(value).astype(np.float64, casting="same_kind", copy=False) for value in values]


def plain(values: Floats) -> Any:
    """A Python float for a scalar."""
    return float(values) if np.ndim(values) == 0 else values


def is_valid(a: Floats, b: Floats, loc: Floats, scale: Floats) -> NDArray[np.bool_]:
    valid: NDArray[np.bool_] = (np.abs(b) < a) & (a < np.inf) & (scale > 0) & ~np.isnan(loc)
    return valid


def gamma_of(a: Any, b: Any) -> Any:
    """sqrt(a^2 - b^2), without cancellation or overflow."""
    mantissa, exponent = np.frexp(a)
    b = np.ldexp(b, -exponent)
    return np.ldexp(np.sqrt((mantissa - b) * (mantissa + b)), exponent)


def kept_below(b: Floats, a: Floats) -> Floats:
    """b, where rounding has not made abs(b) reach a; else the nearest value that is allowed."""
    limit = np.nextafter(a, 0)
    return np.clip(b, -limit, limit)


def require(condition: Any, what: str, **values: Floats) -> None:
    """Raise a ValueError that names the condition and the first values that break it."""
    if not np.all(condition):
        holds, *arrays = np.broadcast_arrays(condition, *values.values())
        got = ", ".join(f"{name}={array[~holds][0]}" for name, array in zip(values, arrays, strict=True))
        raise ValueError(f"A NIG distribution needs {what}; got {got}.")


def require_finite(**values: Floats) -> None:
    for name, value in values.items():
        require(np.isfinite(value), f"a finite {name}", **{name: value})


def representable(a: Floats, b: Floats, loc: Floats, scale: Floats) -> SciPyParameters:
    b = kept_below(b, a)
    in_range = is_valid(a, b, loc, scale) & np.isfinite(loc) & np.isfinite(scale)
    require(in_range, "parameters within the range of doubles", a=a, loc=loc, scale=scale)
    return plain(a), plain(b), plain(loc), plain(scale)


@np.errstate(all="ignore")
def match_textbook(alpha: ArrayLike, beta: ArrayLike, mu: ArrayLike, delta: ArrayLike) -> SciPyParameters:
    alpha, beta, mu, delta = as_floats(alpha, beta, mu, delta)
    require_finite(alpha=alpha, beta=beta, mu=mu, delta=delta)
    require(alpha > 0, "alpha > 0", alpha=alpha)
    require(np.abs(beta) < alpha, "abs(beta) < alpha", alpha=alpha, beta=beta)
    require(delta > 0, "delta > 0", delta=delta)
    return representable(alpha * delta, beta * delta, mu.copy(), delta.copy())


@np.errstate(all="ignore")
def match_moments(mean: ArrayLike, var: ArrayLike, skew: ArrayLike, kurt: ArrayLike) -> SciPyParameters:
    """From skew = 3 rho/sqrt(gamma) and kurt = 3 (1 + 4 rho^2)/gamma, where rho = b/a."""
    mean, var, skew, kurt = as_floats(mean, var, skew, kurt)
    require_finite(mean=mean, var=var, skew=skew, kurt=kurt)
    require(var > 0, "a variance var > 0", var=var)
    slack = 3 * kurt - 5 * skew**2
    require(slack > 0, "an excess kurtosis kurt > 5/3 * skew**2", skew=skew, kurt=kurt)
    total = slack + skew**2
    gamma = 9 / total
    a = gamma * np.sqrt(total / slack)
    standard_mean = skew / np.sqrt(slack)
    scale = np.sqrt(var) * np.sqrt(gamma * (slack / total))
    return representable(a, gamma * standard_mean, mean - scale * standard_mean, scale)


@np.errstate(all="ignore")
def to_textbook(a: ArrayLike, b: ArrayLike, loc: ArrayLike, scale: ArrayLike) -> Textbook:
    a, b, loc, scale = as_floats(a, b, loc, scale)
    valid = is_valid(a, b, loc, scale)
    values = (a / scale, kept_below(b / scale, a / scale), loc, scale)
    return Textbook(*(plain(np.where(valid, value, np.nan)) for value in values))


@np.errstate(all="ignore")
def at_horizon(t: ArrayLike, a: ArrayLike, b: ArrayLike, loc: ArrayLike, scale: ArrayLike) -> SciPyParameters:
    """alpha and beta stay, while mu and delta grow with t."""
    t, a, b, loc, scale = as_floats(t, a, b, loc, scale)
    t = np.where(is_valid(a, b, loc, scale) & (t > 0) & (t < np.inf), t, np.nan)
    return plain(a * t), plain(kept_below(b * t, a * t)), plain(loc * t), plain(scale * t)
