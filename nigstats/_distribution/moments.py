"""Moments, from the cumulant generating function K(s) = gamma - sqrt(a^2 - (b + s)^2). SciPy's parameters."""

import math
from typing import Any

import numpy as np

from .._parameters import Floats, gamma_of, is_valid, quietly

EXPONENT_OF_ZERO = np.int64(-(2**40))


@quietly
def summary(a: Floats, b: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Mean, variance, skewness and excess kurtosis. Scaling by a power of 4 is exact, and averts overflow."""
    half = np.frexp(a)[1] // 2
    a, b = np.ldexp(a, -2 * half), np.ldexp(b, -2 * half)
    gamma = gamma_of(a, b)
    variance = np.ldexp(a**2 / gamma**3, -2 * half)
    skewness = np.ldexp(3 * b / (a * np.sqrt(gamma)), -half)
    kurtosis = np.ldexp(3 * (1 + 4 * b**2 / a**2) / gamma, -2 * half)
    return b / gamma, variance, skewness, kurtosis


class PowerSeries:
    """Taylor coefficients for an array of shapes, as mantissas and exponents so that none overflows."""

    def __init__(self, order: int, shape: tuple[int, ...]) -> None:
        self.mantissas = np.zeros((*shape, order + 1))
        self.exponents = np.full((*shape, order + 1), EXPONENT_OF_ZERO)

    def set(self, n: int, value: Any, exponent: Any) -> None:
        self.mantissas[..., n], more = np.frexp(value)
        self.exponents[..., n] = np.where(value == 0, EXPONENT_OF_ZERO, exponent + more)

    def product_term(self, other: "PowerSeries", n: int, weights: Any = 1) -> tuple[Any, Any]:
        """The sum over k of weights[k] self[k] other[n - k], and its exponent."""
        exponents = self.exponents[..., : n + 1] + other.exponents[..., n::-1]
        largest = exponents.max(axis=-1)
        terms = weights * self.mantissas[..., : n + 1] * other.mantissas[..., n::-1]
        shifts = (exponents - largest[..., None]).clip(-2000).astype(np.intc)
        return np.ldexp(terms, shifts).sum(axis=-1), largest


@quietly
def raw_moment(order: int, a: Floats, b: Floats, loc: Floats, scale: Floats) -> Any:
    """From the series of K, by 2 gamma K = 2 b s + s^2 + K^2, and that of M = exp(K), by M' = K' M.

    `loc` joins the first cumulant, so that central moments do not cancel.
    """
    a, b, loc, scale = np.broadcast_arrays(a, b, loc, scale)
    gamma = gamma_of(a, b)
    (gamma_mantissa, gamma_exponent), (scale_mantissa, scale_exponent) = np.frexp(gamma), np.frexp(scale)
    K, M = PowerSeries(order + 1, a.shape), PowerSeries(order, a.shape)
    K.set(1, b / gamma * scale_mantissa, scale_exponent)
    for n in range(2, order + 1):
        if n == 2:
            square, exponent = (a / gamma * scale_mantissa) ** 2, 2 * scale_exponent
        else:
            square, exponent = K.product_term(K, n)
        K.set(n, square / (2 * gamma_mantissa), exponent - gamma_exponent)
    K.set(1, loc + scale * (b / gamma), 0)
    M.set(0, 1.0, 0)
    for n in range(1, order + 1):
        M.set(n, *K.product_term(M, n, np.arange(n + 1) / n))
    factorial = math.factorial(order)
    exponent = (M.exponents[..., order] + factorial.bit_length()).clip(-2000, 2000).astype(np.intc)
    moment = np.ldexp(M.mantissas[..., order] * (factorial / 2 ** factorial.bit_length()), exponent)
    return np.where(is_valid(a, b, loc, scale), moment, np.nan)[()]
