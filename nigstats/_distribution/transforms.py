"""cf and mgf, from K(s) = gamma - sqrt(a^2 - (b + s)^2) without its cancellation. SciPy's parameters."""

from typing import Any

import numpy as np

from .._parameters import Floats, gamma_of, is_valid


def with_headroom(a: Floats, b: Floats, s: Floats) -> tuple[Floats, ...]:
    """All three over a unit in which their sums do not overflow, and the unit. K is proportional to it."""
    unit = np.where(np.maximum(a, np.abs(s)) > 1e300, 16.0, 1.0)
    return a / unit, b / unit, s / unit, unit


@np.errstate(all="ignore")
def characteristic_function(t: Floats, a: Floats, b: Floats, loc: Floats, scale: Floats) -> Any:
    """With sqrt(a^2 - (b + i s)^2) = p - i q, K(i s) = -(s^2 + q^2)/(gamma + p) + i q and q = b s/p."""
    valid = is_valid(a, b, loc, scale)
    a, b, s, unit = with_headroom(a, b, t * scale)
    p = (np.sqrt(a - b - 1j * s) * np.sqrt(a + b + 1j * s)).real
    q = b * (s / p)
    total = gamma_of(a, b) + p
    modulus = np.exp(-unit * (s * (s / total) + q * (q / total)))
    value = np.where(np.isinf(s) | (modulus == 0), 0, modulus * np.exp(1j * (unit * q + t * loc)))
    return np.where(valid, value, np.nan)[()]


@np.errstate(all="ignore")
def moment_generating_function(t: Floats, a: Floats, b: Floats, loc: Floats, scale: Floats) -> Any:
    """K(s) = s (2b + s)/(gamma + sqrt(a^2 - (b + s)^2)) on the closed strip abs(b + s) <= a."""
    valid = is_valid(a, b, loc, scale)
    a, b, s, unit = with_headroom(a, b, t * scale)
    above, below = (a - b) - s, (a + b) + s
    exponent = s * ((2 * b + s) / (gamma_of(a, b) + np.sqrt(above) * np.sqrt(below)))
    value = np.where((above < 0) | (below < 0), np.inf, np.exp(unit * exponent + t * loc))
    return np.where(valid, value, np.nan)[()]
