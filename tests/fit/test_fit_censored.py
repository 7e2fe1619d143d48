"""Censored and rounded data, against a simplex search on the distribution's own tails."""

import numpy as np
import pytest
from market import VIX
from multistart import inverse_information, log_likelihood
from numpy.testing import assert_allclose, assert_equal
from scipy import optimize, stats
from scipy.stats import CensoredData

from nigstats import estimate
from nigstats import norminvgauss_fast as nig

DRAWS = nig.rvs(1, 0.4, size=200, random_state=4)
BINS = np.floor(2 * DRAWS) / 2
STOPS = np.linspace(0, 4, 200)
ENDS = {
    "right": (np.minimum(DRAWS, 1.5), np.where(DRAWS > 1.5, np.inf, DRAWS)),
    "left": (np.where(DRAWS < -0.7, -np.inf, DRAWS), np.maximum(DRAWS, -0.7)),
    "bins": (BINS, BINS + 0.5),
    "each its own stop": (np.minimum(DRAWS, STOPS), np.where(DRAWS > STOPS, np.inf, DRAWS)),
    "nested": (BINS, BINS + np.resize([0.5, 1, 2], 200)),
    "all different": (DRAWS - 0.1, DRAWS + np.linspace(0, 0.3, 200)),
}


def censored(lower, upper):
    return CensoredData(interval=np.column_stack([lower, upper]))


def censored_log_likelihood(parameters, lower, upper):
    if not (abs(parameters[1]) < parameters[0] and parameters[3] > 0):
        return -np.inf
    exact = lower == upper
    masses = nig.sf(lower[~exact], *parameters) - nig.sf(upper[~exact], *parameters)
    return log_likelihood(lower[exact], parameters) + np.log(masses).sum()


@pytest.mark.parametrize("kind", ENDS)
@pytest.mark.parametrize("fixed", [{}, {"fb": 0.4}, {"fscale": 1}], ids=str)
def test_maximum_and_standard_errors(kind, fixed):
    def function(parameters):
        return censored_log_likelihood(parameters, *ENDS[kind])

    result = estimate(censored(*ENDS[kind]), **fixed)
    assert result.parameters == nig.fit(censored(*ENDS[kind]), **fixed)
    assert (result.observations, result.limit, result.converged) == (200, None, True)
    assert result.log_likelihood == pytest.approx(function(result.parameters), abs=1e-9, rel=0)
    truth, free = np.array([1, 0.4, 0, 1]), np.eye(4)[np.flatnonzero(result.standard_errors)]
    best = optimize.minimize(
        lambda d: -function(truth + d @ free), np.full(len(free), 0.1), method="Nelder-Mead"
    )
    assert result.log_likelihood > -best.fun - 1e-7
    expected = inverse_information(function, result.parameters, result.standard_errors)
    assert_allclose(result.covariance, expected, rtol=5e-3, atol=1e-5)


def test_other_units_with_a_fixed_shape():
    def fit(x):
        return nig.fit(CensoredData.right_censored(x, DRAWS > 1.5), fb=3)

    x = np.minimum(DRAWS, 1.5)
    a, b, loc, scale = fit(1e6 + x / 100)
    assert_allclose((a, b, (loc - 1e6) * 100, scale * 100), fit(x), rtol=1e-5)


@pytest.mark.parametrize("half", [1e-3, 1e-6, 1e-11])
def test_narrow_intervals_are_exact_values(half):
    lower, upper = DRAWS - half, DRAWS + half
    exact, rounded = estimate(DRAWS), estimate(censored(lower, upper))
    assert_allclose(rounded.parameters, exact.parameters, rtol=1e-4)
    assert_allclose(rounded.standard_errors, exact.standard_errors, rtol=1e-3)
    if half == 1e-3:
        expected = censored_log_likelihood(rounded.parameters, lower, upper)
    else:
        expected = log_likelihood(DRAWS, rounded.parameters) + np.log(upper - lower).sum()
    assert rounded.log_likelihood == pytest.approx(expected, abs=1e-9, rel=0)


