"""Seeded sweeps. NIGSTATS_SWEEP=n makes them n times as long."""

import numpy as np
import pytest
from builds import ANY_BUILD, BUILDS, FUNCTIONS, OF_POSITION, OF_PROBABILITY, SWEEP, on_every_build
from reference import draws
from reference.mixture import tails

from nigstats import paper

POINTS = 20_000
HUGE = np.finfo(float).max
rounds = pytest.mark.parametrize("seed", range(SWEEP))


def bit_patterns(rng, *shape):
    return rng.integers(0, 2**64, shape, dtype=np.uint64).view(float)


@np.errstate(all="ignore")
def valid_points(rng):
    """Random bits, some replaced by moderate or special numbers, and then made valid."""
    moderate = rng.choice([-1, 1], (5, POINTS)) * 10 ** rng.uniform(-25, 25, (5, POINTS))
    special = rng.choice([0, 1, 5e-324, 2.3e-308, HUGE], (5, POINTS))
    kinds = rng.choice(3, (5, POINTS), p=[0.5, 0.35, 0.15])
    x, alpha, beta, mu, delta = np.nan_to_num(
        np.choose(kinds, [bit_patterns(rng, 5, POINTS), moderate, special])
    )
    alpha, delta = np.maximum(np.abs([alpha, delta]), 5e-324)
    near = np.sign(beta) * alpha * (1 - 10 ** rng.uniform(-16, 0, POINTS))
    limit = np.nextafter(alpha, 0)
    return x, alpha, np.clip(np.where(np.abs(beta) < alpha, beta, near), -limit, limit), mu, delta


@on_every_build
@rounds
def test_nan_means_invalid_input_and_nothing_else(kernel, seed):
    x, alpha, beta, mu, delta = inputs = bit_patterns(np.random.default_rng([1, seed]), 5, POINTS)
    with np.errstate(invalid="ignore"):
        valid = (np.abs(beta) < alpha) & (delta > 0) & ~np.isnan(inputs).any(axis=0)
        is_probability = (x >= 0) & (x <= 1)
        is_logarithm = x <= 0
    for function in FUNCTIONS:
        with np.errstate(all="raise"):
            values = getattr(kernel, function)(x, alpha, beta, mu, delta)
        in_domain = (
            is_probability if function in OF_PROBABILITY else is_logarithm if "ilog" in function else True
        )
        np.testing.assert_array_equal(~np.isnan(values), valid & in_domain, function)


@on_every_build
@rounds
def test_functions_of_any_valid_point_agree(kernel, seed):
    point = valid_points(np.random.default_rng([2, seed]))
    cdf, sf, logcdf, logsf, pdf, logpdf = (getattr(kernel, function)(*point) for function in OF_POSITION)
    assert np.all((cdf >= 0) & (sf >= 0) & (np.abs(cdf + sf - 1) <= 1e-15) & (np.maximum(cdf, sf) <= 1))
    with np.errstate(over="ignore"):
        for value, logarithm in ((cdf, logcdf), (sf, logsf), (pdf, logpdf)):
            np.testing.assert_allclose(np.exp(logarithm), value, rtol=3e-13, atol=1e-300, equal_nan=False)


@on_every_build
@rounds
def test_quantiles_of_any_valid_shape_are_bracketed(kernel, seed):
    rng = np.random.default_rng([3, seed])
    _, alpha, beta, _, delta = valid_points(rng)
    q = 0.5 * np.where(rng.random(POINTS) < 0.5, rng.random(POINTS), 10 ** rng.uniform(-300, 0, POINTS))
    parameters = (alpha, beta, 0, delta)
    below = above = kernel.ppf(q, *parameters)
    with np.errstate(all="ignore"):
        for _ in range(4):
            below, above = np.nextafter(below, -np.inf), np.nextafter(above, np.inf)
    good = (kernel.cdf(below, *parameters) <= q * (1 + 1e-13)) & (
        kernel.cdf(above, *parameters) >= q * (1 - 1e-13)
    )
    assert good.all(), np.array([q, alpha, beta, delta]).T[~good][:3].tolist()


@on_every_build
@rounds
@pytest.mark.parametrize(("inverse", "function"), [("ilogcdf", "logcdf"), ("from_normal", "to_normal")])
def test_far_quantiles_of_any_valid_shape_are_bracketed(kernel, seed, inverse, function):
    rng = np.random.default_rng([5, seed])
    _, alpha, beta, _, delta = (values[:5000] for values in valid_points(rng))
    goal = -(10 ** (rng.random(5000) * rng.choice([3, 20, 308], 5000)))
    parameters = (alpha, beta, 0, np.maximum(delta, 1e-300))
    x = getattr(kernel, inverse)(goal, *parameters)
    with np.errstate(all="ignore"):
        margin = 8 * np.spacing(np.minimum(np.abs(x), HUGE / 2))
        below, above = (
            getattr(kernel, function)(np.clip(x, -HUGE, HUGE) + s * margin, *parameters) for s in (-1, 1)
        )
    good = (below <= goal * (1 - 1e-14)) & (above >= goal * (1 + 1e-14))
    assert good.all(), np.array([goal, alpha, beta, delta]).T[~good][:3].tolist()


@rounds
@pytest.mark.parametrize("region", ["small", "large", "returns", "wide"])
def test_against_the_quadrature_of_the_paper(region, seed):
    """Two witnesses that share nothing. Where they differ, and where they differ most, mpmath decides."""
    rng = np.random.default_rng([4, seed])
    points = np.array([getattr(draws, region)(rng) for _ in range(2500)]).T
    points[[0, 2, 3]] *= np.where(ANY_BUILD.cdf(*points) > 0.5, -1, 1)  # the smaller tail
    witness = paper.cdf(*points, method="mixture_quadrature")
    ours = np.array([kernel.cdf(*points) for kernel in BUILDS.values()])
    gap = np.max(np.abs(ours - witness) / np.maximum(ours, 1e-300), axis=0)
    disputed = np.flatnonzero(~(gap < min(5e-13, np.nanmax(gap))))
    assert len(disputed) <= 25
    for index in disputed:
        truth = float(tails(*points[:, index])[0])
        np.testing.assert_allclose(ours[:, index], truth, rtol=4e-15, atol=1e-310, err_msg=points[:, index])
