"""What counts as data, and the error for what does not."""

import numpy as np
import pandas as pd
import pytest
from market import MONTHS, PRICES
from multistart import highest, log_likelihood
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
        (PRICES.pct_change(), ValueError, "nan at position 0. A column of returns"),
        ([1, 2, 3, 4, -np.inf], ValueError, "non-finite.*-inf at position 4"),
        ([], ValueError, "empty"),
        ([2.5] * 9, ValueError, "constant: every value is 2.5"),
        ([1, 2, 3] * 9, ValueError, "Too few distinct values: 3"),
        ([0] * 7 + [-3, -2, -1, 1, 2, 3], ValueError, "ties: the value 0.0 holds 53.8%.*unbounded"),
        ([0] * 4 + [1, 2, 3, 4, 5, 6], ValueError, "ties.*least value holds over a third"),
        ([7] * 4 + [1, 2, 3, 4, 5, 6], ValueError, "ties.*greatest value holds over a third"),
        ([0] * 6 + [-30, -2, -1, 1, 2, 30], ValueError, "ties.*lack a maximum"),
        ([*MONTHS, 1e99], ValueError, "too wide a range"),
        (["1", "2", "3", "4"], TypeError, "real numbers"),
        (MONTHS + 1j, TypeError, "real numbers"),
        ([1, 2, {}], TypeError, "real numbers"),
    ],
)
@pytest.mark.parametrize("fit", [nig.fit, nigstats.estimate], ids=["fit", "estimate"])
def test_bad_data_are_refused_with_the_cause(fit, data, error, message):
    with pytest.raises(error, match=message):
        fit(data)


@pytest.mark.parametrize("keywords", [{"method": "MM"}, {"optimizer": "powell"}], ids=str)
@pytest.mark.parametrize(
    ("data", "message"), [([1, np.nan], "non-finite"), ([], "empty"), ([1, 1], "constant")]
)
def test_the_other_routes_check_too(keywords, data, message):
    with pytest.raises(ValueError, match=message):
        nig.fit(data, **keywords)


def test_refused_ties_do_make_the_likelihood_unbounded():
    x = [0] * 4 + [1, 2, 3, 4, 5, 6]
    heights = [highest(x, floc=0, fscale=scale, gammas=(1e-3,), thetas=(4,)) for scale in (1e-2, 1e-4, 1e-6)]
    assert np.all(np.diff(heights) > 2)


@pytest.mark.parametrize("fixed", [{"fscale": 1}, {"floc": 0.5}, {"fa": 2, "fb": 0}], ids=str)
def test_ties_are_accepted_where_fixed_parameters_bound_the_likelihood(fixed):
    x = [0] * 7 + [-3, -2, -1, 1, 2, 3]
    assert log_likelihood(x, nig.fit(x, **fixed)) > highest(x, **fixed) - 1e-6


def test_one_value_determines_a_location():
    loc = nig.fit([3.0], fa=2, fb=1, fscale=1)[2]
    assert nig.mode(2, 1, loc) == pytest.approx(3)
