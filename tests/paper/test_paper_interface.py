"""nigstats.paper as a caller sees it, with good input and bad."""

import doctest
import pickle

import numpy as np
import pytest

from nigstats import paper

EVERY_METHOD = (None, *paper.METHODS)


def test_docstring_examples():
    failed, attempted = doctest.testmod(paper)
    assert attempted > 0
    assert failed == 0


def test_arguments_broadcast():
    x, alpha = np.array([[-1.0], [0.5], [4.0]]), [1, 2]
    result = paper.evaluate(x, alpha, 0.5, 0, np.float32(2))
    assert all(field.shape == (3, 2) for field in result)
    for i, j in np.ndindex(3, 2):
        assert tuple(field[i, j] for field in result) == paper.evaluate(x[i, 0], alpha[j], 0.5, 0, 2)
    with pytest.raises(ValueError, match="broadcast"):
        paper.cdf([1, 2, 3], alpha, 0, 0, 1)


def test_scalars_give_scalars_and_empty_stays_empty():
    assert type(paper.cdf(1, 2, 0, 0, 1)) is type(paper.sf(np.array(1), 2, 0, 0, 1)) is np.float64
    assert isinstance(paper.evaluate(1, 2, 0, 0, 1).method, str)
    assert all(field.shape == (0, 2) for field in paper.evaluate(np.empty((0, 1)), [1, 2], 0, 0, 1))


@pytest.mark.parametrize("dtype", [np.uint8, np.float32, np.longdouble, ">f8"])
def test_real_types_are_cast_to_double_first(dtype):
    x = np.arange(6, dtype=dtype)[::-2]
    assert np.array_equal(paper.sf(x, 2, 1, 0, 1), paper.sf([5.0, 3.0, 1.0], 2, 1, 0, 1))


@pytest.mark.parametrize("x", [1j, "1", None])
def test_other_types_are_refused(x):
    with pytest.raises(TypeError):
        paper.cdf(x, 2, 1, 0, 1)


@pytest.mark.parametrize("method", ["simpson", "", 3, ["bessel"]])
def test_unknown_method_lists_the_known_ones(method):
    with pytest.raises(ValueError, match=", ".join(paper.METHODS)):
        paper.cdf(1, 2, 1, 0, 1, method=method)


def test_sf_is_the_mirrored_cdf():
    x = np.linspace(-30, 30, 41)
    assert np.array_equal(paper.sf(x, 3, 1, 0.5, 2), paper.cdf(-x, 3, -1, -0.5, 2))
    assert np.array_equal(paper.sf(x, 3, 1, 0.5, 2), paper.evaluate(x, 3, 1, 0.5, 2, upper=True).value)


def test_infinite_x():
    assert paper.cdf([-np.inf, np.inf], 2, 1, 0, 1).tolist() == [0, 1]
    assert paper.sf([-np.inf, np.inf], 2, 1, 0, 1, "bessel").tolist() == [1, 0]
    assert paper.evaluate(np.inf, 2, 1, 0, 1) == (1, "", 0, 0)


@pytest.mark.parametrize("method", EVERY_METHOD)
def test_invalid_input_is_nan(method):
    nan, inf = np.nan, np.inf
    shapes = [(1, 1, 1), (1, -2, 1), (0, 0, 1), (-1, 0, 1), (1, 0, 0), (1, 0, -1), (inf, 0, 1), (1, 0, inf)]
    shapes += [(nan, 0, 1), (1, nan, 1), (1, 0, nan)]
    points = [(x, alpha, beta, 0, delta) for alpha, beta, delta in shapes for x in (0, 1, inf)]
    points += [(nan, 1, 0, 0, 1), (0, 1, 0, nan, 1), (inf, 1, 0, inf, 1)]
    with np.errstate(all="raise"):
        result = paper.evaluate(*np.transpose(points), method)
    assert np.all(np.isnan(result.value) & np.isnan(result.error) & (result.method == ""))


def test_an_invalid_element_spoils_no_other():
    values = paper.cdf(1, [2, -2, 2], 1, 0, 1)
    np.testing.assert_array_equal(values, [paper.cdf(1, 2, 1, 0, 1), np.nan, paper.cdf(1, 2, 1, 0, 1)])


@pytest.mark.parametrize("method", EVERY_METHOD)
def test_random_bit_patterns(method):
    rng = np.random.default_rng(8)
    x, alpha, beta, mu, delta = rng.integers(0, 2**64, (5, 6000), dtype=np.uint64).view(np.float64)
    # Few patterns would reach the special cases, or a beta that matters, unaided.
    with np.errstate(all="ignore"):
        beta[:1500], beta[1500:3000] = 0, alpha[1500:3000] * rng.uniform(-1, 1, 1500)
    x[::4] = mu[::4]
    with np.errstate(all="raise"):
        result = paper.evaluate(x, abs(alpha), beta, mu, abs(delta), method)
    answered = ~np.isnan(result.value)
    assert np.all((result.value[answered] >= 0) & (result.value[answered] <= 1))
    assert np.all(result.error[answered] < 0.05)
    if method in (None, "mixture_quadrature"):
        assert np.array_equal(answered, ~np.isnan(result.error))  # every valid point has an answer


def test_results_pickle():
    result = paper.evaluate(1, 2, 0.5, 0, 1)
    assert pickle.loads(pickle.dumps(result)) == result
