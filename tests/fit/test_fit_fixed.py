"""Fixed parameters and guesses."""

import itertools
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from market import MONTHS, RETURNS, VIX
from multistart import highest, log_likelihood
from numpy.testing import assert_allclose
from scipy.optimize import fmin
from scipy.stats import FitError, beta

import nigstats
from nigstats import norminvgauss_fast as nig

NAMES = ("fa", "fb", "floc", "fscale")
SUBSETS = [subset for size in (1, 2, 3) for subset in itertools.combinations(NAMES, size)]


def assert_highest_with(x, fixed):
    parameters = nig.fit(x, **fixed)
    assert all(parameters[NAMES.index(name)] is value for name, value in fixed.items())
    tolerance = 1e-3 if nigstats.estimate(x, **fixed).limit else 1e-6
    assert log_likelihood(x, parameters) > highest(x, **fixed, gammas=(1,)) - tolerance
    return parameters


@pytest.mark.parametrize("subset", SUBSETS, ids="-".join)
@pytest.mark.parametrize(
    ("x", "values"),
    [(MONTHS, (2, -0.7, 0.5, 3)), (RETURNS[:250], (0.3, 0, 0, 0.01)), (VIX[:100], (5, 4.5, 9.0, 1))],
    ids=["monthly", "year", "VIX"],
)
def test_every_subset(x, values, subset):
    assert_highest_with(x, {name: values[NAMES.index(name)] for name in subset})


@pytest.mark.parametrize(("shapes", "fixed"), [((5, 3), {"fb": 3}), ((0.3, 0.1), {"fa": 0.3})])
def test_shapes_that_scipys_start_rules_out(shapes, fixed):
    x = nig.rvs(*shapes, size=2000, random_state=3)
    assert_allclose(assert_highest_with(x, fixed), (*shapes, 0, 1), rtol=0.1, atol=0.1)


@pytest.mark.parametrize("shape", [{"fa": 0.5}, {"fa": 6}, {"fb": 0.1}, {"fb": -0.1}], ids=str)
@pytest.mark.parametrize("spread", [1, 100, 1e4])
def test_a_scale_far_below_the_spread_of_the_data(shape, spread):
    assert_highest_with(spread * MONTHS, {**shape, "fscale": 1})


def test_a_narrow_scale_finds_the_best_cluster():
    x = np.random.default_rng(5).normal(size=30)
    best = max(log_likelihood(x, (1e-4, 0, loc, 0.01)) for loc in np.linspace(-2, 2, 2001))
    assert log_likelihood(x, nig.fit(x, fa=1e-4, fb=0, fscale=0.01)) >= best


@pytest.mark.parametrize("seed", [3, 27])
def test_a_narrow_scale_tries_both_signs_of_skew(seed):
    rng = np.random.default_rng(seed)
    rng.random(100)  # on to a sample where the first sign tried is the wrong one
    x = 40 * rng.normal(size=20)
    best = max(
        highest(x, fa=0.2, floc=loc, fscale=1, gammas=(1,), thetas=(-4, 4))
        for loc in np.sort(x)[[0, 1, -2, -1]]
    )
    assert log_likelihood(x, nig.fit(x, fa=0.2, fscale=1)) >= best


@pytest.mark.parametrize("scale", [1.5, 3])
def test_a_wide_scale_finds_the_maximum_with_a_far_location(scale):
    x = beta.ppf(np.arange(0.5, 200) / 200, 5, 5.1)
    best = highest(x, fscale=scale, gammas=(1e4,), thetas=(3,))
    assert log_likelihood(x, nig.fit(x, fscale=scale)) > best - 1e-6


@pytest.mark.parametrize(("alias", "name"), [("f0", "fa"), ("fix_a", "fa"), ("f1", "fb"), ("fix_b", "fb")])
def test_aliases(alias, name):
    assert nig.fit(MONTHS, **{alias: 0.5}) == nig.fit(MONTHS, **{name: 0.5})


@pytest.mark.parametrize(
    ("shapes", "keywords"),
    [((3,), {}), ((50, -49), {"loc": 9, "scale": 1e-3}), ((1, 2), {}), ((1e300,), {}), ((), {"loc": 1e200})],
)
def test_no_guess_spoils_the_fit(shapes, keywords):
    assert_allclose(nig.fit(MONTHS, *shapes, **keywords), nig.fit(MONTHS), rtol=1e-7)


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"fa": 2, "fb": 1, "floc": 0, "fscale": 1}, ValueError, "All parameters fixed"),
        ({"fa": 2, "f0": 2}, ValueError, "same fixed parameter"),
        ({"falpha": 2}, TypeError, "Unknown arguments"),
        ({"fa": 1, "fb": -1}, FitError, "outside the range"),
        ({"fa": 0}, FitError, "outside the range"),
        ({"fscale": -1}, FitError, "outside the range"),
        ({"fb": np.nan}, FitError, "outside the range"),
        ({"fscale": np.ones(60)}, ValueError, "fscale has shape .60,., but must be a single number"),
    ],
)
@pytest.mark.parametrize("fit", [nig.fit, nigstats.estimate], ids=["fit", "estimate"])
def test_bad_fixed_parameters(fit, keywords, error, message):
    with pytest.raises(error, match=message):
        fit(MONTHS, **keywords)


def test_a_third_guess():
    with pytest.raises(TypeError, match="Too many input arguments"):
        nig.fit(MONTHS, 2, 1, 0)


@pytest.mark.parametrize("wrap", [np.array, list, pd.Series, lambda locs: locs[:, np.newaxis]])
@pytest.mark.parametrize("keywords", [{}, {"fb": 0}, {"loc": np.ones(60)}, {"optimizer": fmin}], ids="-".join)
def test_a_loc_for_each_observation(wrap, keywords):
    trend = np.linspace(-20, 20, 60)
    locs = wrap(trend)
    a, b, loc, scale = nig.fit(MONTHS + trend, floc=locs, **keywords)
    assert loc is locs
    assert log_likelihood(MONTHS, (a, b, 0, scale)) > highest(MONTHS, floc=0, fb=keywords.get("fb")) - 1e-5


def test_locs_that_are_missing_or_do_not_match():
    locs = np.r_[np.nan, np.zeros(59)]
    expected = nig.fit(MONTHS[1:], floc=0)[:2]
    assert nig.fit(MONTHS, floc=np.ma.masked_invalid(locs))[:2] == expected
    with pytest.warns(RuntimeWarning, match="floc is not finite"):
        assert nig.fit(MONTHS, floc=locs)[:2] == expected
    with pytest.raises(ValueError, match="there are 60 observations"):
        nig.fit(MONTHS, floc=locs[1:])


@pytest.mark.parametrize("value", [np.array([2.0]), [2], np.float32(2), Fraction(2), np.array(2)], ids=repr)
@pytest.mark.parametrize("name", NAMES)
def test_any_single_number_can_be_fixed_or_guessed(name, value):
    assert nig.fit(MONTHS, value, scale=value, **{name: value})[NAMES.index(name)] is value
    assert nigstats.estimate(MONTHS, **{name: value}).parameters == nig.fit(MONTHS, **{name: 2.0})
