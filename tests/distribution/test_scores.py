"""Normal scores, quantiles from log probabilities and partial means, as methods of the distribution."""

import numpy as np
import pytest
from mpmath import mp
from reference.mixture import tails

from nigstats import norminvgauss_fast, norminvgauss_fast_gen

PARAMETERS = (3, -1, 0.5, 2)
FROZEN = norminvgauss_fast(*PARAMETERS)
BY_PAPER = norminvgauss_fast.with_method("paper")(*PARAMETERS)
either_method = pytest.mark.parametrize("frozen", [FROZEN, BY_PAPER], ids=["default", "paper"])


@either_method
@pytest.mark.parametrize("x", [-900.0, -3.0, 1.0, 40.0])
def test_against_the_reference_tails(frozen, x):
    with mp.workdps(30):
        lower, upper = tails(x, 1.5, -0.5, 0.5, 2)[:2]
        log_tail, sign = mp.log(min(lower, upper)), -1 if lower < upper else 1
        z = sign * float(mp.findroot(lambda z: mp.log(mp.ncdf(-z)) - log_tail, mp.sqrt(-log_tail)))
    assert frozen.to_normal(x) == pytest.approx(z, rel=1e-12)
    assert frozen.from_normal(z) == pytest.approx(x, rel=1e-12)
    assert (frozen.ilogcdf if sign < 0 else frozen.ilogsf)(float(log_tail)) == pytest.approx(x, rel=1e-12)


@either_method
def test_round_trips_and_ends(frozen):
    z = np.array([-1e4, -38, -8.3, 0, 1e-3, 8.3, 38, 1e4])
    np.testing.assert_allclose(frozen.to_normal(frozen.from_normal(z)), z, rtol=1e-12, atol=1e-13)
    logp = -np.array([1e-320, 1e-30, 0.1, 5, 720, 1e9])
    np.testing.assert_allclose(frozen.logcdf(frozen.ilogcdf(logp)), logp, rtol=1e-11, atol=1e-323)
    np.testing.assert_allclose(frozen.logsf(frozen.ilogsf(logp)), logp, rtol=1e-11, atol=1e-323)
    ends = [-np.inf, np.nan, np.inf]
    np.testing.assert_array_equal([frozen.from_normal(ends), frozen.to_normal(ends)], [ends, ends])
    np.testing.assert_array_equal(
        [frozen.ilogcdf([-np.inf, 1, 0]), frozen.ilogsf([0, 1, -np.inf])], [ends, ends]
    )
    assert {type(f(-1)) for f in (frozen.from_normal, frozen.to_normal, frozen.ilogcdf, frozen.ilogsf)} == {
        np.float64
    }


def test_the_papers_quantiles_serve_its_scores():
    logp = -np.linspace(1, 30, 50)
    np.testing.assert_array_equal(BY_PAPER.ilogcdf(logp), BY_PAPER.ppf(np.exp(logp)))
    assert (BY_PAPER.ilogcdf(logp) != FROZEN.ilogcdf(logp)).any()
    assert BY_PAPER.from_normal(0) == BY_PAPER.median() == BY_PAPER.ppf(0.5)


def test_a_subclass_is_told_when_its_probability_underflows():
    dist = norminvgauss_fast_gen()
    dist._ppf = norminvgauss_fast._ppf
    with pytest.warns(RuntimeWarning, match="underflows"):
        dist.from_normal(-50, 2, 1)


def test_partial_means():
    x = np.array([-np.inf, -40, -1, 0.5, 25, np.inf])
    np.testing.assert_allclose(FROZEN.partial_mean(x), FROZEN.expect(ub=x), rtol=1e-12)
    np.testing.assert_allclose(FROZEN.partial_mean(x, "upper"), FROZEN.expect(lb=x), rtol=1e-12)
    values = norminvgauss_fast.partial_mean(1, [3, 1], -1, 0.5, scale=2, tail="upper")
    np.testing.assert_array_equal(values, [FROZEN.partial_mean(1, tail="upper"), np.nan])
    with pytest.raises(ValueError, match="'lower' or 'upper'"):
        FROZEN.partial_mean(0, tail="left")
