"""What holds for any finite doubles at all."""

import numpy as np
import pytest
from builds import FUNCTIONS, OF_PROBABILITY, on_every_build
from hypothesis import given
from hypothesis import strategies as st
from reference import INPUTS, SETS, load

finite = st.floats(allow_nan=False, allow_infinity=False) | st.floats(-50, 50)
positive = st.floats(0, exclude_min=True, allow_infinity=False) | st.floats(0.01, 100)


@st.composite
def parameters(draw):
    alpha = draw(positive)
    limit = float(np.nextafter(alpha, 0))
    return alpha, draw(st.floats(-limit, limit)), draw(finite), draw(positive)


@on_every_build
@given(x=finite, shape=parameters())
def test_tails_are_probabilities_that_sum_to_one(kernel, x, shape):
    cdf, sf = kernel.cdf(x, *shape), kernel.sf(x, *shape)
    assert 0 <= cdf <= 1
    assert 0 <= sf <= 1
    assert abs(cdf + sf - 1) <= 1e-15
    assert kernel.logcdf(x, *shape) <= 0
    assert kernel.pdf(x, *shape) >= 0


@on_every_build
@given(x=finite, shape=parameters())
def test_reflection(kernel, x, shape):
    alpha, beta, mu, delta = shape
    mirrored = (-x, alpha, -beta, -mu, delta)
    assert kernel.cdf(x, *shape) == pytest.approx(kernel.sf(*mirrored), rel=4e-15, abs=1e-300)
    assert kernel.logpdf(x, *shape) == kernel.logpdf(*mirrored)


@on_every_build
@given(ends=st.tuples(finite, finite), shape=parameters())
def test_cdf_rises(kernel, ends, shape):
    lower, upper = kernel.cdf(sorted(ends), *shape)
    assert lower <= upper * (1 + 8e-15) + 1e-300


@on_every_build
@given(alpha=positive, mu=finite, delta=positive)
def test_median_of_a_symmetric_shape_is_exact(kernel, alpha, mu, delta):
    assert kernel.cdf(mu, alpha, 0, mu, delta) == kernel.sf(mu, alpha, 0, mu, delta) == 0.5
    assert kernel.ppf(0.5, alpha, 0, mu, delta) == kernel.isf(0.5, alpha, 0, mu, delta) == mu


@on_every_build
@pytest.mark.parametrize(
    ("a", "b"), [(0.1, 0.02), (0.1, -0.08), (0.8, 0.1), (1.25, 0.5), (5, -4), (3, 2.9999), (50, -10)]
)
def test_no_step_at_a_border_between_methods(kernel, a, b):
    """The grid crosses every border. Each rise of the tail is the density's integral, by Simpson's rule."""
    x = np.sinh(np.linspace(*np.arcsinh(kernel.ppf([1e-12, 1 - 1e-12], a, b, 0, 1)), 100_001))
    cdf, sf, pdf = (function(x, a, b, 0, 1) for function in (kernel.cdf, kernel.sf, kernel.pdf))
    integral = np.diff(x) * (pdf[1:] + 4 * kernel.pdf((x[1:] + x[:-1]) / 2, a, b, 0, 1) + pdf[:-1]) / 6
    rise = np.where(cdf[1:] < 0.5, np.diff(cdf), -np.diff(sf))
    assert np.max(np.abs(rise - integral) / np.minimum(cdf, sf)[1:]) <= 8e-15


@on_every_build
@pytest.mark.parametrize("function", FUNCTIONS)
def test_bits_do_not_depend_on_neighbours(kernel, function):
    tables = [load(name) for name in SETS]
    columns = ("cdf" if function in OF_PROBABILITY else "logcdf" if "ilog" in function else "x", *INPUTS[1:])
    inputs = np.array([np.concatenate([table[column] for table in tables]) for column in columns])
    rng = np.random.default_rng(1)
    spoilt = rng.random(inputs.shape) < 0.01
    inputs[spoilt] = rng.choice([np.nan, np.inf, -np.inf, 0, 5e-324, 1e308], spoilt.sum())
    ufunc = getattr(kernel, function)
    alone = np.array([ufunc(*point) for point in inputs.T])
    order = rng.permutation(len(alone))
    np.testing.assert_array_equal(ufunc(*inputs), alone)
    np.testing.assert_array_equal(ufunc(*inputs[:, order]), alone[order])
    for shape in inputs[1:, ::100].T:  # parameters that are set up once
        spread = np.repeat(shape[:, None], 300, axis=1)
        np.testing.assert_array_equal(
            ufunc(inputs[0, order[:300]], *shape), ufunc(inputs[0, order[:300]], *spread)
        )
