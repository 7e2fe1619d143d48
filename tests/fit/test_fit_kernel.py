"""The likelihood's sums on every build, against the textbook density in mpmath."""

import functools

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose

from nigstats._kernel import load_build, usable_isas

ANCHOR = 0.25
POINTS = np.array([-6.5, -0.9, 0.3, 1.7, 40.0])
# (t0, t1, s0, s1, Q). The Bessel function's argument is r/Q, and its formula changes at 1.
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


def log_density(x, t0, t1, s0, s1, Q):
    """Of the standard score s, over that of a standard normal at 0."""
    t, s = t0 + t1 * (x - ANCHOR), s0 + s1 * (x - ANCHOR)
    p, q = (t - 1) / s, mp.sqrt(Q)
    zeta = 1 / (p * p + Q)
    loc, scale, b = -p * zeta, q * zeta, zeta * p / q
    a, z = mp.hypot(zeta, b), (s - loc) / scale
    omega = mp.hypot(1, z)
    return mp.log(a * bessel_k1(a * omega) / (omega * scale) * mp.sqrt(2 / mp.pi)) + zeta + b * z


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
