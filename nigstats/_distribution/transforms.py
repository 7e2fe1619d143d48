"""cf and mgf, from K(s) = gamma - sqrt(a^2 - (b + s)^2) without its cancellation. SciPy's parameters.

The arithmetic is real throughout: NumPy's complex product rounds differently from one loop to another.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._parameters import LARGE, SMALL, Floats, as_floats, as_point, is_valid, quietly

# Nearer to an end of the strip than this part of Re(s), the rounding of s would cost more than two bits.
NEAR_END = 1 / 64
LARGEST_EXPONENT = 700.0  # exp neither overflows nor underflows within it


def cumulant_function(
    u: Any, v: Any, a: Any, b: Any, above: Any, below: Any, sqrt: Callable[[Any], Any]
) -> tuple[Any, Any]:
    """Re K and Im K at s = u + iv, which lies `above` = a - b - u and `below` = a + b + u from the ends.

    In the strip, a^2 - (b + s)^2 = (above - iv)(below + iv) has a real part >= 0, so its principal root
    p - iq is the continuous one. Then Im K = q, and Re K = (gamma^2 - p^2)/(gamma + p), in which
    p^2 = above below + v^2 + q^2 and gamma^2 - above below = u (2b + u).
    """
    real, imaginary = above * below + v * v, 2 * v * (b + u)
    p = sqrt((sqrt(real * real + imaginary * imaginary) + real) / 2)
    q = imaginary / (2 * p + 1e-300)  # at an end of the strip, both are 0
    return (u * (2 * b + u) - (v * v + q * q)) / (sqrt((a - b) * (a + b)) + p), q


def exponent_at_point(real: float, imaginary: float, a: float, b: float, loc: float, scale: float) -> Any:
    """What `exponent` gives, bit for bit, in Python's floats. None where that takes any precaution."""
    u, v = real * scale, imaginary * scale
    above, below, margin = (a - b) - u, (a + b) + u, NEAR_END * abs(u)
    if not (SMALL < a < LARGE and abs(b) < a and scale > 0 and abs(v) < LARGE and above > margin < below):
        return None
    growth, phase = cumulant_function(u, v, a, b, above, below, math.sqrt)
    growth, phase = growth + real * loc, phase + imaginary * loc
    return complex(growth, phase) if abs(growth) < LARGEST_EXPONENT and abs(phase) < LARGE else None


def product_error(x: Floats, y: Floats) -> Any:
    """x y less its rounded value, by Dekker's splitting of the mantissas into halves."""
    (x, x_exponent), (y, y_exponent) = np.frexp(x), np.frexp(y)
    x_high, y_high = (np.rint(mantissa * 2.0**26) / 2.0**26 for mantissa in (x, y))
    x_low, y_low = x - x_high, y - y_high
    error = ((x_high * y_high - x * y) + x_high * y_low + x_low * y_high) + x_low * y_low
    return np.ldexp(error, x_exponent + y_exponent)


def distance_to_end(a: Floats, b: Floats, u: Floats, u_error: Floats) -> Any:
    """a - b - u, with the roundings of a - b and of u put back where they count."""
    rounded = (a - b) - u
    exact = rounded + (((a - (a - b)) - b) - u_error)
    return np.where(rounded > NEAR_END * np.abs(u), rounded, np.maximum(exact, 0))


def exponent(real: Any, imaginary: Any, a: Floats, b: Floats, loc: Floats, scale: Floats) -> tuple[Any, Any]:
    """The two parts of log E[exp(tX)] at t = real + i imaginary. The first is infinite outside the strip."""
    u, v = real * scale, imaginary * scale
    # K is proportional to (a, b, s). At 2^200, fourth powers are doubles, and so are the least squares.
    size = np.maximum(a, np.abs(v))
    shift = np.where((a > SMALL) & (size < LARGE), 0, 200 - np.frexp(size)[1]).astype(np.intc)
    if shift.any():
        u, v, a, b = (np.ldexp(value, shift) for value in (u, v, a, b))
    above, below = (a - b) - u, (a + b) + u
    outside = (above < 0) | (below < 0)
    if np.any(np.minimum(above, below) <= NEAR_END * np.abs(u)):
        u_error = np.ldexp(product_error(real, scale), shift)
        above, below = distance_to_end(a, b, u, u_error), distance_to_end(a, -b, -u, -u_error)
    growth, phase = (np.ldexp(part, -shift) for part in cumulant_function(u, v, a, b, above, below, np.sqrt))
    growth = np.where(np.isinf(v) & ~np.isnan(u), -np.inf, growth + real * loc)
    phase = np.where(outside, np.where(v == 0, 0, np.nan), phase + imaginary * loc)
    return np.where(outside, np.inf, growth), phase


@quietly
def on_arrays(t: ArrayLike, parameters: tuple[ArrayLike, ...], times_i: bool) -> Any:
    t = np.asarray(t)
    if t.dtype == object and any(isinstance(value, complex) for value in t.flat):
        t = t.astype(complex)
    is_complex = t.dtype.kind == "c"
    real, imaginary = as_floats(t.real, t.imag) if is_complex else as_floats(t, 0)
    if times_i:
        real, imaginary = -imaginary, real
    a, b, loc, scale = as_floats(*parameters)
    growth, phase = exponent(real, imaginary, a, b, loc, scale)
    if is_complex or times_i:
        logarithm = growth.astype(complex)
        logarithm.imag = phase
        value = np.where(np.exp(growth) == 0, 0, np.exp(logarithm))
        value = np.where(np.isnan(value), complex(np.nan, np.nan), value)
    else:
        value = np.exp(growth)
    return np.where(is_valid(a, b, loc, scale), value, np.nan)[()]


def generating_function(t: Any, a: Any, b: Any, loc: Any, scale: Any, *, times_i: bool) -> Any:
    """E[exp(tX)], or E[exp(itX)] if `times_i`."""
    point = as_point(a, b, loc, scale)
    if point and isinstance(t, float | int | complex):
        z = complex(t)
        real, imaginary = (-z.imag, z.real) if times_i else (z.real, z.imag)
        if (logarithm := exponent_at_point(real, imaginary, *point)) is not None:
            return np.exp(logarithm if times_i or isinstance(t, complex) else logarithm.real)
    return on_arrays(t, (a, b, loc, scale), times_i)
