import functools

import numpy as np
import pytest
from builds import ANY_BUILD, on_every_build
from mpmath import mp, mpf
from reference import load
from reference.mixture import tails
from scipy.special import k1e
from scipy.stats import norm

from nigstats import norminvgauss_fast


@functools.cache
@mp.workdps(40)
def upper_shortfall(q, a, b):
    """x + E[(X - x)+]/q, which is stationary at the quantile x, as an integral over the mixing variable."""
    x = mpf(float(ANY_BUILD.isf(q, a, b, 0, 1)))
    assert abs(tails(x, a, b)[1] / q - 1) < 1e-7
    a, b = mpf(a), mpf(b)
    gamma = mp.sqrt(a * a - b * b)

    def integrand(s):
        root = mp.exp(s / 2)
        score = b * root - x / root
        return (score * mp.ncdf(score) + mp.npdf(score)) * mp.npdf(1 / root - gamma * root) / q

    # It has features at the saddle point and at the mixing distribution's own bulk.
    omega = mp.hypot(1, x)
    peaks = [(mp.log(omega / a), a * omega), (-mp.log(gamma), gamma)]
    steps = [0, *(sign * 2**k for sign in (-1, 1) for k in range(1, 12))]
    cuts = {centre + step / mp.sqrt(1 + z) for centre, z in peaks for step in steps}
    centres = [0, -2 * mp.log(gamma), *(centre for centre, _ in peaks)]
    low, high = int(min(centres)) - 7, int(max(centres)) + 7
    cuts = sorted({s for s in cuts if low < s < high} | set(range(low, high + 2, 2)))
    with mp.workdps(22):
        return float(x + mp.quad(mp.workdps(40)(integrand), cuts, method="gauss-legendre", maxdegree=4))


@on_every_build
@pytest.mark.parametrize("q", [1e-300, 1e-9, 0.025, 0.45, 0.9])
@pytest.mark.parametrize(
    ("a", "b"), [(1e-6, 5e-7), (0.1, 0.02), (0.41, -0.045), (1.25, 0.5), (3, 2.9999), (50, -10), (1e6, 5e5)]
)
def test_against_mpmath(kernel, q, a, b):
    truth = upper_shortfall(q, a, b)
    spread = kernel.isf(0.25, a, b, 0, 1) - kernel.ppf(0.25, a, b, 0, 1)
    assert abs(kernel.upper_shortfall(q, a, b, 0, 1) - truth) <= 1e-14 * max(abs(truth), spread)
    assert abs(kernel.lower_shortfall(q, a, -b, 0, 1) + truth) <= 1e-14 * max(abs(truth), spread)


@on_every_build
@pytest.mark.parametrize("q", [0.035, 1e-9])
def test_the_light_side_of_a_strong_skew(kernel, q):
    """The contour rule serves both points. At the first, z is below 1/2, and K0 comes from its series."""
    a, b = 0.1, -0.08
    x = kernel.isf(q, a, b, 0, 1)
    assert kernel.region(x, a, b, 0, 1) == 7
    assert (a * np.hypot(1, x) < 0.5) == (q == 0.035)
    assert kernel.upper_shortfall(q, a, b, 0, 1) == pytest.approx(upper_shortfall(q, a, b), rel=1e-14, abs=0)


@functools.cache
def means_by_quadrature(name):
    """For rows of a reference set: x, a, b, and the integrals of t pdf(t) and of |t| pdf(t) over the tail.

    The tail is made the upper one. Gauss-Legendre panels in u = asinh(t), on SciPy's Bessel function.
    """
    table = load(name)
    rows = np.flatnonzero(np.minimum(table["cdf"], table["sf"]) > 1e-30)[:60]
    side = np.where(table["sf"][rows] < 0.5, 1, -1)
    x, a, b = side * table["x"][rows], table["alpha"][rows], side * table["beta"][rows]
    zeta = np.sqrt((a - b) * (a + b))
    centre = np.arcsinh(b / zeta)
    start, end = np.arcsinh(x) - centre, 2 * np.arcsinh(np.sqrt(60 / zeta))
    nodes, weights = np.polynomial.legendre.leggauss(12)
    tau = start + (end - start) * ((np.arange(400)[:, None] + (nodes + 1) / 2) / 400).reshape(-1, 1)
    terms = (
        np.sinh(centre + tau) * a * k1e(a * np.cosh(centre + tau)) * np.exp(-2 * zeta * np.sinh(tau / 2) ** 2)
    )
    terms *= np.tile(weights, 400)[:, None] * (end - start) / (800 * np.pi)
    return x, a, b, terms.sum(axis=0), np.abs(terms).sum(axis=0)


