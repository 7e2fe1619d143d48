"""norminvgauss_fast.with_method("paper"): SciPy's interface on Algorithms 1-3."""

import copy
import pickle

import numpy as np
import pytest
from reference import load

from nigstats import norminvgauss_fast, paper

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
    "clone", [lambda law: law, copy.deepcopy, lambda law: pickle.loads(pickle.dumps(law))]
)
def test_frozen_or_not_it_uses_the_algorithms(clone):
    law, frozen = clone(BY_PAPER), clone(BY_PAPER(A, B, loc=LOC, scale=SCALE))
    assert_uses_the_algorithms(law.cdf(X, A, B, LOC, SCALE), law.sf(X, A, B, LOC, SCALE))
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


def test_special_arguments():
    np.testing.assert_array_equal(BY_PAPER.cdf([-np.inf, np.nan, np.inf], A, B), [0, np.nan, 1])
    assert np.isnan(BY_PAPER.sf(0, [1, -1, 1], [1, 0, 0], scale=[1, 1, -1])).all()
    assert BY_PAPER.cdf([], A, B).shape == (0,)
    assert type(BY_PAPER.cdf(1, 2, 0)) is np.float64


def test_unknown_method():
    with pytest.raises(ValueError, match="'contour', 'paper'"):
        norminvgauss_fast.with_method("bessel")
