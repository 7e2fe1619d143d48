"""`fit` reaches the highest likelihood: on real series, at the limits, and in any units."""

import numpy as np
import pytest
from market import MONTHS, RETURNS, VIX, windows
from multistart import highest, log_likelihood
from numpy.testing import assert_allclose
from scipy import stats

import nigstats
from nigstats import norminvgauss_fast as nig

LEVELS = np.arange(0.5, 200) / 200


def assert_usable(parameters):
    levels = [0.001, 0.01, 0.5, 0.99]
    quantiles = nig.ppf(levels, *parameters)
    assert_allclose(nig.cdf(quantiles, *parameters), levels, rtol=1e-9)
    draws = nig.rvs(*parameters, size=2000, random_state=0)
    assert np.isfinite(draws).all()
    assert 0.45 < np.mean(draws < quantiles[2]) < 0.55


def assert_highest(x, **search):
    """Returns the lead over the multi-start search."""
    result = nigstats.estimate(x)
    lead = log_likelihood(x, result.parameters) - highest(x, **search)
    assert lead > -(1e-3 if result.limit else 1e-6)
    assert_usable(result.parameters)
    return lead


def test_the_independent_likelihood_is_scipys():
    parameters = (1.5, -0.4, 1, 3)
    assert log_likelihood(MONTHS, parameters) == pytest.approx(-stats.norminvgauss.nnlf(parameters, MONTHS))


def test_sp500_parameters():
    assert_allclose(nig.fit(RETURNS), (0.413329, -0.0445643, 0.000976117, 0.00769252), rtol=1e-6)


@pytest.mark.parametrize(
    ("x", "supremum", "tolerance", "limit"),
    [
        (RETURNS, 15747.531616, 1e-6, None),
        (MONTHS, -149.268048, 1e-6, None),
        (RETURNS[:250], 764.070653, 1e-3, "inverse Gaussian"),
        (VIX, -3335.513195, 1e-3, "inverse Gaussian"),
    ],
)
def test_log_likelihoods_of_real_series(x, supremum, tolerance, limit):
    assert log_likelihood(x, nig.fit(x)) == pytest.approx(supremum, abs=tolerance, rel=0)
    assert nigstats.estimate(x).limit == limit


@pytest.mark.parametrize("days", [60, 250])
def test_every_window_is_as_good_as_a_multi_start_search(days):
    for x in windows(days):
        assert assert_highest(x) < 1e-3  # or that search is too weak to judge by
        assert x.min() - 2 * x.std() < nig.ppf(0.01, *nig.fit(x)) < np.quantile(x, 0.1)


def test_windows_on_the_boundary_have_moderate_parameters():
    results = [result for result in map(nigstats.estimate, windows(60)) if result.limit]
    assert len(results) == 32
    for result in results:
        a, b, _, _ = result.parameters
        assert a < 1e5
        assert a - abs(b) > 1e-6 * a


@pytest.mark.parametrize("sign", [1, -1])
def test_inverse_gaussian_limit_is_approached_no_closer_than_needed(sign):
    supremum = -stats.invgauss.nnlf(stats.invgauss.fit(VIX, 0.5, loc=7, scale=15), VIX)
    parameters = nig.fit(sign * VIX)
    assert np.sign(parameters[1]) == sign
    assert 1e-4 < supremum - log_likelihood(sign * VIX, parameters) < 1e-3
    assert_usable(parameters)


@pytest.mark.parametrize("fixed", [{}, {"fb": 0}, {"fb": 2}])
def test_normal_limit(fixed):
    result = nigstats.estimate(LEVELS, **fixed)
    supremum = stats.norm.logpdf(LEVELS, LEVELS.mean(), LEVELS.std()).sum()
    assert result.limit == "normal"
    assert 1e-4 < supremum - log_likelihood(LEVELS, result.parameters) < 1e-3
    assert_usable(result.parameters)


