"""Random bit patterns through every method: a probability with an honest error, or NaN.

NIGSTATS_SWEEP multiplies the length.
"""

import os
import sys

import numpy as np
import pytest
import scipy.special
from reference.mixture import tails

from nigstats import paper

ROUNDS = int(os.environ.get("NIGSTATS_SWEEP", "1"))
# Binary orders of magnitude on either side of 1. Wholly random patterns seldom meet a series' region.
SPANS = (3, 10, 40, 250, None)


def patterns(rng, count, span):
    bits = rng.integers(0, 2**64, (5, count), dtype=np.uint64)
    if span is not None:
        exponents = rng.integers(1023 - span, 1023 + span, bits.shape, dtype=np.uint64)
        bits = bits & ~np.uint64(0x7FF << 52) | exponents << np.uint64(52)
    return bits.view(np.float64)


def points(rng, count, span):
    """Patterns, most of them nudged to where the methods have something to do."""

    def sometimes(share, new, old):
        return np.where(rng.random(count) < share, new, old)

    x, alpha, beta, mu, delta = patterns(rng, count, span)
    with np.errstate(all="ignore"):
        alpha, delta = sometimes(0.95, abs(alpha), alpha), sometimes(0.95, abs(delta), delta)
        beta = sometimes(0.5, alpha * rng.uniform(-1, 1, count), beta)
        beta = sometimes(0.2, np.copysign(alpha, beta) * (1 - 2 ** rng.uniform(-53, 0, count)), beta)
        beta, mu = sometimes(0.25, 0, beta), sometimes(0.5, 0, mu)
        gamma = np.sqrt(alpha - beta) * np.sqrt(alpha + beta)
        deviations = rng.normal(size=count) * 2 ** rng.uniform(-4, 4, count)
        angle = np.arcsinh(beta / gamma) + 2 * np.arcsinh(deviations / (2 * np.sqrt(gamma) * np.sqrt(delta)))
        x = sometimes(0.4, mu + delta * np.sinh(angle), x)  # the tail is about exp(-deviations^2/2)
        x = sometimes(0.2, mu, x)
    return np.array([x, alpha, beta, mu, delta])


def is_valid(x, alpha, beta, mu, delta):
    with np.errstate(all="ignore"):
        return (abs(beta) < alpha) & (delta > 0) & np.isfinite(alpha) & np.isfinite(delta) & ~np.isnan(x - mu)


def is_resolved(x, alpha, beta, mu, delta):
    """Beyond alpha*omega = 1e30, double-double numbers cannot place x among the standard deviations."""
    with np.errstate(all="ignore"):
        return alpha * np.hypot(x / 2 - mu / 2, delta / 2) < 1e30 / 2


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize("seed", range(ROUNDS))
def test_every_method_agrees_with_quadrature_within_the_estimates(seed, span):
    drawn = points(np.random.default_rng([seed, span or 0]), 600, span)
    valid = is_valid(*drawn)
    with np.errstate(all="raise"), scipy.special.errstate(all="raise"):
        results = {method: paper.evaluate(*drawn, method) for method in (None, *paper.METHODS)}
    witness = results["mixture_quadrature"]
    promised = valid & is_resolved(*drawn)
    assert np.all(witness.error[promised] <= 5e-13)
    assert np.all(results[None].error[promised] <= 5e-13)
    size = np.maximum(witness.value, sys.float_info.min)
    for method, (value, _, _, error) in results.items():
        answered = ~np.isnan(value)
        assert np.array_equal(answered, error < 0.05), method
        assert np.array_equal(np.isnan(error), ~valid), method
        assert np.all((value[answered] >= 0) & (value[answered] <= 1)), method
        wrong = abs(value - witness.value) > (error + witness.error) * size
        assert not wrong.any(), (method, drawn.T[wrong].tolist())


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize("seed", range(ROUNDS))
def test_quadrature_agrees_with_mpmath(seed, span):
    drawn = points(np.random.default_rng([seed, span or 0]), 200, span)
    value, _, _, error = paper.evaluate(*drawn, "mixture_quadrature")
    telling = np.flatnonzero((value > 0) & (value < 1) & (value != 0.5))[:2]
    assert telling.size == 2
    for i in telling:
        truth = float(tails(*drawn[:, i])[0])
        assert abs(value[i] - truth) / max(truth, sys.float_info.min) <= error[i], drawn[:, i].tolist()
