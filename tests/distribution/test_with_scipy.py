"""The rest of scipy.stats takes our distribution, and SciPy's own when it is patched."""

import contextlib

import numpy as np
import pytest
from scipy import stats
from scipy.stats import sampling

import nigstats

FROZEN = nigstats.norminvgauss_fast(1.25, 0.5)
DATA = FROZEN.rvs(500, random_state=1)


@pytest.fixture(params=["ours", "patched"])
def dist(request):
    with nigstats.patch() if request.param == "patched" else contextlib.nullcontext():
        yield stats.norminvgauss if request.param == "patched" else nigstats.norminvgauss_fast


def test_fit_within_bounds(dist):
    result = stats.fit(dist, DATA, {"a": (0.8, 3), "b": (-0.7, 0.7)})
    assert result.params[:2] == pytest.approx(dist.fit(DATA, floc=0, fscale=1)[:2], abs=1e-3)


def test_goodness_of_fit(dist):
    known = {"a": 1.25, "b": 0.5, "loc": 0, "scale": 1}
    assert (
        stats.goodness_of_fit(dist, DATA, known_params=known, n_mc_samples=99, random_state=2).pvalue > 0.02
    )


def test_kstest_and_probplot(dist):
    assert stats.kstest(DATA, dist(1.25, 0.5).cdf).pvalue > 0.02
    assert stats.probplot(DATA, dist=dist(1.25, 0.5))[1][2] > 0.98


@pytest.mark.skipif(not hasattr(stats, "make_distribution"), reason="new in SciPy 1.15")
def test_make_distribution(dist):
    variable = stats.make_distribution(dist)(a=1.25, b=0.5)
    assert variable.ccdf(100.0) == FROZEN.sf(100)
    assert variable.iccdf(1e-9) == FROZEN.isf(1e-9)
    assert (variable.cdf(-100.0), variable.icdf(1e-9)) == (FROZEN.cdf(-100), FROZEN.ppf(1e-9))
    assert (variable.ilogcdf(-900.0), variable.ilogccdf(-900.0)) == (
        FROZEN.ilogcdf(-900),
        FROZEN.ilogsf(-900),
    )
    assert variable.mode() == FROZEN.mode()
    assert variable.moment(5) == pytest.approx(FROZEN.moment(5), rel=1e-14)
    assert variable.entropy() == pytest.approx(FROZEN.entropy(), rel=1e-14)


@pytest.mark.skipif(not hasattr(stats, "make_distribution"), reason="new in SciPy 1.15")
def test_central_moments_of_make_distribution(dist):
    a = np.array([2, 1e6, 1e12])
    variable = stats.make_distribution(dist)(a=a, b=a / 2)
    var, skew, kurt = nigstats.norminvgauss_fast.stats(a, a / 2, moments="vsk")
    expected = [var, skew * var**1.5, (kurt + 3) * var**2]
    np.testing.assert_allclose([variable.moment(n, "central") for n in (2, 3, 4)], expected, rtol=1e-14)
    assert variable.moment(6, "standardized")[2] == pytest.approx(15, rel=1e-10)  # as for the normal
    np.testing.assert_allclose((2 * variable + 1).variance(), 4 * var, rtol=1e-14)


@pytest.mark.parametrize("inversion", [sampling.NumericalInversePolynomial, sampling.NumericalInverseHermite])
def test_numerical_inversion(dist, inversion):
    q = np.linspace(0.01, 0.99, 20)
    np.testing.assert_allclose(inversion(dist(1.25, 0.5)).ppf(q), FROZEN.ppf(q), atol=1e-7)
