import numpy as np
import pytest
from builds import on_every_build
from reference import INPUTS, SETS, load
from scipy.special import ndtr, ndtri


@on_every_build
@pytest.mark.parametrize(("function", "tail"), [("ppf", "cdf"), ("isf", "sf")])
@pytest.mark.parametrize("name", SETS)
def test_inverts_the_reference_sets(kernel, function, tail, name):
    table = load(name)
    rows = (table[tail] > 1e-300) & (table[tail] <= 0.5)
    x, *parameters = (table[column][rows] for column in INPUTS)
    q = table[tail][rows]
    error = np.abs(getattr(kernel, function)(q, *parameters) - x) - 4 * np.spacing(np.abs(x))
    assert np.max(error * np.exp(table["logpdf"][rows] - np.log(q))) <= 4e-15


@on_every_build
@pytest.mark.parametrize(
    ("function", "q", "a", "expected"),
    [
        ("ppf", 0.5, 30, 0),
        ("ppf", 0.01, 30, -0.42885955762970807),
        ("isf", 1e-6, 1, 10.258626191229618),
        ("isf", [0, 0.01, 0.5, 0.9], 1, [np.inf, 2.7018943411152017, 0, -1.1389893760767924]),
    ],
)
def test_where_scipy_fails(kernel, function, q, a, expected):
    np.testing.assert_allclose(getattr(kernel, function)(q, a, 0, 0, 1), expected, rtol=2e-15)


@on_every_build
def test_above_a_half_the_other_tail_is_solved(kernel):
    q = 1 - np.array([1e-15, 1e-6, 0.01, 0.4])
    np.testing.assert_array_equal(kernel.ppf(q, 1, 0.5, 0, 1), kernel.isf(1 - q, 1, 0.5, 0, 1))
    assert kernel.ppf(1 - 1e-6, 1, 0, 0, 1) == pytest.approx(10.258626191229618, rel=1e-11)


@on_every_build
def test_the_normal_limit(kernel):
    a = np.logspace(1, 300, 600)
    scores = kernel.ppf(0.01, a, 0, 0, 1) * np.sqrt(a)
    assert np.all(np.abs(scores / ndtri(0.01) - 1) <= 1 / a + 1e-15)


@on_every_build
def test_the_cauchy_limit(kernel):
    q = np.logspace(-200, -1, 200)
    np.testing.assert_allclose(kernel.isf(q, 1e-250, 0, 0, 1), 1 / np.tan(np.pi * q), rtol=4e-15)


@on_every_build
def test_the_last_step_in_the_levy_limit(kernel):
    """Here z is near 1e8 in the bulk, and the step's derivatives cancel."""
    rng = np.random.default_rng(2)
    a, q = 10 ** rng.uniform(1, 4.5, 200_000), rng.uniform(0.01, 0.5, 200_000)
    parameters = (a, a * (1 - 10 ** rng.uniform(-15, -11, a.size)), 0, 1)
    assert np.max(np.abs(kernel.sf(kernel.isf(q, *parameters), *parameters) / q - 1)) < 3e-15


@on_every_build
def test_ends_and_bad_probabilities(kernel):
    q = [0, 1, -0.1, 1.1, np.nan, np.inf, 0.5]
    expected = np.array([-np.inf, np.inf, np.nan, np.nan, np.nan, np.nan, 0])
    np.testing.assert_array_equal(kernel.ppf(q, 2, 0, 0, 1), expected)
    np.testing.assert_array_equal(kernel.isf(q, 2, 0, 0, 1), -expected)


# A poor start or step costs only time, so no test of the result would notice.


def log_errors(kernel, stage, zeta, skew, q):
    """Of the tail at that stage of the search; skew = b/(a + zeta)."""
    parameters = (zeta * (1 + skew**2) / (1 - skew**2) / 4, zeta * 2 * skew / (1 - skew**2) / 4, 0, 4)
    return np.abs(kernel.logcdf(stage(q, *parameters), *parameters) - np.log(q))


@on_every_build
@pytest.mark.parametrize(("log_zetas", "greatest_skew"), [((-1.2, 0.6), 0.63), ((0.61, 4), 0.999)])
def test_the_fitted_starts_leave_one_evaluation(kernel, log_zetas, greatest_skew):
    rng = np.random.default_rng(0)
    zeta, skew = 10 ** rng.uniform(*log_zetas, 20_000), greatest_skew * rng.uniform(-1, 1, 20_000)
    errors = log_errors(kernel, kernel.ppf_start, zeta, skew, ndtr(-rng.uniform(0, 3.7, 20_000)))
    assert errors.max() < 2e-3
    assert np.mean(errors < 8e-4) > 0.99


@on_every_build
def test_the_general_start_is_near_and_the_step_of_fifth_order(kernel):
    rng = np.random.default_rng(1)
    zeta, skew = 10 ** rng.uniform(-6, 3, 20_000), rng.uniform(-0.9, 0.9, 20_000)
    q = ndtr(-rng.uniform(0, 8, 20_000))
    start, step = (log_errors(kernel, f, zeta, skew, q) for f in (kernel.ppf_start, kernel.ppf_first_step))
    assert np.median(start) < 0.13
    symmetric = log_errors(kernel, kernel.ppf_start, zeta, 0, q)
    assert np.all(np.quantile(symmetric, [0.5, 0.9, 1]) < [0.035, 0.6, 2])
    near = (start > 0.01) & (start < 0.2)
    assert np.quantile(step[near] / start[near] ** 5, 0.9) < 0.01
    assert np.quantile(step[start > 0.2], 0.9) < 0.01
