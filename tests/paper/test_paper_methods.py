"""Each method, forced by name: right in its own region, and honest about its error everywhere."""

import functools
import sys

import numpy as np
import pytest
from reference import INPUTS, SETS, draws, load
from reference.mixture import tails

from nigstats import paper

# Corners (y, alpha, beta, delta) of a box in which each method has the paper's accuracy.
REGIONS = {
    "symmetric_alternating": [(-0.7, 0.1, 0, 1), (0.7, 4, 0, 3)],
    "symmetric_positive": [(-1, 0.1, 0, 0.3), (6, 2, 0, 3)],
    "symmetric_accelerated": [(0.5, 0.05, 0, 0.001), (5, 1, 0, 0.1)],
    "symmetric_large_x": [(-20, 10, 0, 0.1), (-9, 25, 0, 5)],
    "symmetric_uniform": [(-2, 20, 0, 10), (2, 500, 0, 50)],
    "central_half_order": [(0, 2, -1.9, 0.01), (0, 5, 1, 3)],
    "central_alternating": [(0, 2, -1.2, 0.01), (0, 5, 1.2, 3)],
    "central_positive": [(0, 2, -1.9, 0.01), (0, 5, 1, 3)],
    "central_large_delta": [(0, 20, 15, 20), (0, 25, 19, 40)],
    "bessel": [(-0.7, 2, -1.2, 1), (1.7, 4, 0.6, 3)],
    "hermite_small_x": [(-0.5, 2, -1.5, 2.5), (1.5, 5, 0.7, 5)],
    "hermite_small_beta": [(-1, 2, -1, 0.2), (4, 4, 0.5, 3)],
    "large_delta": [(-2, 20, 15, 30), (2, 25, 19, 45)],
    "large_x": [(-20, 15, -2, 0.1), (-12, 25, 2, 3)],
    "uniform": [(-4, 25, -3, 15), (4, 50, 3, 50)],
    "mixture_quadrature": [(-8, 3, -2.9, 0.001), (3, 6, 2.9, 5)],
    "elementary_quadrature": [(-1, 1, -0.9, 0.3), (2, 3, 0.9, 2)],
    "sine_transform": [(-30, 0.5, -0.4, 0.05), (-2, 5, 0.4, 1)],
}


def relative_error(value, truth):
    return abs(value - truth) / np.maximum(truth, sys.float_info.min)


@functools.cache
def both_tails(name):
    """The rows of a set and their mirror images, with the cdf of each."""
    rows = load(name)
    signs = (-1, 1, -1, -1, 1)
    points = [np.r_[rows[column], sign * rows[column]] for column, sign in zip(INPUTS, signs, strict=True)]
    return np.array(points), np.r_[rows["cdf"], rows["sf"]]


@pytest.mark.parametrize("method", paper.METHODS)
def test_method_is_accurate_in_its_region(method):
    low, high = REGIONS[method]
    for y, alpha, beta, delta in np.random.default_rng(3).uniform(low, high, (8, 4)):
        point = (y + 0.25, alpha, beta, 0.25, delta)
        cdf, sf = map(float, tails(*point)[:2])
        result = paper.evaluate(*point, method)
        assert result.method == method
        assert result.terms > 0
        assert relative_error(result.value, cdf) <= result.error <= 5e-13, point
        assert paper.sf(*point, method) == pytest.approx(sf, rel=0, abs=5e-13), point


@pytest.mark.parametrize("method", paper.METHODS)
def test_error_estimate_is_honest_on_every_reference(method):
    points, truth = (np.concatenate(parts, axis=-1) for parts in zip(*map(both_tails, SETS), strict=True))
    result = paper.evaluate(*points, method)
    answered = ~np.isnan(result.value)
    errors, estimates = relative_error(result.value, truth)[answered], result.error[answered]
    assert answered.sum() > 100
    assert np.all(errors <= estimates), points[:, answered][:, np.argmax(errors / estimates)]
    assert np.all(result.error[~answered] == np.inf)
    # Nor is it uselessly high.
    assert np.median(estimates / np.maximum(errors, 1e-16)) < 1000


