"""Moments and their generating functions, from K(s) = gamma - sqrt(a^2 - (b + s)^2). SciPy's parameters."""

from typing import Any

import numpy as np
from scipy.special import binom

from ._parameters import Floats, gamma_of, is_valid


@np.errstate(all="ignore")
def summary(a: Floats, b: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Mean, variance, skewness and excess kurtosis. Scaling by a power of 4 is exact, and averts overflow."""
    half = np.frexp(a)[1] // 2
    a, b = np.ldexp(a, -2 * half), np.ldexp(b, -2 * half)
    gamma = gamma_of(a, b)
    variance = np.ldexp(a**2 / gamma**3, -2 * half)
    skewness = np.ldexp(3 * b / (a * np.sqrt(gamma)), -half)
    kurtosis = np.ldexp(3 * (1 + 4 * b**2 / a**2) / gamma, -2 * half)
    return b / gamma, variance, skewness, kurtosis


def binomial_convolution(n: int, first: int, left: Floats, right: Floats) -> Any:
    """The sum over rows k of binom(n, first + k) left[k] right[-1 - k], for terms that are not negative."""
    weights = binom(n, first + np.arange(len(left)))
    terms = weights * np.moveaxis(left * right[::-1], 0, -1)
    return np.nansum(np.ascontiguousarray(terms), axis=-1)  # 0 * inf is a term that symmetry removes


@np.errstate(all="ignore")
def raw_moment(order: int, a: Floats, b: Floats) -> Floats:
    """Through the cumulants, which follow from 2 gamma K = 2 b s + s^2 + K^2. For b >= 0 nothing cancels."""
    gamma = gamma_of(a, b)
    cumulants = np.zeros((order + 1, *np.shape(gamma)))
    moments = np.ones_like(cumulants)
    for n in range(1, order + 1):
        if n == 1:
            cumulants[n] = np.abs(b) / gamma
        else:
            square = binomial_convolution(n, 1, cumulants[1:n], cumulants[1:n])
            cumulants[n] = (square / 2 + (n == 2)) / gamma
        moments[n] = binomial_convolution(n - 1, 0, cumulants[1 : n + 1], moments[:n])
    return np.where(gamma > 0, np.where(b < 0, (-1) ** order, 1) * moments[order], np.nan)


@np.errstate(all="ignore")
def characteristic_function(t: Floats, a: Floats, b: Floats, loc: Floats, scale: Floats) -> Any:
    """With sqrt(a^2 - (b + i s)^2) = p - i q, K(i s) = -(s^2 + q^2)/(gamma + p) + i q and q = b s/p."""
    s = t * scale
    p = (np.sqrt(a - b - 1j * s) * np.sqrt(a + b + 1j * s)).real
    q = b * (s / p)
    total = gamma_of(a, b) + p
    modulus = np.exp(-s * (s / total) - q * (q / total))
    value = np.where(np.isinf(s) | (modulus == 0), 0, modulus * np.exp(1j * (q + t * loc)))
    return np.where(is_valid(a, b, loc, scale), value, np.nan)[()]


@np.errstate(all="ignore")
def moment_generating_function(t: Floats, a: Floats, b: Floats, loc: Floats, scale: Floats) -> Any:
    """K(s) = s (2b + s)/(gamma + sqrt(a^2 - (b + s)^2)) on the closed strip abs(b + s) <= a."""
    s = t * scale
    above, below = (a - b) - s, (a + b) + s
    exponent = s * ((2 * b + s) / (gamma_of(a, b) + np.sqrt(above) * np.sqrt(below)))
    value = np.where((above < 0) | (below < 0), np.inf, np.exp(exponent + t * loc))
    return np.where(is_valid(a, b, loc, scale), value, np.nan)[()]
