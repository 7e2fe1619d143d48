"""What counts as data, and the error for what does not."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from market import MONTHS, PRICES, RETURNS
from multistart import highest, log_likelihood
from numpy.testing import assert_equal
from scipy.stats import CensoredData

import nigstats
from nigstats import norminvgauss_fast as nig

COUNTS = np.round(5 * MONTHS) + 100


@pytest.mark.parametrize(
    "data",
    [
        COUNTS.tolist(),
        tuple(COUNTS),
        *(COUNTS.astype(dtype) for dtype in (np.int64, np.uint8, np.float32, np.longdouble, object, ">f8")),
        pd.Series(COUNTS),
        pd.Series(COUNTS, dtype="Int64"),
        pd.DataFrame({"counts": COUNTS}),
        COUNTS.reshape(6, 10).T,
        COUNTS[::-1],
        CensoredData(COUNTS),
    ],
    ids=lambda data: f"{type(data).__name__}-{getattr(data, 'dtype', '')}",
)
def test_input_types_give_what_the_float64_vector_gives(data):
    result = nig.fit(data)
    assert result == nig.fit(COUNTS)
    assert [type(value) for value in result] == [np.float64] * 4


def test_the_input_is_not_written_to():
    x, weights = MONTHS.copy(), np.full(60, 0.5)
    nig.fit(x)
    nigstats.estimate(x, weights=weights)
    assert np.array_equal(x, MONTHS)
    assert np.all(weights == 0.5)


@pytest.mark.parametrize(
    ("data", "error", "message"),
    [
        (PRICES.pct_change(), ValueError, "nan at position 0. A column of returns.*nan_policy"),
        ([1, 2, 3, 4, -np.inf], ValueError, "non-finite.*-inf at position 4"),
        ([], ValueError, "empty"),
        (["1", "2", "3", "4"], TypeError, "real numbers"),
        (MONTHS + 1j, TypeError, "real numbers"),
        ([1, 2, {}], TypeError, "real numbers"),
    ],
)
@pytest.mark.parametrize(
    "fit",
    [nig.fit, nigstats.estimate, partial(nig.fit, method="MM"), partial(nig.fit, optimizer="powell")],
    ids=["fit", "estimate", "moments", "optimizer"],
)
def test_bad_data_are_refused_with_the_cause(fit, data, error, message):
    with pytest.raises(error, match=message):
        fit(data)


@pytest.mark.parametrize("junk", [-999.0, np.nan, np.inf])
@pytest.mark.parametrize("keywords", [{}, {"method": "MM"}, {"floc": 0}], ids=str)
def test_masked_values_are_left_out(junk, keywords):
    data = np.ma.array(np.r_[[junk] * 20, RETURNS], mask=np.arange(RETURNS.size + 20) < 20)
    assert nig.fit(data, **keywords) == nig.fit(RETURNS, **keywords)
    assert nig.fit([data[:2525], data[2525:]], **keywords) == nig.fit(RETURNS, **keywords)
    assert nig._fitstart(data) == nig._fitstart(RETURNS)


@pytest.mark.parametrize("nan_policy", ["raise", "omit", "propagate"])
def test_estimate_leaves_out_masked_values_and_masked_weights(nan_policy):
    weights, mask = np.linspace(1, 2, 60), np.arange(60) % 7 == 0
    expected = vars(nigstats.estimate(MONTHS[~mask], weights=weights[~mask]))
    spoilt = np.where(mask, -np.inf, weights)
    for x, w in ((np.ma.array(MONTHS, mask=mask), spoilt), (MONTHS, np.ma.array(spoilt, mask=mask))):
        assert_equal(vars(nigstats.estimate(x, weights=w, nan_policy=nan_policy)), expected)


@pytest.mark.parametrize("dtype", [float, "Float64", "Int64", object])
def test_nan_policy_of_one_sample(dtype):
    data = pd.Series([None, *COUNTS, None], dtype=dtype)
    assert_equal(vars(nigstats.estimate(data, nan_policy="omit")), vars(nigstats.estimate(COUNTS)))
    assert nig.fit(data, nan_policy="omit") == nig.fit(COUNTS)
    assert np.isnan(nig.fit(data, nan_policy="propagate")).all()
    result = nigstats.estimate(data, nan_policy="propagate")
    assert np.isnan(
        [*result.parameters, result.log_likelihood, result.bic, result.distribution.ppf(0.1)]
    ).all()
    assert not result.converged
    assert "NaN" in str(result)
    with pytest.raises(ValueError, match="no fit to draw"):
        result.plot()
    with pytest.raises(ValueError, match="nan_policy must be"):
        nigstats.estimate(data, nan_policy="drop")


def test_nan_policy_covers_the_weights_but_not_infinity():
    weights = np.r_[np.nan, np.ones(59)]
    assert nigstats.estimate(MONTHS, weights=weights, nan_policy="omit").parameters == nig.fit(MONTHS[1:])
    assert np.isnan(nigstats.estimate(MONTHS, weights=weights, nan_policy="propagate").parameters).all()
    with pytest.raises(ValueError, match="inf at position 61"):
        nigstats.estimate([np.nan, *MONTHS, np.inf], nan_policy="omit")


def test_refused_ties_do_make_the_likelihood_unbounded():
    x = [0] * 4 + [1, 2, 3, 4, 5, 6]
    maxima = [highest(x, floc=0, fscale=scale, gammas=(1e-3,), thetas=(4,)) for scale in (1e-2, 1e-4, 1e-6)]
    assert np.all(np.diff(maxima) > 2)


@pytest.mark.parametrize("fixed", [{"fscale": 1}, {"floc": 0.5}, {"fa": 2, "fb": 0}], ids=str)
def test_ties_are_accepted_where_fixed_parameters_bound_the_likelihood(fixed):
    x = [0] * 7 + [-3, -2, -1, 1, 2, 3]
    assert log_likelihood(x, nig.fit(x, **fixed)) > highest(x, **fixed) - 1e-6


def test_one_value_determines_a_location():
    loc = nig.fit([3.0], fa=2, fb=1, fscale=1)[2]
    assert nig.mode(2, 1, loc) == pytest.approx(3)
