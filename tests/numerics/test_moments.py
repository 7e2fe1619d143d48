"""Moments, their generating functions, the mode and the entropy, against mpmath."""

import numpy as np
import pytest
from mpmath import mp, mpf
from reference.mixture import log_density

from nigstats import norminvgauss_fast

SHAPES = [(1.25, 0.5), (0.41, -0.045), (1e-5, 3e-6), (2, 0), (3, 3 - 1e-12), (1e6, -5e5), (1e14, 1e3)]
every_shape = pytest.mark.parametrize(("a", "b"), SHAPES)


def close_to(expected, rel, abs=0):
    return pytest.approx(expected, rel=rel, abs=abs)


def cumulant_function(s, a, b):
    a, b = mpf(a), mpf(b)
    return mp.sqrt(a * a - b * b) - mp.sqrt(a * a - (b + s) ** 2)


@every_shape
@mp.workdps(80)
def test_moments_are_derivatives_of_the_generating_function(a, b):
    def derivatives(function, order):
        return [float(value) for value in mp.diffs(function, 0, order)][1:]

    raw = derivatives(lambda s: mp.exp(cumulant_function(s, a, b)), 8)
    assert [norminvgauss_fast.moment(n, a, b) for n in range(1, 9)] == close_to(raw, 1e-14, 1e-60)
    mean, var, third, fourth = derivatives(lambda s: cumulant_function(s, a, b), 4)
    expected = (mean, var, third / var**1.5, fourth / var**2)
    assert norminvgauss_fast.stats(a, b, moments="mvsk") == close_to(expected, 2e-15, 1e-60)


def test_where_scipy_fails():
    assert norminvgauss_fast.moment(5, 1.25, 0.5) == close_to(52.274939167696494, 2e-15)
    assert norminvgauss_fast.entropy(1e6, 5e5) == close_to(-5.2730554079447139, 2e-15)
    assert norminvgauss_fast.stats(1e155, 0, moments="mvsk") == close_to((0, 1e-155, 0, 3e-155), 1e-15)


def test_moments_broadcast_and_take_units():
    values = norminvgauss_fast.moment(6, [2, 3, 1], [[1], [0]], loc=0.5, scale=2)
    assert np.isnan(values[0, 2])
    assert values[0, 1] == close_to(norminvgauss_fast(3, 1, 0.5, 2).expect(lambda x: x**6), 1e-12)


def test_central_moments_do_not_cancel():
    frozen = norminvgauss_fast(5e10, 3e10, loc=-0.75)
    assert frozen.moment(6) == close_to(15 * frozen.var() ** 3, 1e-9)


@mp.workdps(40)
def test_moments_whose_parts_leave_the_range_of_doubles():
    """For b = 0, the moment of order 2n is (2n - 1)!! times the mixing distribution's of order n."""
    for n, a, scale in [(600, 600, 0.85), (2, 1e-200, 1e-150), (40, 1e200, 1e99)]:
        mixing = mp.besselk(n - 0.5, a) / mp.besselk(0.5, a) / mpf(a) ** n
        expected = float(mp.fac2(2 * n - 1) * mixing * mpf(scale) ** (2 * n))
        assert 0 < expected < np.inf
        assert norminvgauss_fast.moment(2 * n, a, 0, scale=scale) == close_to(expected, 2 * n * 4e-16)
    assert norminvgauss_fast.moment(4, 1e-200, 0) == np.inf
    assert norminvgauss_fast.moment(0, [2, 1], 1).tolist() == pytest.approx([1, np.nan], nan_ok=True)
    for order in (-1, 1.5):
        with pytest.raises(ValueError, match="Moment must be"):
            norminvgauss_fast.moment(order, 2, 1)


@every_shape
@mp.workdps(80)
def test_generating_functions(a, b):
    frozen = norminvgauss_fast(a, b, loc=0.25, scale=2)
    reach = min(1 / frozen.std(), 1 / abs(frozen.mean()))
    for t in reach * np.array([1e-12, -1e-3, 0.3, -2]):
        expected = mp.exp(0.25j * t + cumulant_function(2j * t, a, b))
        assert frozen.cf(t).real == close_to(float(expected.real), 1e-14)
        assert frozen.cf(t).imag == close_to(float(expected.imag), 1e-14)
        inside = abs(b + 2 * mpf(t)) <= a
        expected = float(mp.exp(0.25 * t + cumulant_function(2 * t, a, b))) if inside else np.inf
        assert frozen.mgf(t) == close_to(expected, 1e-14)


def test_generating_functions_at_their_ends():
    frozen = norminvgauss_fast(5, 3)
    expected = [np.inf, np.inf, np.exp(4), 1, np.exp(4), np.inf, np.nan]
    np.testing.assert_allclose(frozen.mgf([-np.inf, -8.01, -8, 0, 2, 2.01, np.nan]), expected, rtol=1e-15)
    np.testing.assert_array_equal(frozen.cf([0, np.inf, -1e300]), [1, 0, 0])
    point_mass = norminvgauss_fast(1.5e308, 0.9e308)
    assert (point_mass.cf(1), point_mass.mgf(1)) == close_to((np.exp(0.75j), np.exp(0.75)), 1e-15)
    for method in (norminvgauss_fast.cf, norminvgauss_fast.mgf):
        assert np.isnan(method(0, [1, 1, np.nan], [1, 0, 0], scale=[1, 0, 1])).all()


