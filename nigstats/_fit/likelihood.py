"""The weighted log-likelihood of a sample, with its derivatives, from the kernel."""

import math
from typing import Generic, NamedTuple

import numpy as np

from .._kernel import build
from .._workers import PIECE_SIZE, run_pieces, split
from .jet import Jet, compose
from .law import Law, Real
from .sample import Sample, Vector

_SQRT_2PI = math.sqrt(2 * math.pi)


class Coefficients(NamedTuple, Generic[Real]):
    """A density in the kernel's terms (see likelihood.pxi), as a function of e = x - anchor.

    y = y0 + y1*e is the standard score of x, and t = t0 + t1*e is 1 + p*y.
    """

    t0: Real
    t1: Real
    y0: Real
    y1: Real
    q_squared: Real


def coefficients_of(law: Law[Real]) -> Coefficients[Real]:
    """About the anchor 0. Under heavy tails 1 + p*y would cancel, so t is formed from loc."""
    drift, scale_squared = law.drift, law.scale * law.scale
    norm = scale_squared + drift * drift
    q = law.sd * law.scale / norm
    return Coefficients(
        (scale_squared - drift * law.loc) / norm, drift / norm, -law.mean / law.sd, 1 / law.sd, q * q
    )


def log_likelihood(sample: Sample, law: Law[float]) -> float:
    """Of the standardised values; -inf where it cannot be computed."""
    anchor = law.centre
    coefficients = coefficients_of(law.moved(-anchor))
    value = float(_sums(sample, anchor, coefficients)[0]) + sample.total * math.log(
        coefficients.y1 / _SQRT_2PI
    )
    return value if math.isfinite(value) else -math.inf


def log_likelihood_jet(sample: Sample, anchor: float, coefficients: Coefficients[Jet]) -> Jet:
    sums = _sums(sample, anchor, Coefficients(*[jet.value for jet in coefficients]))
    return compose(sums, tuple(coefficients)) + sample.total * (coefficients.y1 / _SQRT_2PI).log()


def resolution(sample: Sample) -> float:
    """The least difference of log-likelihoods that is worth a step, and safely above their rounding."""
    return 1e-9 + 2e-14 * sample.total


def _sums(sample: Sample, anchor: float, coefficients: Coefficients[float]) -> Vector:
    values, weights = sample.values, sample.weights
    if values.size <= PIECE_SIZE:
        return build.likelihood_sums(values, weights, anchor, *coefficients)
    parts = run_pieces(
        lambda piece: build.likelihood_sums(values[piece], weights[piece], anchor, *coefficients),
        split(values.shape),
    )
    total: Vector = np.sum(parts, axis=0)
    return total
