import numpy as np
import pytest
from scipy import stats

from nigstats import norminvgauss_fast


@pytest.mark.parametrize("generator", [np.random.default_rng, np.random.RandomState])
@pytest.mark.parametrize(
    ("args", "size"),
    [((1.25, 0.5), None), ((0.41, -0.045, 1e-3, 8e-3), 50), (([0.1, 5, 50], [0.02, 2, -10]), (4, 3))],
)
def test_ordinary_shapes_give_scipys_draws(generator, args, size):
    ours = norminvgauss_fast.rvs(*args, size=size, random_state=generator(3))
    theirs = stats.norminvgauss.rvs(*args, size=size, random_state=generator(3))
    assert type(ours) is type(theirs)
    np.testing.assert_array_equal(ours, theirs)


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
