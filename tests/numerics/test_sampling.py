import functools

import numpy as np
import pytest
from scipy import stats

from nigstats import norminvgauss_fast


@pytest.mark.parametrize("generator", [np.random.default_rng, np.random.RandomState])
@pytest.mark.parametrize(
    ("args", "size"),
    [
        *(((0.41, -0.045, 1e-3, 8e-3), size) for size in (None, (), 0, 1, 7, 50, (3, 5), [2], 20_001)),
        ((3, 1, 2, 5), None),
        ((1.25, 0.5, 1, 0), 3),
        ((1.25, 0.5, [0, 1], 2), None),
        (([1.25], 0.5), None),
        (([0.1, 5, 50], [0.02, 2, -10]), (4, 3)),
        (([[0.1], [5]], [0.02, 0.03, 0]), None),
    ],
)
def test_ordinary_shapes_give_scipys_draws_and_leave_its_stream(generator, args, size):
    def script(rvs):
        stream = generator(3)
        return rvs(size=size, random_state=stream), stream.standard_normal()

    theirs, their_next = script(stats.norminvgauss(*args).rvs)
    for rvs in (norminvgauss_fast(*args).rvs, functools.partial(norminvgauss_fast.rvs, *args)):
        ours, our_next = script(rvs)
        assert (type(ours), our_next) == (type(theirs), their_next)
        np.testing.assert_array_equal(ours, theirs, strict=True)


def test_scipys_draws_for_random_shapes():
    """The last bit of gamma counts, and SciPy's formula for it has changed."""
    rng = np.random.default_rng(0)
    for a, rho in zip(10 ** rng.uniform(-2, 4, 200), rng.uniform(-0.999, 0.999, 200), strict=True):
        draws = [
            d.rvs(a, a * rho, random_state=np.random.default_rng(1))
            for d in (norminvgauss_fast, stats.norminvgauss)
        ]
        assert draws[0] == draws[1]


@pytest.mark.parametrize("generator", [np.random.default_rng, np.random.RandomState])
@pytest.mark.parametrize(
    ("a", "b"),
    [
        (2e-4, 0),
        (2e-8, 0),
        (1e-20, -5e-21),
        (1e-250, 0),
        (1, 1 - 1e-15),
        (1e8, 1e8 - 1e-7),
        (1e20, 0),
        (1e200, 0),
    ],
)
def test_hard_shapes_give_a_true_sample(generator, a, b):
    frozen = norminvgauss_fast(a, b)
    draws = frozen.rvs(20_000, random_state=generator(4))
    assert stats.kstest(draws, frozen.cdf).pvalue > 1e-3


def test_hard_and_ordinary_shapes_together():
    a = np.array([1e-20, 2.0])
    draws = norminvgauss_fast.rvs(a, 0, size=(10_000, 2), random_state=5)
    assert stats.kstest(norminvgauss_fast.cdf(draws, a, 0).ravel(), "uniform").pvalue > 1e-3
    assert np.isfinite(norminvgauss_fast.rvs(1e-20, 0))


def test_invalid_parameters_raise():
    with pytest.raises(ValueError, match="Domain error"):
        norminvgauss_fast.rvs(1, 1)