def test_an_interval_whose_probability_underflows():
    result = estimate(CensoredData(DRAWS, right=[2000]), fa=1, fb=0, fscale=1)
    expected = log_likelihood(DRAWS, result.parameters) + result.distribution.logsf(2000)
    assert result.log_likelihood == pytest.approx(expected, rel=1e-13)


def test_repeated_intervals_are_weighted_ones():
    bins = np.floor(2 * nig.rvs(1, 0.4, size=100_000, random_state=4)) / 2
    distinct, counts = np.unique(np.r_[bins, 99], return_counts=True)
    counts[-1] = 0
    weighted = estimate(censored(distinct, distinct + 0.5), weights=counts)
    assert_equal(vars(estimate(censored(bins, bins + 0.5))), vars(weighted))
    assert np.all(
        np.abs(np.subtract(weighted.parameters, (1, 0.4, 0, 1))) < 3 * np.array(weighted.standard_errors)
    )
    small = estimate(censored(distinct, distinct + 0.5), weights=counts / 1e8)
    assert_allclose(small.standard_errors, 1e4 * np.array(weighted.standard_errors), rtol=1e-3)


def test_many_distinct_intervals():
    x = nig.rvs(1, 0.4, size=1500, random_state=5)
    assert_allclose(nig.fit(censored(x - 0.01, x + 0.01)), nig.fit(x), atol=2e-3)


def test_arguments_that_censored_data_cannot_take():
    data = censored(*ENDS["right"])
    with pytest.raises(ValueError, match="all are of one kind"):
        estimate(data, weights=np.ones(200))
    with pytest.raises(TypeError, match="neither axis nor window"):
        estimate(data, window=50)
    with pytest.raises(ValueError, match="single number"):
        nig.fit(data, floc=DRAWS)


def test_censored_observations_count_against_ties():
    data = CensoredData([0] * 5 + [-0.5, 0.5], left=[-1] * 4, right=[1] * 4)
    assert nig.fit(data, fb=0, floc=0)[3] > 0.01
    assert nig.fit(CensoredData([0] * 4 + [1, 2, 3, 4], left=[-1]))[3] > 0.01  # no sharp edge at 0


UNIFORM = np.floor(np.arange(200) / 20)


@pytest.mark.parametrize(
    ("lower", "upper", "limit", "family"),
    [
        (np.floor(VIX), np.floor(VIX) + 1, "inverse Gaussian", (stats.invgauss, (0.5, 7, 15))),
        (UNIFORM, UNIFORM + 1, "normal", (stats.norm, (5, 3))),
    ],
    ids=["inverse Gaussian", "normal"],
)
def test_limits(lower, upper, limit, family):
    def cost(parameters):
        return -np.log(family[0].sf(lower, *parameters) - family[0].sf(upper, *parameters)).sum()

    result = estimate(censored(lower, upper))
    supremum = -optimize.minimize(cost, family[1], method="Nelder-Mead", options={"fatol": 1e-6}).fun
    assert (result.limit, result.converged) == (limit, True)
    assert 1e-4 < supremum - censored_log_likelihood(result.parameters, lower, upper) < 1e-3


@pytest.mark.parametrize("sign", [1, -1])
def test_censoring_can_hide_an_infinite_mean(sign):
    x = stats.levy.ppf(np.arange(0.5, 50) / 50)
    exact, beyond = x[x < 4], np.full(np.sum(x >= 4), 30)

    def cost(parameters):
        return -stats.levy.logpdf(exact, *parameters).sum() - stats.levy.logsf(beyond, *parameters).sum()

    supremum = -optimize.minimize(cost, (0, 1), method="Nelder-Mead", options={"fatol": 1e-6}).fun
    result = estimate(CensoredData(sign * exact, **{"right" if sign > 0 else "left": sign * beyond}))
    assert (result.limit, result.converged) == ("infinite-mean", True)
    assert result.log_likelihood == pytest.approx(supremum, abs=2e-3, rel=0)
    assert "moments" in result.note
