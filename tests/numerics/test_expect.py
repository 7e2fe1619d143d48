"""`expect` on payoffs with jumps and kinks, against the kernel's tails and mpmath."""

import math

import numpy as np
import pytest
from mpmath import mp
from reference.mixture import log_density, tails
from scipy import stats
from scipy.integrate import IntegrationWarning
from test_moments import close_to, every_shape

from nigstats import norminvgauss_fast, patch

PARAMETERS = [
    (5, 0.2, -0.2, 1.3),
    (0.41, -0.045, 1e-3, 0.008),
    (1e-4, 5e-5, 0, 1),
    (3, 2.999, 0, 1),
    (1e5, -6e4, 2, 3),
]


def short_integral(function, low, high):
    """For the shapes (2, 1), by a Gauss rule on mpmath's density."""
    nodes, weights = np.polynomial.legendre.leggauss(5)
    x = [low + (high - low) * (mp.mpf(node) + 1) / 2 for node in nodes]
    return float((high - low) / 2 * mp.fdot(weights, [function(t) * mp.exp(log_density(t, 2, 1)) for t in x]))


@every_shape
def test_expect_finds_narrow_and_far_off_mass(a, b):
    frozen = norminvgauss_fast(a, b, loc=1e3, scale=10)
    mean = frozen.mean()
    assert frozen.expect() == close_to(mean, 1e-12)
    assert frozen.expect(lambda x: (x - mean) ** 2) == close_to(frozen.var(), 1e-7 if a > 1e7 else 1e-10)
    edge = frozen.isf(1e-40)
    assert frozen.expect(lb=edge, conditional=True) == close_to(
        frozen.expected_shortfall(1e-40, "upper"), 1e-12
    )
    assert frozen.expect(lambda x: 1, lb=edge) == close_to(frozen.sf(edge), 1e-10)


def test_expect_warns_if_its_cut_off_counts():
    frozen = norminvgauss_fast(2, 1)
    assert frozen.expect(lambda x: np.exp(0.9 * x)) == close_to(frozen.mgf(0.9), 1e-12)
    with pytest.warns(IntegrationWarning, match="grows as fast"):
        frozen.expect(lambda x: np.exp(0.99 * x))


@pytest.mark.parametrize("parameters", PARAMETERS)
def test_payoffs_at_random_strikes(parameters):
    frozen, rng = norminvgauss_fast(*parameters), np.random.default_rng(1)

    def call(strike):
        tail = frozen.sf(strike)
        return tail * (frozen.expected_shortfall(tail, "upper") - strike)

    for tail in [*rng.random(5), *10 ** -rng.uniform(2, 30, 3)]:
        k, low, high = float(frozen.isf(tail)), float(frozen.ppf(tail)), float(frozen.isf(tail / 2))
        assert frozen.expect(lambda x, k=k: x > k) == close_to(frozen.sf(k), 2e-11)
        assert frozen.expect(lambda x, low=low: x <= low) == close_to(frozen.cdf(low), 2e-11)
        assert frozen.expect(lambda x, k=k: max(x - k, 0)) == close_to(call(k), 1e-10)
        assert frozen.expect(lambda x, k=k: max(x, k)) == close_to(k + call(k), 1e-10)
        spread = frozen.expect(lambda x, k=k, high=high: np.clip(x - k, 0, high - k) if x > k else 0)
        assert spread == close_to(call(k) - call(high), 1e-9)


def test_digital_and_call_against_mpmath():
    assert norminvgauss_fast(5, 0.2, -0.2, 1.3).expect(lambda x: x > 1.29) == close_to(0.010168450591, 1e-10)
    tilted, plain = (tails(math.log(1.5), 9, b, 0, 1)[1] for b in (2, 1))
    expected = float(mp.exp(mp.sqrt(80) - mp.sqrt(77)) * tilted - 1.5 * plain)
    assert norminvgauss_fast(9, 1).expect(lambda x: max(math.exp(x) - 1.5, 0)) == close_to(expected, 1e-12)


def test_windows_as_narrow_as_the_manual_says():
    frozen = norminvgauss_fast(1.25, 0.5)
    for start in np.linspace(0.001, 0.997, 23):
        low, high = frozen.ppf([start, start + 0.002]).tolist()
        assert frozen.expect(lambda x, low=low, high=high: 1 + (low < x < high)) == close_to(1.002, 1e-11)
    window = frozen.expect(lambda x: 1 < x < 1 + 1e-5, points=[1, 1 + 1e-5])
    assert window == close_to(frozen.sf(1) - frozen.sf(1 + 1e-5), 1e-9)


