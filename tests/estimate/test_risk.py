"""Quantiles and shortfalls with their standard errors."""

import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_equal
from returns import BOTH, CRISIS, YEAR
from scipy.stats import CensoredData

from nigstats import estimate
from nigstats import norminvgauss_fast as nig

ERRORS = ["quantile_error", "shortfall_error"]
CALM = BOTH.sp500[:250]  # its fit is at the inverse Gaussian limit


def derivatives(function, result, step=1e-6):
    """Central differences in SciPy's free parameters, one in each row."""
    parameters = np.array(result.parameters)
    a, b, _, scale = parameters
    steps = step * np.diag([a - abs(b), a - abs(b), scale, scale])
    free = [name not in result.fixed for name in ("a", "b", "loc", "scale")]
    return np.array(
        [(function(*parameters + h) - function(*parameters - h)) / (2 * h.sum()) for h in steps[free]]
    ), free


def measures(*parameters):
    return np.array([nig.ppf(0.01, *parameters), nig.expected_shortfall(0.01, *parameters)])


def test_rows_and_levels():
    fits = estimate(YEAR, window=200, step=25)
    frame = fits.risk(0.01)
    assert frame.columns.tolist() == ["quantile", "quantile_error", "shortfall", "shortfall_error"]
    pd.testing.assert_index_equal(frame.index, fits.to_frame().index)
    assert_equal(frame["quantile"].to_numpy(), fits.distribution.ppf(0.01).ravel())
    assert_equal(frame.shortfall.to_numpy(), fits.distribution.expected_shortfall(0.01).ravel())
    both = fits.risk([0.05, 0.01])
    pd.testing.assert_frame_equal(both.xs(0.01, level="q"), frame)
    pd.testing.assert_frame_equal(both.loc[YEAR.index[224]].loc["nasdaq"], fits[1, 1].risk([0.05, 0.01]))
    assert fits[1, 1].risk(0.01).index.tolist() == [0.01]
    assert fits[:0].risk(0.01).empty


@pytest.mark.parametrize("x", [CRISIS, CALM], ids=["inside", "limit"])
def test_the_upper_tail_mirrors_the_lower(x):
    upper = estimate(-x).risk(0.025, tail="upper")
    assert_allclose(upper * [-1, 1, -1, 1], estimate(x).risk(0.025), rtol=5e-3)


@pytest.mark.parametrize("fixed", [{}, {"fa": 1}, {"fb": 0}, {"floc": 0}, {"fscale": 0.01, "fb": 0}], ids=str)
@pytest.mark.parametrize(
    "x", [CRISIS, nig.rvs(0.02, 0.01, size=3000, random_state=0)], ids=["returns", "heavy"]
)
def test_errors_follow_from_the_covariance(x, fixed):
    result = estimate(x, **fixed)
    gradients, free = derivatives(measures, result)
    variances = np.diag(gradients.T @ result.covariance[free][:, free] @ gradients)
    assert_allclose(result.risk(0.01)[ERRORS].iloc[0], np.sqrt(variances), rtol=2e-3)


@pytest.mark.parametrize(
    ("x", "fixed"),
    [
        (CALM, {}),
        (-CALM, {}),
        (CALM, {"fb": 0}),
        (np.linspace(-1, 1, 50), {}),
        (np.linspace(-1, 1, 50), {"floc": 0.1}),
        (np.random.default_rng(0).wald(1, 1, 300), {}),
    ],
)
def test_errors_at_a_limit_follow_from_the_expected_information(x, fixed):
    result = estimate(x, **fixed)
    assert result.limit
    z = np.linspace(-7, 7, 281)
    points, weights = result.distribution.from_normal(z), np.exp(-(z**2) / 2)
    scores = derivatives(lambda *parameters: nig.logpdf(points, *parameters), result, 1e-4)[0]
    # Least squares, because the information in SciPy's parameters is too near to singular to invert.
    gradients = derivatives(measures, result, 1e-4)[0]
    solution = np.linalg.lstsq(scores * np.sqrt(len(x) * weights / weights.sum()), gradients, rcond=0)[0]
    assert_allclose(result.risk(0.01)[ERRORS].iloc[0], np.linalg.norm(solution, axis=0), rtol=0.02)


@pytest.mark.parametrize(
    "shapes", [(0.41, -0.045), (5, 2), (300, -299)], ids=["returns", "light", "near a limit"]
)
def test_errors_match_the_spread_of_estimates(shapes):
    """500 estimates know their own spread to 3%."""
    frame = estimate(nig.rvs(*shapes, size=(500, 1500), random_state=1), axis=1).risk(0.01)
    assert np.isfinite(frame).all(axis=None)
    assert_allclose(frame[ERRORS].mean(), frame[["quantile", "shortfall"]].std(), rtol=0.15)


@pytest.mark.parametrize("x", [CRISIS, CALM], ids=["inside", "limit"])
def test_errors_follow_units_and_weights(x):
    expected = estimate(x).risk(0.01)
    for factor in (1e-200, 100, 1e200):
        assert_allclose(estimate(factor * x).risk(0.01) / factor, expected, rtol=0.05)
    assert_allclose(estimate(x, weights=4).risk(0.01) * [1, 2, 1, 2], expected, rtol=5e-3)


def test_every_short_window_has_errors():
    fits = estimate(BOTH, window=20, step=5)
    assert {"normal", "inverse Gaussian", None} <= set(fits.limit.flat)
    errors = fits.risk([1e-6, 0.01, 0.5])[ERRORS]
    assert ((errors > 0) & (errors < 10)).all(axis=None)


def test_censoring_widens_the_errors_at_a_limit(monkeypatch):
    monkeypatch.setattr("nigstats._estimate.single._KEPT_POINTS", 1500)
    x = np.random.default_rng(0).wald(1, 5, 2000)
    exact = estimate(x).risk(0.01, "upper")[ERRORS]
    rounded = estimate(CensoredData(interval=np.column_stack([x - 1e-4, x + 1e-4])))
    censored = estimate(CensoredData.right_censored(np.minimum(x, 1), x > 1))
    assert rounded.limit and censored.limit
    assert_allclose(rounded.risk(0.01, "upper")[ERRORS], exact, rtol=0.2)
    assert (pickle.loads(pickle.dumps(censored)).risk(0.01, "upper")[ERRORS] > 1.3 * exact).all(axis=None)


def test_no_fit_gives_nan():
    frame = estimate(YEAR.assign(gold=np.nan), axis=0, nan_policy="propagate").risk(0.01)
    assert frame.isna().sum(axis=1).tolist() == [0, 0, 4]


@pytest.mark.parametrize("q", [0, 1, 99, np.nan, [], [[0.01]]], ids=str)
def test_bad_levels(q):
    with pytest.raises(ValueError, match="probability of the tail"):
        estimate(CALM).risk(q)


def test_a_bad_tail():
    with pytest.raises(ValueError, match="tail must be"):
        estimate(CALM).risk(0.01, "left")
