"""Entropy and expectations, as integrals over tau = asinh(x) - asinh(mean). SciPy's parameters.

In tau the density is exp(-E) z K1(z) exp(z)/(pi omega), with E = gamma (cosh(tau) - 1), omega =
sqrt(1 + x^2) and z = a omega: one smooth hump of known width for every shape, however narrow or far off.
"""

import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.integrate import IntegrationWarning, quad
from scipy.special import k1e

from .._parameters import Floats, gamma_of

TOLERANCE = 1e-12
LARGEST_U = 700.0  # asinh(x), short of overflow
# Values of E, counted from its least, at which an expectation is split. The last is where it is cut off.
EXPONENT_STEPS = np.array([0.1, 1, 3, 6, 12, 24, 48, 100, 200, 400, 700])


class Hump:
    """One shape's density in tau."""

    def __init__(self, a: float, b: float) -> None:
        gamma = float(gamma_of(a, b))
        self.root_gamma = math.sqrt(gamma)
        self.centre = math.asinh(b / gamma)
        self.log_a = math.log(a)

    def exponent(self, tau: Any) -> Any:
        return 2 * (self.root_gamma * np.sinh(tau / 2)) ** 2

    def reach(self, exponent: Any) -> Any:
        """The tau > 0 at which E is `exponent`."""
        return 2 * np.arcsinh(np.sqrt(exponent / 2) / self.root_gamma)

    def log_omega(self, tau: Any) -> Any:
        return np.log(np.cosh(self.centre + tau))

    def log_density(self, tau: Any) -> Any:
        log_omega = self.log_omega(tau)
        log_z = self.log_a + log_omega
        # Beyond these bounds, z exp(z) K1(z) is 1, or grows as sqrt(z).
        z = np.exp(np.minimum(np.maximum(log_z, -50), 50))
        return np.log(z * k1e(z) / np.pi) + np.maximum(log_z - 50, 0) / 2 - log_omega - self.exponent(tau)


@np.errstate(under="ignore")
def entropy_of_shape(a: float, b: float) -> float:
    """By the trapezoid rule, with a step and a range for errors of exp(-45)."""
    if not abs(b) < a < math.inf:
        return math.nan
    hump = Hump(a, b)
    step = 2 * math.pi / (30 + 10 * hump.root_gamma)
    nodes = math.ceil(min(hump.reach(45), 120) / step)  # a tail of 1/x holds nothing beyond 120
    tau = step * np.arange(-nodes, nodes + 1)
    log_density = hump.log_density(tau)
    return float(np.average(hump.log_omega(tau) - log_density, weights=np.exp(log_density)))


def entropy(a: Floats, b: Floats) -> Floats:
    shapes = np.broadcast(a, b)
    return np.array([entropy_of_shape(*shape) for shape in shapes], dtype=float).reshape(shapes.shape)


def breakpoints(hump: Hump, low: float, high: float, extra: Floats) -> Floats:
    """The part of [low, high] that counts, in pieces on which the density is smooth."""
    nearest = min(max(low, 0), high)
    reaches = hump.reach(hump.exponent(nearest) + EXPONENT_STEPS)
    low = max(low, -reaches[-1], -LARGEST_U - hump.centre)
    high = min(high, reaches[-1], LARGEST_U - hump.centre)
    points = np.concatenate([reaches, -reaches, np.arange(low, high, 3.0), extra, [low, nearest, high]])
    return np.unique(points[(points >= low) & (points <= high)])


def rough_size(integrand: Callable[[float], Any], points: Floats) -> Any:
    middles = (points[1:] + points[:-1]) / 2
    return sum(abs(integrand(tau)) * width for tau, width in zip(middles, np.diff(points), strict=True))


def integrate(
    integrand: Callable[[float], Any], points: Floats, size: Any, tolerance: float, options: dict[str, Any]
) -> Any:
    """Unless the caller says otherwise, to a part of the integrand's `rough_size`, whatever the units."""
    options = {"epsabs": tolerance * size, "epsrel": tolerance, "limit": 500} | options
    options["limit"] += len(points)
    return quad(integrand, points[0], points[-1], points=points[1:-1], **options)[0]


@np.errstate(under="ignore")
def expectation(
    function: Callable[[float], Any],
    parameters: tuple[float, float, float, float],
    bounds: tuple[float, float],
    conditional: bool,
    options: dict[str, Any],
) -> Any:
    """The integral of function(x) pdf(x) between the bounds. `options` are those of `quad`."""
    a, b, loc, scale = parameters
    hump = Hump(a, b)

    def tau_of(x: Any) -> Floats:
        return np.asarray(np.arcsinh((np.asarray(x, dtype=float) - loc) / scale) - hump.centre)

    options = dict(options)
    trouble = options.pop("points", None)
    low, high = np.sort(tau_of(bounds))
    points = breakpoints(hump, low, high, tau_of([] if trouble is None else trouble))
    if len(points) < 2:
        return math.nan if conditional else 0.0
    peak = np.max(hump.log_density(points))  # divided out, so that a remote range does not underflow

    def density(tau: float) -> float:
        return math.exp(hump.log_density(tau) - peak)

    def integrand(tau: float) -> Any:
        weight = density(tau)
        return weight and weight * function(loc + scale * np.sinh(hump.centre + tau))

    # Far from 0, the rounding of x is a noticeable part of the hump's width, and `function` is that rough.
    position = abs(loc) / scale / math.cosh(hump.centre) + abs(math.tanh(hump.centre))
    tolerance = min(TOLERANCE + 1e-15 * position * max(hump.root_gamma, 1), 1e-6)
    size = rough_size(integrand, points)
    integral = integrate(integrand, points, size, tolerance, options)
    cuts = [tau for tau in points[[0, -1]] if low < tau < high]
    if any(abs(integrand(tau)) > tolerance * size for tau in cuts):
        message = "The function grows as fast as the density falls; the integral stops where that underflows."
        warnings.warn(message, IntegrationWarning, stacklevel=4)
    if conditional:
        return integral / integrate(density, points, rough_size(density, points), TOLERANCE, {})
    return integral * math.exp(peak) * (1 if bounds[0] <= bounds[1] else -1)
