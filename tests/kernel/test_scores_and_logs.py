"""from_normal, to_normal, ilogcdf and ilogsf, against mpmath and far past underflow."""

import functools

import numpy as np
import pytest
from builds import on_every_build
from mpmath import mp, mpf
from reference import INPUTS, SETS, load

inf, nan, HUGE = np.inf, np.nan, np.finfo(float).max


@mp.workdps(40)
def score_of(log_tail):
    """By Newton's method on log(ndtr(-score)), with Mills's ratio there."""
    score = mp.sqrt(-2 * mpf(log_tail))
    for _ in range(9):
        tail = mp.ncdf(-score)
        mills = tail / mp.npdf(score)
        score += (mp.log(tail) - log_tail) * mills
    return float(score), float(mills)


@functools.cache
def scored(name):
    """Every fifth row of a reference set, with its normal score and the normal parameters's Mills's ratio."""
    table = {column: values[::5] for column, values in load(name).items()}
    score, mills = np.transpose([score_of(value) for value in np.minimum(table["logcdf"], table["logsf"])])
    return table, np.where(table["cdf"] < 0.5, -score, score), mills


def assert_inverts(found, table, log_tail):
    """In the quantiles' measure. The argument's own rounding moves log(tail) by up to 2e-16 of itself."""
    error = np.abs(found - table["x"]) - 4 * np.spacing(np.abs(table["x"]))
    assert np.max(error * np.exp(table["logpdf"] - log_tail) / (4e-15 - 4e-16 * log_tail)) <= 1


@on_every_build
@pytest.mark.parametrize("name", SETS)
def test_scores_of_the_reference_sets(kernel, name):
    table, score, mills = scored(name)
    x, *parameters = (table[column] for column in INPUTS)
    error = np.abs(kernel.to_normal(x, *parameters) - score) - 3 * np.spacing(np.abs(score))
    assert np.max(error / mills) <= 2e-15
    assert_inverts(kernel.from_normal(score, *parameters), table, np.minimum(table["logcdf"], table["logsf"]))


@on_every_build
@pytest.mark.parametrize(("function", "column"), [("ilogcdf", "logcdf"), ("ilogsf", "logsf")])
@pytest.mark.parametrize("name", SETS)
def test_logarithms_of_the_reference_sets(kernel, function, column, name):
    table = load(name)
    table = {key: values[table[column] < -1e-300] for key, values in table.items()}
    found = getattr(kernel, function)(table[column], *(table[key] for key in INPUTS[1:]))
    assert_inverts(found, table, np.minimum(table["logcdf"], table["logsf"]))


SHAPES = [
    (1.25, 0.5),
    (0.1, -0.02),
    (50, 49.99),
    (1e-12, 0),
    (1e-250, 5e-251),
    (1e12, 1e3),
    (1e80, 0),
    (1e250, 0),
]


@on_every_build
@pytest.mark.parametrize(("a", "b"), SHAPES)
def test_round_trips_to_the_ends_of_the_doubles(kernel, a, b):
    parameters = (a, b, 0, 1)
    log_q = -np.logspace(0.5, 308, 500)
    for inverse, logarithm, end in [
        (kernel.ilogcdf, kernel.logcdf, -HUGE),
        (kernel.ilogsf, kernel.logsf, HUGE),
    ]:
        x = inverse(log_q, *parameters)
        overflows = log_q < logarithm(end, *parameters)
        assert np.array_equal(np.isinf(x), overflows)
        np.testing.assert_allclose(logarithm(x, *parameters)[~overflows], log_q[~overflows], rtol=4e-15)
    z = np.outer([-1, 1], np.logspace(0, 300, 500))
    x = kernel.from_normal(z, *parameters)
    overflows = np.abs(z) > np.abs(kernel.to_normal(np.copysign(HUGE, z), *parameters))
    assert np.array_equal(np.isinf(x), overflows)
    np.testing.assert_allclose(kernel.to_normal(x, *parameters)[~overflows], z[~overflows], rtol=4e-15)


@on_every_build
def test_the_normal_limit_is_the_identity(kernel):
    z = np.r_[np.linspace(-40, 40, 801), np.logspace(1, 80, 200)]
    parameters = (2.0**600, 0, 0, 2.0**600)
    np.testing.assert_allclose(kernel.from_normal(z, *parameters), z, rtol=1e-15, atol=1e-15)
    np.testing.assert_allclose(kernel.to_normal(z, *parameters), z, rtol=1e-15, atol=1e-15)


@on_every_build
def test_ends(kernel):
    parameters = (2, 0, 3, 1)
    np.testing.assert_array_equal(kernel.from_normal([-inf, 0, inf, nan], *parameters), [-inf, 3, inf, nan])
    np.testing.assert_array_equal(kernel.to_normal([-inf, 3, inf, nan], *parameters), [-inf, 0, inf, nan])
    log_q = [-inf, 0, 1e-300, inf, nan]
    np.testing.assert_array_equal(kernel.ilogcdf(log_q, *parameters), [-inf, inf, nan, nan, nan])
    np.testing.assert_array_equal(kernel.ilogsf(log_q, *parameters), [inf, -inf, nan, nan, nan])
    assert kernel.ilogcdf(-5e-324, *parameters) == kernel.isf(5e-324, *parameters)