@on_every_build
@pytest.mark.parametrize("name", ["returns", "wide", "corner"])
def test_partial_means_and_shortfalls_against_quadrature(kernel, name):
    """The quadrature's own rounding sets the tolerance; on the light side, the mean's size counts too."""
    x, a, b, truth, size = means_by_quadrature(name)
    parameters, mirrored, mean = (a, b, 0, 1), (a, -b, 0, 1), b / np.sqrt((a - b) * (a + b))
    tail = kernel.sf(x, *parameters)
    allowed = 1e-10 * size + 2e-15 * np.abs(mean) * tail
    assert np.all(np.abs(kernel.upper_partial_mean(x, *parameters) - truth) <= allowed)
    assert np.all(np.abs(kernel.lower_partial_mean(-x, *mirrored) + truth) <= allowed)
    assert np.all(np.abs(kernel.upper_shortfall(tail, *parameters) * tail - truth) <= allowed)
    allowed += 2e-15 * np.abs(mean)
    assert np.all(np.abs(kernel.lower_partial_mean(x, *parameters) - (mean - truth)) <= allowed)


@on_every_build
@pytest.mark.parametrize(("a", "b"), [(0.1, 0.02), (1.25, 0.5), (3, 2.9999), (50, -10)])
@pytest.mark.parametrize("q", [1e-9, 0.45, 0.9])
def test_partial_means_against_mpmath_in_other_units(kernel, q, a, b):
    x = float(ANY_BUILD.isf(q, a, b, 0, 1))
    tail = float(tails(x, a, b)[1])
    truth = 4 * (x * tail + (upper_shortfall(q, a, b) - x) * q)
    assert kernel.upper_partial_mean(4 * x, a / 4, b / 4, 0, 4) == pytest.approx(truth, rel=2e-14, abs=0)
    assert kernel.upper_partial_mean(x + 64, a, b, 64, 1) == pytest.approx(
        truth / 4 + 64 * tail, rel=1e-11, abs=0
    )


@on_every_build
def test_partial_means_in_the_limits(kernel):
    """Cauchy's: E[X; X > x] = K0(a omega)/pi, whose argument may be far below the doubles. And the normal."""
    x = np.array([0, 3, 1e60, 1e250])
    expected = (np.log(2) + 280 * np.log(10) - np.log(np.hypot(1, x)) - np.euler_gamma) / np.pi
    np.testing.assert_allclose(kernel.upper_partial_mean(x, 1e-280, 0, 0, 1), expected, rtol=4e-15)
    np.testing.assert_allclose(
        kernel.upper_shortfall(1e-200, 1e-280, 0, 0, 1),
        1e200 / np.pi * (np.log(2e80 * np.pi) - np.euler_gamma),
        4e-15,
    )
    z = np.array([-2, 0.5, 3])
    np.testing.assert_allclose(
        kernel.upper_partial_mean(z, 2.0**600, 0, 0, 2.0**600), norm.pdf(z), rtol=4e-15
    )
    ends = [-np.inf, np.inf]
    np.testing.assert_allclose(kernel.lower_partial_mean(ends, 5, 3, 1, 2), [0, 2.5], rtol=4e-16)
    np.testing.assert_allclose(kernel.upper_partial_mean(ends, 5, 3, 1, 2), [2.5, 0], rtol=4e-16)


def test_ends_units_and_bad_input():
    frozen = norminvgauss_fast(1.25, 0.5, loc=3, scale=2)
    expected = [-np.inf, frozen.mean(), np.nan, np.nan, np.nan]
    np.testing.assert_allclose(frozen.expected_shortfall([0, 1, -1, 2, np.nan]), expected, rtol=1e-15)
    np.testing.assert_allclose(
        frozen.expected_shortfall([0, 1], "upper"), [np.inf, frozen.mean()], rtol=1e-15
    )
    assert frozen.expected_shortfall(0.025, tail="upper") == pytest.approx(
        3 + 2 * upper_shortfall(0.025, 1.25, 0.5), rel=1e-14
    )
    assert np.isnan(norminvgauss_fast.expected_shortfall(0.1, [1, 1], [1, 0], scale=[1, -1])).all()
    with pytest.raises(ValueError, match="'lower' or 'upper'"):
        frozen.expected_shortfall(0.1, tail="left")
