"""Data without a maximum: `estimate` refuses them, and `fit` warns and returns a usable distribution."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from market import MONTHS, RETURNS
from numpy.testing import assert_allclose
from scipy.optimize import fmin
from scipy.stats import CensoredData, FitError

import nigstats
from nigstats import norminvgauss_fast as nig


def fit_with_one_warning(data, message, *guesses, **keywords):
    with pytest.warns(RuntimeWarning, match=message) as caught:
        parameters = nig.fit(data, *guesses, **keywords)
    assert [warning.filename for warning in caught] == [__file__]
    return parameters


@pytest.mark.parametrize(
    ("data", "cause", "median"),
    [
        ([2.5] * 9, "constant: every value is 2.5", (2.49999, 2.50001)),
        ([0], "constant: every value is 0.0", (-1e-6, 1e-6)),
        ([1, 2, 3] * 9, "Too few distinct values: 3", (1.9, 2.1)),
        ([True, False], "Too few distinct values: 2", (0.4, 0.6)),
        ([0] * 7 + [-3, -2, -1, 1, 2, 3], "ties: the value 0.0 holds 53.8%.*unbounded", (-0.1, 0.1)),
        ([0] * 4 + [1, 2, 3, 4, 5, 6], "ties.*least value holds over a third", (1, 2)),
        ([7] * 4 + [1, 2, 3, 4, 5, 6], "ties.*greatest value holds over a third", (5, 6)),
        ([0] * 6 + [-30, -2, -1, 1, 2, 30], "ties.*lack a maximum", (-0.1, 0.1)),
        ([*MONTHS, 1e99], "too wide a range", (0.5, 1.5)),
        (CensoredData(right=MONTHS), "may be constant", (1, 4)),
        (CensoredData(left=MONTHS), "may be constant", (-2, 1)),
        (CensoredData(interval=[[0, 1], [1, 2]] * 5), "may be constant", (0.9, 1.1)),
        (CensoredData([1] * 9, right=[0]), "may be constant.*value 1.0", (0.5, 1.5)),
        (CensoredData(left=[1], right=[2]), "Too few distinct values: 2", (1, 2)),
        (CensoredData([1] * 5 + [0, 2], right=[0] * 9 + [3]), "ties: the value 1.0 holds 62.5%", (0.5, 1.5)),
        (CensoredData([0] * 3 + [1, 2], right=[3] * 3), "least value holds over a third", (1, 3)),
    ],
)
def test_each_cause(data, cause, median):
    with pytest.raises(ValueError, match=cause):
        nigstats.estimate(data)
    frozen = nig(*fit_with_one_warning(data, cause))
    quantiles = frozen.ppf([0.01, 0.5, 0.99])
    assert_allclose(frozen.cdf(quantiles), [0.01, 0.5, 0.99], rtol=1e-6)
    assert median[0] < quantiles[1] < median[1]


@pytest.mark.parametrize("zeros", [130, 200])
@pytest.mark.parametrize("keywords", [{}, {"floc": 0}, {"optimizer": fmin}], ids="-".join)
def test_a_stock_that_rarely_trades_keeps_its_value_at_risk(zeros, keywords):
    x = RETURNS[:250].copy()
    x[np.random.default_rng(0).permutation(250)[:zeros]] = 0
    frozen = nig(*fit_with_one_warning(x, "ties: the value 0.0.*taken as rounded", **keywords))
    assert_allclose(frozen.ppf([0.01, 0.99]), np.quantile(x, [0.01, 0.99]), rtol=0.4)


def test_ties_on_a_grid_recover_the_distribution_before_rounding():
    x = nig.ppf(np.arange(0.5, 20_000) / 20_000, 1, 0.4, 0, 0.005)
    parameters = fit_with_one_warning(np.round(x, 2), "to a step of 0.01")
    assert_allclose(parameters, (1, 0.4, 0, 0.005), rtol=0.02, atol=2e-5)


def test_too_few_values_are_spread_over_their_steps():
    frozen = nig(*fit_with_one_warning([1, 2, 3], "spread evenly"))
    assert_allclose(frozen.stats(), (2, np.var(np.arange(24) / 8)), rtol=1e-3)


@pytest.mark.parametrize("keywords", [{"method": "MM"}, {"optimizer": fmin}], ids="-".join)
def test_the_other_routes_answer_too(keywords):
    assert nig.median(*fit_with_one_warning([3, 3], "constant", **keywords)) == pytest.approx(3)


@pytest.mark.parametrize(
    ("data", "fixed", "cause"),
    [
        (MONTHS, {"fa": 1e300}, "range of doubles"),
        (MONTHS, {"floc": np.nan}, "outside the range"),
        (MONTHS, {"fscale": np.inf}, "outside the range"),
        ([-1e308, 1e308, 0, 1, 1.7e308], {}, "range of doubles"),
    ],
)
def test_the_last_resort(data, fixed, cause):
    with pytest.raises(FitError, match=cause):
        nigstats.estimate(data, **fixed)
    a, b, _, scale = fit_with_one_warning(data, f"{cause}.*rough guess", **fixed)
    assert abs(b) < a
    assert scale > 0


def test_no_data_are_left():
    assert fit_with_one_warning(np.ma.masked_all(5), "missing", fb=3) == (6, 3, 0, 1)
    assert fit_with_one_warning([], "empty", 2, 1, loc=0, scale=3) == (2, 1, 0, 3)
    assert np.isfinite(nig._fitstart([1.0, 1.0])).all()


ANY = st.floats(allow_nan=False, allow_infinity=False) | st.integers(-2, 2).map(float)
POSITIVE = st.floats(0, exclude_min=True, allow_infinity=False) | st.just(1.0)


@settings(max_examples=150)
@given(
    st.lists(st.tuples(ANY, st.integers(1, 6)), min_size=1, max_size=7),
    st.fixed_dictionaries({}, optional={"floc": ANY, "fscale": POSITIVE, "loc": ANY}),
    st.just({})
    | st.fixed_dictionaries({"fa": POSITIVE})
    | st.fixed_dictionaries({"fb": st.floats(-1e300, 1e300)}),
    st.sampled_from(["exact", "left", "right"]),
)
def test_any_finite_data_get_a_valid_distribution(runs, places, shape, kind):
    x = np.repeat(*zip(*runs, strict=True))
    data = x if kind == "exact" else CensoredData(x[1::2], **{kind: x[::2]})
    with warnings.catch_warnings(record=True) as caught, np.errstate(all="raise"):
        warnings.simplefilter("always")
        a, b, loc, scale = nig.fit(data, **places, **shape)
    assert np.isfinite([a, loc, scale]).all()
    assert abs(b) < a
    assert scale > 0
    assert [warning.filename for warning in caught] in ([], [__file__])
