"""norminvgauss_fast.with_method("paper"): SciPy's interface on Algorithms 1-3."""

import copy
import pickle
from types import SimpleNamespace

import numpy as np
import pytest
from reference import load

from nigstats import norminvgauss_fast, paper
from nigstats._distribution.nig import paper_method

BY_PAPER = norminvgauss_fast.with_method("paper")
A, B, LOC, SCALE = 3.0, 1.0, 0.5, 2.0
X = np.linspace(-20, 30, 101)


def assert_uses_the_algorithms(cdf, sf):
    """Bit for bit, which the default kernel is not."""
    point = ((X - LOC) / SCALE, A, B, 0, 1)
    assert np.array_equal(cdf, paper.cdf(*point))
    assert np.array_equal(sf, paper.sf(*point))


def test_the_default_is_left_as_it_was():
    with pytest.raises(AssertionError):
        assert_uses_the_algorithms(
            *(f(X, A, B, LOC, SCALE) for f in (norminvgauss_fast.cdf, norminvgauss_fast.sf))
        )
    back = BY_PAPER.with_method("contour")
    assert np.array_equal(back.cdf(X, A, B), norminvgauss_fast.cdf(X, A, B))


@pytest.mark.parametrize(
    "clone", [lambda dist: dist, copy.deepcopy, lambda dist: pickle.loads(pickle.dumps(dist))]
)
def test_frozen_or_not_it_uses_the_algorithms(clone):
    dist, frozen = clone(BY_PAPER), clone(BY_PAPER(A, B, loc=LOC, scale=SCALE))
    assert_uses_the_algorithms(dist.cdf(X, A, B, LOC, SCALE), dist.sf(X, A, B, LOC, SCALE))
    assert_uses_the_algorithms(frozen.cdf(X), frozen.sf(X))


@pytest.mark.parametrize("name", ["returns", "wide"])
def test_references(name):
    rows = load(name)
    point = rows["x"], rows["alpha"], rows["beta"]
    np.testing.assert_allclose(BY_PAPER.cdf(*point), rows["cdf"], rtol=5e-13, atol=1e-320)
    np.testing.assert_allclose(BY_PAPER.sf(*point), rows["sf"], rtol=5e-13, atol=1e-320)


def test_quantiles_invert_the_algorithms():
    frozen, q = BY_PAPER(A, B, LOC, SCALE), np.array([1e-200, 1e-12, 0.01, 0.5, 0.99])
    np.testing.assert_allclose(frozen.cdf(frozen.ppf(q)), q, rtol=5e-13)
    np.testing.assert_allclose(frozen.sf(frozen.isf(q)), q, rtol=5e-13)


def test_quantiles_and_log_tails_owe_nothing_to_the_default_kernel(monkeypatch):
    monkeypatch.setattr(paper_method, "special", SimpleNamespace(nig_ppf=None, nig_logcdf=None))
    q = np.linspace(0.01, 0.99, 99)
    for name, argument in {"ppf": q, "isf": q, "logcdf": X, "logsf": X}.items():
        ours, default = (getattr(dist, name)(argument, A, B) for dist in (BY_PAPER, norminvgauss_fast))
        np.testing.assert_allclose(ours, default, rtol=1e-12, atol=2e-15 * (argument is q))
        assert not np.array_equal(ours, default)


@pytest.mark.parametrize("name", ["returns", "wide"])
def test_log_tails_and_quantiles_against_references(name):
    rows = load(name)
    x, shape = rows["x"], (rows["alpha"], rows["beta"])
    for tail, inverse in (("cdf", BY_PAPER.ppf), ("sf", BY_PAPER.isf)):
        np.testing.assert_allclose(
            getattr(BY_PAPER, f"log{tail}")(x, *shape), rows[f"log{tail}"], 5e-13, 1e-320
        )
        q = rows[tail]
        telling = (q > 1e-300) & (q <= 0.5)
        reach = abs(x) + np.exp(
            rows[f"log{tail}"] - norminvgauss_fast.logpdf(x, *shape), where=telling, out=0 * x
        )
        assert np.max(abs(inverse(q, *shape) - x)[telling] / reach[telling]) < 5e-13


def test_quantiles_agree_with_the_default_on_any_shape():
    rng = np.random.default_rng(6)
    a = 10 ** rng.uniform(-305, 305, 2000)
    b = a * rng.choice([-1, 0, 1], 2000) * (1 - 10 ** rng.uniform(-15, 0, 2000))
    q = rng.choice([1e-307, 1e-40, 0.01, 0.3, 0.9, 1 - 1e-15], 2000)
    np.testing.assert_allclose(BY_PAPER.ppf(q, a, b), norminvgauss_fast.ppf(q, a, b), rtol=1e-13)
    assert BY_PAPER.ppf(1e-300, 1e-320, 0) == pytest.approx(-1e300 / np.pi, rel=1e-14)  # Cauchy's


def test_beyond_underflow_the_default_kernel_answers():
    for name, argument in {"logcdf": [-190, -1e6], "logsf": [380, 1e6], "ppf": 1e-320, "isf": 5e-324}.items():
        ours = getattr(BY_PAPER, name)(argument, A, B)
        assert np.isfinite(ours).all()
        assert np.array_equal(ours, getattr(norminvgauss_fast, name)(argument, A, B))


def test_special_arguments():
    np.testing.assert_array_equal(BY_PAPER.ppf([0, 0.5, 1, 2], A, 0), [-np.inf, 0, np.inf, np.nan])
    np.testing.assert_array_equal(BY_PAPER.logsf([-np.inf, np.nan, np.inf], A, B), [0, np.nan, -np.inf])
    np.testing.assert_array_equal(BY_PAPER.cdf([-np.inf, np.nan, np.inf], A, B), [0, np.nan, 1])
    assert np.isnan(BY_PAPER.sf(0, [1, -1, 1], [1, 0, 0], scale=[1, 1, -1])).all()
    assert BY_PAPER.cdf([], A, B).shape == (0,)
    assert type(BY_PAPER.cdf(1, 2, 0)) is np.float64


def test_unknown_method():
    with pytest.raises(ValueError, match="'contour', 'paper'"):
        norminvgauss_fast.with_method("bessel")
