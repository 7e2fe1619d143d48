"""The ufunc loop, on every kind of array that NumPy may hand it."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from builds import FUNCTIONS, on_every_build

from nigstats import special

SHAPE = (0.9, 0.4, 0.1, 1.1)
CHUNK = 960
# One function for each way through the loop.
every_function = pytest.mark.parametrize(
    "function", ["cdf", "logpdf", "ppf", "upper_shortfall", "lower_partial_mean"]
)


@pytest.fixture
def x():
    """Good as positions and as probabilities."""
    return np.random.default_rng(0).random(3 * CHUNK)


def unaligned(values):
    result = np.zeros(values.nbytes + 1, np.uint8)[1:].view(float)
    result[:] = values
    assert not result.flags.aligned
    return result


@on_every_build
@every_function
def test_every_length_around_a_block_and_a_chunk(kernel, function, x):
    ufunc = getattr(kernel, function)
    expected = ufunc(x, *SHAPE)
    for size in [*range(2 * kernel.block_size + 2), *range(CHUNK - 2, CHUNK + 3), 2 * CHUNK + 1]:
        out = np.full(size + 2, 7.0)
        ufunc(x[:size].copy(), np.full(size, SHAPE[0]), *SHAPE[1:], out=out[1:-1])
        np.testing.assert_array_equal(out, [7, *expected[:size], 7])


@on_every_build
@every_function
def test_layouts(kernel, function, x):
    ufunc = getattr(kernel, function)
    expected = ufunc(x, *SHAPE)
    x.flags.writeable = False
    for view in (lambda v: v[::3], lambda v: v[::-1], lambda v: v.reshape(-1, 6).T[1:], lambda v: v[5, ...]):
        np.testing.assert_array_equal(ufunc(view(x), *SHAPE), view(expected))
        out = view(np.empty_like(x))
        np.testing.assert_array_equal(ufunc(view(x).copy(), *SHAPE, out=out), view(expected))
    for stored in (unaligned, lambda v: v.astype(v.dtype.newbyteorder())):
        np.testing.assert_array_equal(ufunc(stored(x), *SHAPE, out=stored(0 * x)), expected)


@on_every_build
@every_function
@pytest.mark.parametrize("shift", [0, 1, -1, 40, -CHUNK])
def test_output_overlaps_input(kernel, function, x, shift):
    ufunc = getattr(kernel, function)
    source, target = x[max(shift, 0) :][: 2 * CHUNK], x[max(-shift, 0) :][: 2 * CHUNK]
    expected = ufunc(source, *SHAPE)
    np.testing.assert_array_equal(ufunc(source, *SHAPE, out=target), expected)


@on_every_build
@every_function
@pytest.mark.parametrize("operand", range(1, 5))
def test_output_is_a_parameter(kernel, function, x, operand):
    ufunc, operands = getattr(kernel, function), [x, *(value + x / 10 for value in SHAPE)]
    expected = ufunc(*operands)
    np.testing.assert_array_equal(ufunc(*operands, out=operands[operand]), expected)


@on_every_build
def test_where_broadcasting_and_casting(kernel, x):
    out = kernel.cdf(x, *SHAPE, out=np.full_like(x, -1), where=x > 0.3)
    np.testing.assert_array_equal(out, np.where(x > 0.3, kernel.cdf(x, *SHAPE), -1))
    alpha = np.array([[1], [2], [3]], dtype=np.int8)
    table = kernel.sf(x.astype(np.float32), alpha, 0.5, False, 1)
    assert table.dtype == np.float64
    for row, value in zip(table, (1.0, 2.0, 3.0), strict=True):
        np.testing.assert_array_equal(row, kernel.sf(x.astype(np.float32).astype(float), value, 0.5, 0, 1))
    assert kernel.cdf(np.empty((0, 3)), *SHAPE).shape == (0, 3)


@on_every_build
@pytest.mark.parametrize("function", FUNCTIONS)
def test_invalid_parameters_spoil_their_own_element_alone(kernel, function):
    nan, inf = np.nan, np.inf
    rows = [SHAPE, (1, 1, 0, 1), (1, -2, 0, 1), (0, 0, 0, 1), (-1, 0, 0, 1), (1, 0, 0, 0), (1, 0, 0, -1)]
    rows += [(nan, 0, 0, 1), (1, nan, 0, 1), (1, 0, nan, 1), (1, 0, 0, nan), (inf, 0, 0, 1)]
    argument = -0.3 if "ilog" in function else 0.3
    with np.errstate(all="raise"):
        first, *others = getattr(kernel, function)(argument, *np.transpose(rows))
    assert first == getattr(kernel, function)(argument, *SHAPE)
    assert np.isnan(others).all()


@on_every_build
def test_many_threads_at_once(kernel, x):
    jobs = [(getattr(kernel, function), alpha) for function in FUNCTIONS for alpha in (0.5, 1, 9, 1e20)]

    def work(job):
        return job[0](x, job[1], *SHAPE[1:])

    with ThreadPoolExecutor(16) as pool:
        np.testing.assert_array_equal(list(pool.map(work, jobs)), list(map(work, jobs)))


@pytest.mark.parametrize("name", special.__all__)
def test_public_ufuncs_pickle_by_name(name):
    ufunc = getattr(special, name)
    assert isinstance(ufunc, np.ufunc)
    assert pickle.loads(pickle.dumps(ufunc)) is ufunc