def test_many_jumps():
    frozen = norminvgauss_fast(2, 1)
    expected = frozen.sf(np.arange(1, 60)).sum() - frozen.cdf(-np.arange(30)).sum()
    assert frozen.expect(math.floor) == close_to(expected, 1e-10)


@pytest.mark.parametrize("lb", [1.0, -1e-12, 0.0, -37.5, 1 / math.sqrt(3) - 1e-10])
@pytest.mark.parametrize("width", [2**-30, 2**-46, 1e-4, 0.03])
def test_narrow_ranges(lb, width):
    frozen, ub = norminvgauss_fast(2, 1), lb + width
    expected = short_integral(lambda x: x * x + 1, lb, ub)
    assert frozen.expect(lambda x: x * x + 1, lb, ub) == close_to(expected, 1e-13)
    assert frozen.expect(lambda x: x * x + 1, ub, lb) == close_to(-expected, 1e-13)
    assert lb <= frozen.expect(lb=lb, ub=ub, conditional=True) <= ub


@pytest.mark.parametrize("end", [-np.inf, 0.5, np.inf])
def test_empty_ranges(end):
    assert norminvgauss_fast(2, 1).expect(lb=end, ub=end) == 0
    assert np.isnan(norminvgauss_fast(2, 1).expect(lb=end, ub=end, conditional=True))


def test_location_and_scale_wherever_they_are_given():
    expect, mean = norminvgauss_fast.expect, close_to(10 + math.sqrt(3), 1e-13)
    assert expect(args=(2, 1, 10, 3)) == mean
    assert expect(args=(2, 1, 10), scale=3) == mean
    assert expect(args=(2, 1), loc=10, scale=3) == mean
    with pytest.raises(TypeError, match="multiple values"):
        expect(args=(2, 1, 10, 3), scale=2)
    with pytest.raises(TypeError, match="tolerance"):
        expect(args=(2, 1), tolerance=1)


def test_parameters_and_bounds_broadcast():
    a, scale, lb = np.array([2, 3, 0.5]), np.array([[1], [2]]), np.array([[[0]], [[np.nan]], [[-1]]])
    values = norminvgauss_fast.expect(lambda x: 1, (a, 1), scale=scale, lb=lb)
    np.testing.assert_allclose(values, norminvgauss_fast.sf(lb, a, 1, scale=scale), rtol=1e-13)
    np.testing.assert_allclose(norminvgauss_fast(a, 1).expect(), norminvgauss_fast.mean(a, 1), rtol=1e-13)


def test_the_patch_keeps_scipys_scalar_for_arrays_of_one_element():
    assert norminvgauss_fast.expect(args=(np.array([2.0]), 1)).shape == (1,)
    with patch():
        assert type(stats.norminvgauss.expect(args=(np.array([2.0]), 1))) is np.float64


def test_kinds_of_function():
    frozen = norminvgauss_fast(0.4, 0)
    assert frozen.expect(np.poly1d([5.0])) == close_to(5, 1e-13)
    assert frozen.expect(lambda x: 1 / (1 + math.exp(-x))) == close_to(0.5, 1e-12)  # overflows far out
    assert frozen.expect(lambda x: (x > 0) + (x > 0)) == close_to(
        1, 1e-11
    )  # NumPy's booleans would not add up
    assert frozen.expect(lambda x: (x > 0).astype(float)) == close_to(0.5, 1e-11)
    assert frozen.expect(lambda x: np.exp(2j * x), complex_func=True) == close_to(frozen.cf(2), 1e-10)
    with pytest.raises(ValueError, match=r"math domain error|positive input"):
        frozen.expect(math.log)


def test_poles():
    frozen = norminvgauss_fast(2, 1)
    for lb in (0, 1):
        roots = np.arange(0.5, 400) / 40  # x = lb + root^2 leaves a smooth, even integrand
        expected = 2 * frozen.pdf(lb + roots**2).sum() / 40
        assert frozen.expect(lambda x, lb=lb: 1 / math.sqrt(x - lb), lb=lb) == close_to(expected, 1e-9)
    assert norminvgauss_fast(1e-30, 0).expect(lambda x: math.log(abs(x))) == close_to(0, 0, abs=1e-10)


@pytest.mark.parametrize(
    "function", [lambda x: 1 / abs(x - 0.3), lambda x: math.sin(1e7 * x), lambda x: np.inf if x > 1 else 0]
)
def test_what_cannot_be_integrated_warns(function):
    with pytest.warns(IntegrationWarning):
        norminvgauss_fast(2, 1).expect(function)
