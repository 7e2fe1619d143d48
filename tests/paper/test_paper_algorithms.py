"""Algorithms 1-3: the published choices, and the hand-over to quadrature."""

import numpy as np
import pytest
from reference import INPUTS, SETS, draws, load
from reference.mixture import tails

from nigstats import paper


def published_choice(x, alpha, beta, mu, delta):
    y, beta = abs(x - mu), abs(beta)
    gamma, omega = np.sqrt(alpha**2 - beta**2), np.hypot(delta, y)
    if beta == 0:
        small = (y <= 5 and alpha / omega <= 0.25 and delta / 2 >= y) or (y**2 <= 1.25 and alpha <= omega)
        branches = {
            "symmetric_positive": small and delta >= 1,
            "symmetric_uniform": y**2 <= 2.5 and alpha >= 5 and delta >= 10 and delta * alpha >= 200,
            "symmetric_large_x": y**2 >= 70 and alpha >= omega,
        }
    elif y == 0:
        branches = {
            "central_positive": alpha <= 10 and delta <= 10 and beta <= 1.5 and beta <= 0.9 * alpha,
            "central_large_delta": beta >= 0.75 * alpha and delta * alpha >= 300 and delta >= 15,
        }
    else:
        far = y >= 10 and alpha >= omega / 4 and gamma >= 10
        branches = {
            "hermite_small_beta": (beta <= 1 and gamma >= 1.5) or (beta <= 0.5 and gamma >= 0.75),
            "hermite_small_x": y <= 1.5 and delta >= 2.5,
            "bessel": y**2 <= 3 and delta >= 1 and beta <= 1.5 and gamma >= 0.75,
            "large_delta": y**2 <= 20 and alpha >= 5 and beta >= alpha / 2 and delta >= 15,
            "large_x": far and delta <= 10 and alpha >= 5 * beta,
        }
    return next((name for name, holds in branches.items() if holds), "mixture_quadrature")


def test_the_published_series_is_used_exactly_when_it_is_good_enough_without_quadrature():
    rng = np.random.default_rng(5)
    points = np.array([draw(rng) for draw in (draws.small, draws.large) for _ in range(4000)])
    choices = np.array([published_choice(*point) for point in points])
    result = paper.evaluate(*points.T)
    assert len(set(result.method)) == 11
    assert result.error.max() <= 5e-13
    assert np.array_equal(result.first_term != "", np.char.startswith(result.method, "hermite"))
    assert "mixture_quadrature" not in result.first_term
    for method in set(choices):
        chosen = choices == method
        forced = paper.evaluate(*points[chosen].T, method)
        kept = (forced.error <= 5e-13) & (forced.first_term != "mixture_quadrature")
        assert np.array_equal(result.method[chosen], np.where(kept, method, "mixture_quadrature"))
        assert np.array_equal(result.value[chosen][kept], forced.value[kept])


@pytest.mark.parametrize("name", SETS)
def test_both_tails_are_within_the_tolerance(name):
    rows = load(name)
    point = [rows[column] for column in INPUTS]
    np.testing.assert_allclose(paper.cdf(*point), rows["cdf"], rtol=5e-13, atol=1e-320)
    np.testing.assert_allclose(paper.sf(*point), rows["sf"], rtol=5e-13, atol=1e-320)


@pytest.mark.parametrize(
    ("y", "alpha", "beta", "delta"),
    [
        (0, 1.7, 1.5, 10),
        (-10, 2, 1, 45),
        (-1.25, 45, -11, 3),
        (-1.25, 50, 25, 34),
        (-1.6, 1.9, 1.4, 45),
        (-4, 5, 2.5, 15),
        (4, 5, 2.5, 15),
        (-10, 11, 2, 10),
        (-17, 48, -9.5, 5),
    ],
)
def test_a_failing_branch_hands_over(y, alpha, beta, delta):
    point = (y, alpha, beta, 0, delta)
    result = paper.evaluate(*point)
    assert published_choice(*point) != result.method == "mixture_quadrature"
    assert result.terms > paper.evaluate(*point, "mixture_quadrature").terms
    assert result.value == pytest.approx(float(tails(*point)[0]), rel=4e-15, abs=0)


def test_the_centre_of_a_symmetric_distribution_is_exact():
    assert np.all(paper.cdf(3, np.logspace(-300, 300, 25), 0, 3, 2) == 0.5)
