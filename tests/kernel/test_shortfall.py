import functools

import numpy as np
import pytest
from builds import ANY_BUILD, on_every_build
from mpmath import mp, mpf
from reference import load
from reference.mixture import tails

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

    # It has features at the saddle point and at the mixing law's own bulk.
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
@pytest.mark.parametrize("q", [0.5, 0.25, 2.0**-20])
@pytest.mark.parametrize("name", ["returns", "wide", "extreme"])
def test_the_two_shortfalls_give_the_mean(kernel, q, name):
    a, b = (load(name)[column] for column in ("alpha", "beta"))
    lower = q * kernel.lower_shortfall(q, a, b, 0, 1)
    upper = (1 - q) * kernel.upper_shortfall(1 - q, a, b, 0, 1)
    mean = b / np.sqrt((a - b) * (a + b))
    assert np.all(np.abs(lower + upper - mean) <= 1e-14 * (np.abs(lower) + np.abs(upper)))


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