@pytest.mark.parametrize(
    ("x", "fixed", "limit"),
    [
        (LEVELS, {}, "normal"),
        (LEVELS, {"fb": 2}, "normal"),
        (LEVELS, {"floc": 0.5}, "normal"),
        (LEVELS, {"fscale": 0.1}, "normal"),
        (VIX, {}, "inverse Gaussian"),
        (VIX, {"floc": 7}, "inverse Gaussian"),
    ],
    ids=lambda value: "" if isinstance(value, np.ndarray) else str(value),
)
def test_each_path_from_a_limit_gives_up_the_stated_amount(x, fixed, limit):
    if limit == "normal":
        supremum = stats.norm.logpdf(x, x.mean(), x.std()).sum()
    else:
        supremum = -stats.invgauss.nnlf(stats.invgauss.fit(x, 0.5, loc=7, scale=15, **fixed), x)
    result = nigstats.estimate(x, **fixed)
    assert result.limit == limit
    assert supremum - log_likelihood(x, result.parameters) == pytest.approx(5e-4, rel=0.02)


def test_cauchy_limit():
    x = np.r_[stats.cauchy.ppf(LEVELS), -1e12, 1e12]
    result = nigstats.estimate(x)
    assert result.limit == "Cauchy"
    supremum = -stats.cauchy.nnlf(stats.cauchy.fit(x), x)
    assert log_likelihood(x, result.parameters) == pytest.approx(supremum, abs=1e-3)
    assert_usable(result.parameters)


@pytest.mark.parametrize("seed", range(8))
def test_small_clustered_samples_have_rival_maxima(seed):
    rng = np.random.default_rng(seed)
    x = np.r_[rng.normal(0, 0.2, 6), rng.normal(3, 0.5, 7)]
    assert_highest(x, gammas=(0.01, 1), thetas=(-3, 0, 3))


@pytest.mark.parametrize(
    "x",
    [np.round(RETURNS[:500], 2), np.r_[RETURNS[:100], 50], np.r_[RETURNS[:100], -1e4, 300], [1, 2, 4, 8]],
    ids=["rounded", "outlier", "outliers", "four points"],
)
def test_awkward_data(x):
    assert_highest(x, gammas=(0.01, 1))


def test_a_large_sample_is_fitted_itself_and_not_its_summary():
    assert_highest(nig.rvs(1, 0.6, size=9000, random_state=1), gammas=(1,), thetas=(0.5,))


@pytest.mark.parametrize("x", [RETURNS, MONTHS, RETURNS[:250], VIX], ids=["daily", "monthly", "year", "VIX"])
@pytest.mark.parametrize("factor", [1e-6, 0.37, 1e6, -1, 1e-300, 1e300])
def test_rescaling_and_negating(x, factor):
    expected = np.multiply(nig.fit(x), [1, np.sign(factor), factor, abs(factor)])
    assert_allclose(nig.fit(factor * x), expected, rtol=1e-5 if nigstats.estimate(x).limit else 1e-9)


@pytest.mark.parametrize("x", [RETURNS, RETURNS[:250]], ids=["inside", "boundary"])
def test_shifting_by_a_million(x):
    shifted = x + 1e6
    a, b, loc, scale = nig.fit(shifted - 1e6)  # the digits that the shifted data keep
    got = nig.fit(shifted)
    assert_allclose([got[0], got[1], got[2] - 1e6, got[3]], [a, b, loc, scale], rtol=1e-5)


def test_workers_give_the_same_bits():
    x = nig.rvs(1, 0.3, size=300_000, random_state=2)
    with nigstats.set_workers(3):
        threaded = nig.fit(x)
    assert threaded == nig.fit(x)
    assert_allclose(threaded, (1, 0.3, 0, 1), atol=0.03)


def test_a_search_that_does_not_converge_says_so():
    data = stats.CensoredData(left=[1, 2], right=[3, 4])  # a wider fit is always likelier
    with pytest.warns(RuntimeWarning, match="did not converge") as caught:
        nig.fit(data)
        result = nigstats.estimate(data)
    assert [warning.filename for warning in caught] == [__file__] * 2
    assert not result.converged
    assert np.isnan(result.standard_errors).all()


def test_a_maximum_that_doubles_cannot_express_is_reported():
    with pytest.warns(RuntimeWarning, match="doubles cannot express") as caught:
        result = nigstats.estimate(VIX, weights=np.full(VIX.size, 0.5), fscale=1e-30)
    assert abs(result.parameters[1]) < result.parameters[0]
    supremum = -stats.invgauss.nnlf(stats.invgauss.fit(VIX, 0.5, loc=7, scale=15), VIX) / 2
    loss = float(str(caught[0].message).split()[-2])
    assert loss == pytest.approx(supremum - result.log_likelihood, rel=0.01)