def test_sine_transform_holds_in_the_region_that_the_manual_gives():
    rng = np.random.default_rng(4)
    y, alpha = 10 ** rng.uniform([[-0.5], [-6]], [[4], [3]], (2, 3000))
    beta = alpha * rng.uniform(-1, 1, 3000)
    inside = alpha * (np.hypot(1, y) - y) <= 2
    point = (-y[inside], alpha[inside], beta[inside], 0, 1)
    result, witness = paper.evaluate(*point, "sine_transform"), paper.cdf(*point, "mixture_quadrature")
    assert np.any((witness > 0) & (witness < 1e-200))
    assert result.error.max() <= 5e-13
    assert relative_error(result.value, witness).max() < 3e-14


@pytest.mark.parametrize(
    ("method", "point", "first_term"),
    [
        ("hermite_small_beta", (1, 2, 0.5, 0, 1.5), "symmetric_positive"),
        ("hermite_small_beta", (2, 2, 0.5, 0, 0.01), "symmetric_accelerated"),
        ("hermite_small_beta", (-10, 12, -1, 0, 1.5), "symmetric_large_x"),
        ("hermite_small_beta", (-3, 30, -1, 0, 20), "symmetric_uniform"),
        ("hermite_small_beta", (-6, 2, -0.5, 0, 1), "mixture_quadrature"),
        ("hermite_small_beta", (0, 2, 0, 0, 1), ""),
        ("hermite_small_x", (0.5, 2, 1.25, 0, 3), "central_positive"),
        ("hermite_small_x", (0.5, 20, 15, 0, 30), "central_large_delta"),
        ("hermite_small_x", (0.1, 3, 2.5, 0, 6), "mixture_quadrature"),
    ],
)
def test_hermite_series_name_the_method_of_their_first_term(method, point, first_term):
    result = paper.evaluate(*point, method)
    assert (result.method, result.first_term) == (method, first_term)
    assert relative_error(result.value, float(tails(*point)[0])) <= result.error <= 5e-13


@pytest.mark.parametrize("name", SETS)
def test_mixture_quadrature_holds_far_beyond_the_boxes(name):
    points, truth = both_tails(name)
    result = paper.evaluate(*points, "mixture_quadrature")
    assert relative_error(result.value, truth).max() < 4e-15
    assert result.error.max() < 5e-14


@pytest.mark.parametrize(
    "point",
    [
        (-1e-150, 1e300, 0, 0, 1),  # normal
        (-3, 1e-300, 0, 0, 1),  # Cauchy
        (-1e290, 1e-300, 5e-301, 0, 1),
        (-1e308, 1e-308, 0, 1e308, 1e308),  # x - mu overflows
        (-1e-320, 1e300, -5e299, 0, 3e-321),  # subnormal lengths
        (3e20, 5, 3, 0, 4e20),  # exactly the mean
    ],
)
def test_mixture_quadrature_at_the_ends_of_the_doubles(point):
    assert relative_error(paper.cdf(*point, "mixture_quadrature"), float(tails(*point)[0])) < 4e-15


def test_mixture_quadrature_admits_when_it_cannot_place_x():
    """As a distribution narrows, F at its mean tends to 1/2 and depends on ever more digits of gamma."""
    size = 2.0 ** np.array([120, 160, 200])
    value, _, _, error = paper.evaluate(3 * size, 5, 3, 0, 4 * size, "mixture_quadrature")
    assert np.all(relative_error(value[:2], 0.5) <= error[:2])
    assert np.isnan(value[2])


@pytest.mark.parametrize(
    ("method", "point", "cdf", "tolerance"),
    [
        ("large_x", (-10, 12, -1, 0.5, 1.5), 6.4690248564356961e-46, 4e-15),  # the power k
        ("uniform", (-1, 20, 3, 0.25, 15), 2.5997934846080282e-5, 2e-14),  # the Taylor coefficients
        ("elementary_quadrature", (1, 2, 0.5, 0.25, 1.5), 0.68941578687160595, 2e-15),  # the pole
        ("elementary_quadrature", (1, 2, 0, 0.25, 1.5), 0.82483474072688772, 2e-15),
    ],
)
def test_values_that_the_printed_formulas_miss(method, point, cdf, tolerance):
    assert relative_error(paper.cdf(*point, method), cdf) < tolerance


