"""``fit`` and ``_fitstart`` with SciPy's signatures, and the route that each call takes."""

import warnings
from typing import Any

import numpy as np
from scipy.optimize import fmin
from scipy.stats import CensoredData, rv_continuous

from .._parameters import match_moments
from .arguments import Given, Parameters, pop_fixed, pop_guesses
from .checks import (
    as_data,
    require_bounded_likelihood,
    require_censored_maximum,
    require_spread,
    within_doubles,
)
from .maximum import NOT_CONVERGED, maximise
from .rounding import to_doubles
from .sample import Sample, Vector
from .simplex import ChartSimplex, PlainSimplex
from .starts import first_start, moment_start

# Warnings point past `fit` below and the distribution's method, at the line that called that.
_CALLER = 3


def fit(dist: Any, data: Any, *shapes: float, **keywords: Any) -> tuple[Any, ...]:
    method = keywords.pop("method", "mle").lower()
    optimizer = keywords.pop("optimizer", None)
    if method not in ("mle", "mm"):
        raise ValueError(f"Method '{method}' not available; must be one of 'MLE' and 'MM'.")
    if isinstance(data, CensoredData) and method != "mle":
        raise ValueError('For censored data, the method must be "MLE".')
    censored = isinstance(data, CensoredData) and data.num_censored() > 0
    guesses = pop_guesses(shapes, keywords)
    as_written = pop_fixed(keywords)
    fixed = as_written.as_floats()
    values = _rough_values(data)
    sample = Sample.of(values)

    if method == "mle" and not censored and optimizer is None:
        return _as_result(maximise(sample, fixed, guesses, _CALLER).parameters, as_written)

    if censored:
        require_censored_maximum(data, fixed)
    else:
        require_spread(sample, fixed)
        if method == "mle":
            require_bounded_likelihood(sample, fixed)
    if method == "mm" and fixed.free == 4 and optimizer is None:
        mean, sd, skewness, kurtosis = sample.moments
        try:
            return _as_result(sample.in_data_units(match_moments(mean, sd * sd, skewness, kurtosis)), fixed)
        except ValueError:
            message = (
                f"No NIG distribution has the sample's skewness ({skewness:.4g}) and excess kurtosis "
                f"({kurtosis:.4g}): that needs kurtosis > 5/3 * skewness**2. Searching for the nearest."
            )
            warnings.warn(message, RuntimeWarning, stacklevel=_CALLER)
            optimizer = fmin

    with within_doubles():
        given = fixed.with_guesses(guesses)
        start = (moment_start if method == "mm" else first_start)(sample, sample.standardised(given))
        a, b, loc, scale = to_doubles(sample, start, given)
    if optimizer is None:
        optimizer = ChartSimplex(sample, fixed, start) if censored else PlainSimplex()
    options = {"loc": loc, "scale": scale, "method": method, "optimizer": optimizer, **fixed.as_keywords()}
    result = rv_continuous.fit(dist, data if censored else values, a, b, **options)
    if isinstance(optimizer, ChartSimplex | PlainSimplex) and not optimizer.converged:
        warnings.warn(NOT_CONVERGED, RuntimeWarning, stacklevel=_CALLER)
    return _as_result(result, as_written)


def fit_start(data: Any) -> Parameters:
    sample = Sample.of(_rough_values(data))
    with within_doubles():
        return to_doubles(sample, first_start(sample, Given()), Given())


def _rough_values(data: Any) -> Vector:
    """The data, with the finite end or the middle of each censored observation in its place."""
    return as_data(data._uncensor() if isinstance(data, CensoredData) else data)


def _as_result(parameters: Parameters, fixed: Given) -> tuple[Any, ...]:
    a, b, loc, scale = map(np.float64, parameters)
    return fixed.laid_over((a, b, loc, scale))