@pytest.mark.parametrize(("a", "b"), [*SHAPES, (1e-200, 5e-201), (1e9, 1e9 - 1e-5), (1e200, 6e199)])
def test_density_rises_up_to_the_mode_and_then_falls(a, b):
    @mp.workdps(60)
    def slope(x):
        omega = mp.hypot(1, x)
        z = a * omega
        return b - x / omega * (a * mp.besselk(0, z) / mp.besselk(1, z) + 2 / omega)

    mode = mpf(float(norminvgauss_fast.mode(a, b)))
    margin = 2e-15 * abs(mode) + mpf(1e-300)
    assert slope(mode - margin) > 0 > slope(mode + margin)


def test_mode_takes_units_and_bad_input():
    modes = norminvgauss_fast.mode([2, 1, 2], 1, loc=5, scale=[3, 3, 0])
    np.testing.assert_array_equal(modes, [5 + 3 * norminvgauss_fast(2, 1).mode(), np.nan, np.nan])
    peak = float(norminvgauss_fast.mode(2, 1))
    assert log_density(peak - 1e-9, 2, 1) < log_density(peak, 2, 1) > log_density(peak + 1e-9, 2, 1)


@pytest.mark.parametrize(("a", "b"), SHAPES[:-1])
def test_entropy_is_the_mean_of_minus_the_log_density(a, b):
    frozen = norminvgauss_fast(a, b, scale=2)
    assert frozen.entropy() == close_to(-frozen.expect(frozen.logpdf), 1e-12)


def test_entropy_in_the_limits():
    expected = [np.log(4 * np.pi), np.log(2 * np.pi * np.e * 1e-200) / 2, np.nan]
    np.testing.assert_allclose(norminvgauss_fast.entropy([1e-200, 1e200, -1], 0), expected, rtol=1e-14)


@pytest.mark.parametrize("order", [10**4 + 1, 10**6, 10**9, 10**9 + 1, 10**400])
def test_huge_orders_overflow_or_underflow_at_once(order):
    negative = -np.inf if order % 2 else np.inf
    cases = {
        (2, 1, 0, 1): np.inf,
        (2, -1, 0, 1): negative,
        (2, 0, 0, 1): 0 if order % 2 else np.inf,
        (2, 0, -1e-9, 1): negative,
        (2, -1, 3, 1): negative,
        (1, 2, 0, 1): np.nan,
    }
    if order < 10**100:
        cases |= {(2, 1, 0.5, 1e-12): 0, (1e30, 0, -1.5, 1): negative, (1e30, 6e29, 0, 1): 0}
    moments = norminvgauss_fast.moment(order, *np.transpose(list(cases)))
    np.testing.assert_array_equal(moments, list(cases.values()))


def test_high_orders_that_stay_finite():
    assert norminvgauss_fast.moment(1500, 1e40, 0, loc=1.25) == close_to(1.25**1500, 1e-12)
    with pytest.raises(ValueError, match="order above 10000"):
        norminvgauss_fast.moment(10**6, 1e40, 0, loc=1)


def test_deviation_where_the_variance_is_no_double():
    expected = np.array([1e-200, 1, 1e200]) * norminvgauss_fast.std(2, 1)
    np.testing.assert_allclose(norminvgauss_fast.std(2, 1, scale=[1e-200, 1, 1e200]), expected, rtol=1e-15)
    assert norminvgauss_fast(2, 1, scale=1e-200).std() == close_to(expected[0], 1e-15)


def test_an_infinite_a_is_no_distribution():
    frozen = norminvgauss_fast(np.inf, 1)
    values = [
        frozen.cdf(0),
        frozen.pdf(0),
        frozen.ppf(0.3),
        *frozen.stats("mvsk"),
        frozen.moment(2),
        frozen.entropy(),
    ]
    values += [
        frozen.expect(),
        frozen.mode(),
        frozen.cf(1),
        frozen.mgf(0),
        frozen.expected_shortfall(0.1),
        *frozen.to_textbook(),
    ]
    assert np.isnan([*values, frozen.horizon(2).cdf(0), frozen.esscher(1).cdf(0)]).all()
    assert (frozen.cdf(np.inf), frozen.ppf(0)) == (1, -np.inf)  # as in SciPy
    with pytest.raises(ValueError, match="Domain error"):
        frozen.rvs()


def test_interval_and_median():
    frozen = norminvgauss_fast(1e10, 5e9, loc=-3)
    assert frozen.cdf(frozen.median()) == close_to(0.5, 1e-10)
    frozen = norminvgauss_fast(2, 1)
    lower, upper = frozen.interval(1 - 2.0**-53)
    assert (frozen.cdf(lower), frozen.sf(upper)) == close_to((2.0**-54, 2.0**-54), 2e-14)
    with pytest.raises(ValueError, match="between 0 and 1"):
        frozen.interval(1.5)