@pytest.mark.parametrize(
    ("method", "point"),
    [
        ("mixture_quadrature", (1, 2, 0.5, 0.25, 0.001)),  # the printed truncation is too early
        ("mixture_quadrature", (30, 30, 0, 0.5, 30)),
        ("mixture_quadrature", (0.5, 20, 15, 0, 20)),  # the sign of y picks the wrong saddle point
        ("mixture_quadrature", (-1.5, 20, -15, 0, 20)),
        ("elementary_quadrature", (1, 2, 1e-40, 0, 1)),  # the pole is a spike that no node sees
        ("symmetric_uniform", (-1.5, 500, 0, 0, 10)),  # the recurrence for Q_k is unstable
        ("symmetric_uniform", (-1.5, 5000, 0, 0, 10)),
        ("uniform", (-2.25, 25, 7, 0, 7.714285714285714)),  # that for c_k divides by zero
        ("symmetric_positive", (1 / 3, 10, 0, 0.2, 0.02)),  # K_n overflows
        ("symmetric_positive", (20, 50, 0, 0, 4)),  # so do the terms, before exp(-E)
        ("central_positive", (0, 50, -45, 0, 50)),
        ("bessel", (-1.7, 1.8, -1.5, 0, 48)),  # the first part of a term underflows
        ("large_x", (-8, 12, -2, 0, 1)),  # the recurrence for Gamma(2k + 1, u) cancels
    ],
)
def test_traps_of_double_precision_are_avoided(method, point):
    assert relative_error(paper.cdf(*point, method), float(tails(*point)[0])) < 2e-13


@pytest.mark.parametrize(
    ("method", "point"),
    [
        *((name, (0.5, 2, 0.1, 0, 1)) for name in paper.METHODS if name.startswith(("symmetric", "central"))),
        ("symmetric_alternating", (1.5, 2, 0, 0, 1)),  # outside the radius of convergence
        ("central_alternating", (0, 2, 1.5, 0, 1)),
        ("hermite_small_x", (1.5, 2, 0.5, 0, 1)),
        ("hermite_small_beta", (0.5, 2, 1.5, 0, 1)),
        ("large_delta", (1, 2, 0, 0, 30)),  # divides by zero
        ("large_x", (0, 20, 1, 0, 1)),
        ("large_delta", (-4, 5, 2.5, 0, 15)),  # diverges before its first digit
        ("uniform", (1, 0.5, 0.2, 0, 0.5)),
        ("symmetric_positive", (-30, 2, 0, 0, 5)),  # cancels
        ("symmetric_accelerated", (1, 50, 0, 0.2, 1 / 3)),
        ("symmetric_accelerated", (0.05670715402274912, 203.1460286813067, 0, 0, 1)),
        ("elementary_quadrature", (-10.5, 5, 0, 0, 1)),
        ("sine_transform", (1, 20, 3, 0, 15)),
        ("sine_transform", (0, 2, 0.5, 0, 1)),  # the integrand does not decay
        ("sine_transform", (1e-3, 2, 0.5, 0, 1)),  # too many waves
    ],
)
def test_no_number_without_a_correct_digit(method, point):
    result = paper.evaluate(*point, method)
    assert np.isnan(result.value)
    assert result.error == np.inf


@pytest.mark.parametrize("method", paper.METHODS)
def test_methods_agree_with_quadrature_on_fresh_draws(method):
    rng = np.random.default_rng(11)
    points = np.array([draw(rng) for draw in (draws.small, draws.large, draws.wide) for _ in range(300)]).T
    result, witness = paper.evaluate(*points, method), paper.evaluate(*points, "mixture_quadrature")
    other = paper.evaluate(*points, method, upper=True)
    assert not np.any(relative_error(result.value, witness.value) > result.error + witness.error)
    assert not np.any(abs(result.value + other.value - 1) > result.error + other.error)
    assert np.isfinite(result.value).sum() > 20
