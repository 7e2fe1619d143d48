"""Moments, other optimisers, the patch, and the rest of `scipy.stats`."""

from functools import partial

import numpy as np
import pytest
from market import MONTHS, RETURNS
from multistart import log_likelihood
from numpy.testing import assert_allclose
from scipy import optimize, stats
from scipy.stats import CensoredData

import nigstats
from nigstats import norminvgauss_fast as nig

DRAWS = nig.rvs(1, 0.4, size=200, random_state=4)


@pytest.mark.parametrize("x", [RETURNS, RETURNS + 1e3], ids=["returns", "offset"])
@pytest.mark.parametrize("method", ["MM", "mm"])
def test_moments_are_matched_exactly(x, method):
    expected = x.mean(), x.var(), stats.skew(x), stats.kurtosis(x)
    assert_allclose(nig.stats(*nig.fit(x, method=method), moments="mvsk"), expected, rtol=1e-8)


def test_impossible_moments_warn_and_give_the_nearest():
    x = np.random.default_rng(0).exponential(size=200)
    with pytest.warns(RuntimeWarning, match="No NIG distribution has the sample's skewness") as caught:
        parameters = nig.fit(x, method="MM")
    assert [warning.filename for warning in caught] == [__file__]
    for order in (1, 2, 3, 4):
        assert nig.moment(order, *parameters) == pytest.approx(np.mean(x**order), rel=0.02)


@pytest.mark.parametrize("fixed", [{"floc": 0}, {"fscale": 0.5}, {"fa": 0.3}, {"fa": 4, "fb": 3}], ids=str)
def test_moments_with_fixed_parameters(fixed):
    parameters = nig.fit(DRAWS, method="MM", **fixed)
    assert fixed.items() <= dict(zip(("fa", "fb", "floc", "fscale"), parameters, strict=True)).items()
    for order in range(1, 5 - len(fixed)):
        assert nig.moment(order, *parameters) == pytest.approx(np.mean(DRAWS**order), rel=1e-3)


def test_a_search_for_moments_that_does_not_converge_says_so():
    # With loc = 0 the mean and the skewness have one sign, and these returns' differ.
    with pytest.warns(RuntimeWarning, match="did not converge"):
        nig.fit(RETURNS, method="MM", floc=0)


def test_an_optimizer_gets_scipys_objective_and_our_start():
    def optimizer(cost, start, args, disp):
        assert cost(start, *args) == pytest.approx(-log_likelihood(RETURNS, start))
        return start

    start = nig.fit(RETURNS, optimizer=optimizer)
    assert start == nig._fitstart(RETURNS)
    assert log_likelihood(RETURNS, start) > log_likelihood(RETURNS, nig.fit(RETURNS)) - 0.01 * RETURNS.size
    guessed = nig.fit(RETURNS, 2, 1, loc=0, scale=0.01, optimizer=optimizer)
    assert guessed == (2, 1, 0, 0.01)


@pytest.mark.parametrize("optimizer", [optimize.fmin, "bfgs", "fmin_bfgs"])
@pytest.mark.parametrize("fixed", [{}, {"fb": -2}], ids=str)
def test_scipys_optimizers(optimizer, fixed):
    found, best = nig.fit(MONTHS, optimizer=optimizer, **fixed), nig.fit(MONTHS, **fixed)
    assert log_likelihood(MONTHS, found) == pytest.approx(log_likelihood(MONTHS, best), abs=1e-4)


@pytest.mark.parametrize(
    ("data", "keywords", "message"),
    [
        (DRAWS, {"method": "MSE"}, "not available"),
        (DRAWS, {"optimizer": "newton"}, "not a valid optimizer"),
        (CensoredData(DRAWS, right=[0]), {"method": "MM"}, "must be .MLE"),
    ],
)
@pytest.mark.parametrize("dist", [nig, stats.norminvgauss], ids=["ours", "SciPy's"])
def test_bad_routes_raise_as_in_scipy(dist, data, keywords, message):
    with pytest.raises(ValueError, match=message):
        dist.fit(data, **keywords)


@pytest.mark.parametrize(
    ("data", "keywords"),
    [
        (RETURNS, {}),
        (DRAWS, {"fb": 3}),
        (DRAWS, {"method": "MM"}),
        (DRAWS, {"optimizer": "bfgs"}),
        (CensoredData(DRAWS, right=[1, 2]), {"floc": 0, "fscale": 1}),
    ],
)
def test_under_the_patch(data, keywords):
    with nigstats.patch():
        patched = stats.norminvgauss.fit(data, **keywords)
    assert patched == nig.fit(data, **keywords)


def test_stats_fit_agrees():
    bounds = {"a": (0.5, 5), "b": (-0.4, 2), "loc": (-1, 1), "scale": (0.2, 3)}
    result = stats.fit(nig, DRAWS, bounds, optimizer=partial(optimize.differential_evolution, seed=0))
    assert result.nllf() == pytest.approx(-log_likelihood(DRAWS, nig.fit(DRAWS)), abs=1e-4)


def test_goodness_of_fit_tells_a_good_model_from_a_bad_one():
    def test(x):
        return stats.goodness_of_fit(nig, x, n_mc_samples=49, random_state=0)

    result = test(DRAWS)
    assert result.fit_result.params == nig.fit(DRAWS)
    assert result.pvalue > 0.1
    assert test(DRAWS + 8 * (np.arange(200) % 2)).pvalue == 1 / 50


def test_the_start_has_the_moments_of_light_tails():
    x = nig.ppf(np.arange(0.5, 500) / 500, 8, 2)
    expected = x.mean(), x.var(), stats.skew(x), stats.kurtosis(x)
    assert_allclose(nig.stats(*nig._fitstart(x), moments="mvsk"), expected, rtol=1e-9)


@pytest.mark.parametrize(
    "fixed", [{"fa": 2}, {"fb": 1}, {"fa": 2, "fb": 1}, {"fscale": 3}, {"floc": 1}], ids=str
)
def test_a_start_with_fixed_parameters_lies_on_the_data(fixed):
    x = nig.ppf(np.arange(0.5, 500) / 500, 2, 1, 1, 3)
    start = nig.fit(x, optimizer=lambda cost, first, args, disp: first, **fixed)
    assert_allclose(nig.cdf(np.quantile(x, [0.1, 0.5, 0.9]), *start), [0.1, 0.5, 0.9], atol=0.035)
