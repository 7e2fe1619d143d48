"""The likelihood's sums on every build, against the textbook density in mpmath, and the jets."""

import functools

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose

from nigstats._fit.jet import Jet, compose
from nigstats._kernel import load_build, usable_isas

ANCHOR = 0.25
POINTS = np.array([-6.5, -0.9, 0.3, 1.7, 40.0])
# (t0, t1, y0, y1, Q). The Bessel function's argument is r/Q, and its formula changes at 1.
CASES = {
    "returns": (1.0, -0.05, 0.1, 0.9, 0.8),
    "both Bessel formulas": (1.1, 0.3, -0.2, 1.2, 4.0),
    "near Cauchy": (1.0, 0.01, 0.0, 1e-4, 1e8),
    "near normal": (1.0, 1e-7, 0.3, 1.0, 1e-12),
    "near inverse Gaussian": (1.0, 0.1, 0.2, 1.0, 1e-10),
    "beyond the sharp edge": (1.0, 0.8, 0.2, 1.0, 1e-3),
}


@pytest.fixture(params=usable_isas())
def likelihood_sums(request):
    return load_build(request.param).likelihood_sums


def bessel_k1(z):
    """mpmath's K takes seconds for a moderate z; its I, at an order within 1e-40 of 1, does not."""
    if z > 300:
        return mp.besselk(1, z)
    with mp.extradps(50 + int(z)):
        order = 1 + mp.mpf(10) ** -40
        return mp.pi / 2 * (mp.besseli(-order, z) - mp.besseli(order, z)) / mp.sinpi(order)


def log_density(x, t0, t1, y0, y1, Q):
    """Of the standard score y, over that of a standard normal at 0."""
    t, y = t0 + t1 * (x - ANCHOR), y0 + y1 * (x - ANCHOR)
    p, q = (t - 1) / y, mp.sqrt(Q)
    gamma = 1 / (p * p + Q)
    loc, scale, b = -p * gamma, q * gamma, gamma * p / q
    a, z = mp.hypot(gamma, b), (y - loc) / scale
    omega = mp.hypot(1, z)
    return mp.log(a * bessel_k1(a * omega) / (omega * scale) * mp.sqrt(2 / mp.pi)) + gamma + b * z


@functools.cache
@mp.workdps(110)
def exact_terms(case):
    """For each point: the value, gradient and Hessian, by forward differences."""
    step = mp.mpf(10) ** -32

    def terms(x):
        def at(*moved):
            return log_density(x, *(mp.mpf(c) + step * moved.count(i) for i, c in enumerate(CASES[case])))

        value, once = at(), [at(i) for i in range(5)]
        bends = [(at(i, j) - once[i] - once[j] + value) / step**2 for i in range(5) for j in range(i + 1)]
        return [value, *((moved - value) / step for moved in once), *bends]

    return np.array([terms(mp.mpf(x)) for x in POINTS], dtype=float)


@pytest.mark.parametrize("case", CASES)
def test_each_point_matches_mpmath(likelihood_sums, case):
    terms = np.array([likelihood_sums(np.array([x]), np.ones(1), ANCHOR, *CASES[case]) for x in POINTS])
    assert_allclose(terms[:, 0], exact_terms(case)[:, 0], rtol=1e-14, atol=1e-14)
    assert_allclose(terms[:, 1:], exact_terms(case)[:, 1:], rtol=1e-10)


@pytest.mark.parametrize("size", [0, 1, 7, 16, 31, 32, 33, 100])
def test_weighted_sums_over_whole_and_partial_blocks(likelihood_sums, size):
    rng = np.random.default_rng(size)
    picks, weights = rng.integers(POINTS.size, size=size), rng.uniform(0, 2, size)
    terms = exact_terms("both Bessel formulas")[picks]
    sums = likelihood_sums(POINTS[picks], weights, ANCHOR, *CASES["both Bessel formulas"])
    assert np.all(np.abs(sums - weights @ terms) <= 1e-12 * (weights @ np.abs(terms)))


def test_weights_must_match_points(likelihood_sums):
    with pytest.raises(ValueError, match="one weight for each point"):
        likelihood_sums(POINTS, np.ones(2), ANCHOR, *CASES["returns"])


def test_jets_differentiate_every_operation():
    def formula(x, y, exp, log, sinh):
        return (2 - x) * exp(-y) / (1 + x * y) ** 1.5 + 3 * log(x + y) - sinh(x - y) + 2 / y

    jet = formula(Jet(0.7, 0), Jet(1.3, 1), Jet.exp, Jet.log, Jet.sinh)
    gradient, hessian = jet.derivatives(2)
    exact = functools.partial(mp.diff, lambda x, y: formula(x, y, mp.exp, mp.log, mp.sinh), (0.7, 1.3))
    expected = [float(exact(orders)) for orders in [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (1, 1), (0, 2)]]
    assert_allclose([jet.value, *gradient, *hessian.flat], expected, rtol=1e-13)


def test_compose_is_the_chain_rule():
    u, v = Jet(0.7, 0).exp() + Jet(1.3, 1), Jet(0.7, 0) * Jet(1.3, 1)
    s, t = u.value, v.value
    composed = compose(np.array([s * s * t, 2 * s * t, s * s, 2 * t, 2 * s, 0]), (u, v))
    for got, expected in zip(composed.derivatives(2), (u * u * v).derivatives(2), strict=True):
        assert_allclose(got, expected, rtol=1e-14)
