"""Print nigstats/_kernel/math/coefficients.h: the coefficients of the kernel's approximations.

python tools/make_coefficients.py > nigstats/_kernel/math/coefficients.h
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import islice, product

import mpmath as mp
import numpy as np

Function = Callable[[mp.mpf], mp.mpf]

DIGITS = 60
SAMPLES = 48  # Chebyshev points, at least twice the unknowns of any fit
LEAST_Z = 0.5  # of the erfcx form; the series serves below it
LEAST_V = -0.51  # the first pole has v = -1/2 at the mirror's point in the Levy limit
SERIES_TERMS = 15  # odd, for the recurrence in pairs; the next is below 2e-18 at z = 1/2
# Ranges of z, with the lengths of the rows: about the shortest that keep the error at 1e-16.
REMAINDERS = [
    (LEAST_Z, 1, [15, 14, 13, 13, 11, 11, 9, 8, 7, 6, 4, 2]),
    (1, 2, [13, 12, 11, 11, 10, 9, 8, 7, 6, 4, 1]),
    (2, 4.5, [12, 12, 11, 11, 10, 9, 7, 6, 4, 2]),
    (4.5, 24, [13, 13, 12, 10, 9, 7, 5, 3, 1]),
    (24, mp.inf, [9, 8, 7, 5, 4, 2, 1]),
]


def horner(coefficients: Sequence[mp.mpf], x: mp.mpf) -> mp.mpf:
    return mp.fsum(c * x**k for k, c in enumerate(coefficients))


def chebyshev_points(count: int) -> list[mp.mpf]:
    return [mp.cos(mp.pi * (k + 0.5) / count) for k in range(count)]


def sample_points(low: float, high: float) -> list[mp.mpf]:
    if high == mp.inf:
        return [low + 3 * (1 + c) / (1 - c) for c in chebyshev_points(SAMPLES)]
    return [low + (high - low) * (1 + c) / 2 for c in chebyshev_points(SAMPLES)]


@mp.workdps(3 * DIGITS)
def least_squares(rows: Sequence[Sequence[mp.mpf]], right: Sequence[mp.mpf]) -> list[mp.mpf]:
    """By the normal equations, which square the condition number. Integers form them exactly and quickly."""
    matrix = np.array(
        [[int(mp.ldexp(x, 300)) for x in (*row, y)] for row, y in zip(rows, right, strict=True)]
    )
    products = matrix[:, :-1].T @ matrix
    return list(mp.cholesky_solve(mp.matrix(products[:, :-1].tolist()), products[:, -1].tolist()))


def largest_residual(
    rows: Sequence[Sequence[mp.mpf]], right: Sequence[mp.mpf], solution: Sequence[mp.mpf]
) -> float:
    return float(max(abs(mp.fdot(row, solution) - value) for row, value in zip(rows, right, strict=True)))


def fit(
    function: Function, low: float, high: float, terms: int, denominator_terms: int = 1
) -> tuple[list[mp.mpf], list[mp.mpf], mp.mpf]:
    """A near-minimax rational, by reweighted least squares, and its peak relative error."""
    samples = [(x, function(x)) for x in sample_points(low, high)]
    denominator = [mp.mpf(1)]
    for _ in range(1 if denominator_terms == 1 else 6):
        rows, right = [], []
        for x, y in samples:
            weight = 1 / (y * horner(denominator, x))
            rows.append(
                [weight * x**k for k in range(terms)]
                + [-weight * y * x**k for k in range(1, denominator_terms)]
            )
            right.append(weight * y)
        solution = least_squares(rows, right)
        numerator, denominator = solution[:terms], [mp.mpf(1), *solution[terms:]]
    error = max(abs(horner(numerator, x) / horner(denominator, x) / y - 1) for x, y in samples)
    return numerator, denominator, error


def literals(values: Sequence[mp.mpf], indent: int) -> str:
    texts = [float(value).hex() for value in values]
    return "".join(" " * indent + ", ".join(texts[k : k + 4]) + ",\n" for k in range(0, len(texts), 4))


def table(name: str, values: Sequence[mp.mpf]) -> str:
    return f"static constexpr double {name}[] = {{\n{literals(values, 4)}}};"


def approximation(
    name: str, formula: str, function: Function, low: float, high: float, *sizes: int
) -> Iterator[str]:
    numerator, denominator, error = fit(function, low, high, *sizes)
    yield f"\n// {formula}, from {low:g} to {float(high):g}; relative error of the fit {float(error):.1e}"
    if len(denominator) == 1:
        yield table(name, numerator)
    else:
        yield table(f"{name}_NUMERATOR", numerator)
        yield table(f"{name}_DENOMINATOR", denominator)


def of_square(function: Function) -> Function:
    return lambda square: function(mp.sqrt(square))


def k1_excess(y: mp.mpf) -> mp.mpf:
    return (mp.besselk(1, 1 / y) * mp.exp(1 / y) / mp.sqrt(mp.pi / 2 * y) - 1) / y


def half_erfcx(v: mp.mpf) -> mp.mpf:
    return mp.exp(v * v) * mp.erfc(v) / 2


def erfc_inverse_ratio(r: mp.mpf) -> mp.mpf:
    return mp.findroot(lambda v: mp.sqrt(1 - mp.log(mp.erfc(v))) - r, (r - 1, r)) / (r - 1)


def inverse_erfcx_tables(name: str, greatest_v: float, terms: int) -> list[str]:
    """R = g - 2 sqrt(pi) x for g = 2/erfcx(v), as a rational N/D in x = v + 1/2. The erfcx form takes a
    divided difference, so the fit counts the relative errors of both g and its slope.
    """
    samples = []
    for v in sample_points(LEAST_V, greatest_v):
        g = 1 / half_erfcx(v)
        samples.append((v + 0.5, g, g * (g / mp.sqrt(mp.pi) - 2 * v)))
    linear = mp.mpf(float(2 * mp.sqrt(mp.pi)))  # as the kernel rounds it
    denominator = [mp.mpf(1)]
    for _ in range(8):
        rows = []
        for x, g, slope in samples:
            # The terms of (N - R D)/D, and their slopes. The divisor is the previous D.
            powers = [x**k / horner(denominator, x) for k in range(terms)]
            falling = mp.fdot(denominator, [k * power / x for k, power in enumerate(powers)])
            slopes = [power * (k / x - falling) for k, power in enumerate(powers)]
            R, R_slope = g - linear * x, slope - linear
            rows.append([term / g for term in powers + [-R * power for power in powers]])
            in_D = [-R * s - R_slope * power for s, power in zip(slopes, powers, strict=True)]
            rows.append([term / slope for term in slopes + in_D])
        right = [-row.pop(terms) for row in rows]  # D(0) = 1
        solution = least_squares(rows, right)
        numerator, denominator = solution[:terms], [mp.mpf(1), *solution[terms:]]
    error = largest_residual(rows, right, solution)
    return [
        f"\n// 2/erfcx(v) - 2 sqrt(pi) x in x = v + 1/2, for v up to {float(greatest_v):g}",
        f"// Relative error of 2/erfcx and of its slope {error:.1e}",
        "// Both are scaled by 2^-200, so that the product of their values at the two poles stays finite",
        table(f"{name}_NUMERATOR", [mp.ldexp(c, -200) for c in numerator]),
        table(f"{name}_DENOMINATOR", [mp.ldexp(c, -200) for c in denominator]),
    ]


@cache
def remainder_nodes(e: mp.mpf) -> list[tuple[mp.mpf, mp.mpf]]:
    """r and the weight exp(-w)/(pi r) at the nodes of the midpoint rule in sqrt(w)."""
    step = mp.mpf(1) / 8
    nodes = [((k + 0.5) * step) ** 2 for k in range(60)]
    return [(r := mp.sqrt(1 + (w - 1) * e), step * mp.exp(-w) / (mp.pi * r)) for w in nodes]


def remainder(e: mp.mpf, c: mp.mpf) -> tuple[mp.mpf, mp.mpf]:
    """The function F of erfcx_form.pxd, and u dF/du at u = e/(1 + c)."""
    terms = [(weight, (1 + c) / (r + c)) for r, weight in remainder_nodes(e)]
    F = mp.fdot(terms)
    return F, mp.fdot((weight, ratio * ratio) for weight, ratio in terms) - F


def range_of_e(least_z: float, most_z: float) -> tuple[mp.mpf, mp.mpf]:
    return 1 / mp.mpf(2 * most_z + 1), 1 / mp.mpf(2 * least_z + 1)


def remainder_table(name: str, least_z: float, most_z: float, lengths: Sequence[int]) -> list[str]:
    """F by least squares on a grid of Chebyshev points. Row m is the factor of (u - 3e/4)^m, in powers of e
    moved to [-1, 1]. It needs few terms, since the m-th derivative of F in c is of order e^m.

    The errors that count are those of a share, erfcx(v)/2 - v u F, beside its first term; and, where the
    poles can be close, the relative error of the share's slope.
    """
    low, high = range_of_e(least_z, most_z)
    terms = [(m, n) for m, length in enumerate(lengths) for n in range(length)]
    rows, right = [], []
    for position, point in product(chebyshev_points(20), chebyshev_points(16)):
        e = (high + low + (high - low) * position) / 2
        greatest_c = mp.sqrt(1 - e)
        c = 2 * (1 + greatest_c) / (2 + greatest_c * (1 + point)) - 1  # u is linear in the point
        u, v = e / (1 + c), mp.sqrt((1 - e - c * c) / e)
        s, (F, F_slope) = u - 0.75 * e, remainder(e, c)
        weights = [(v * u / half_erfcx(v), 0)]  # of the errors of F and of u dF/du
        if c > 0.3 * greatest_c:  # theta is below 145 degrees
            u_slope = v * u * u / c  # du/dv
            in_F, in_slope = u + v * u_slope, v * u_slope
            slope = 1 / mp.sqrt(mp.pi) - 2 * v * half_erfcx(v) + in_F * F + in_slope * F_slope
            weights.append((in_F / slope, in_slope / slope))
        powers = [position**n for n in range(lengths[0])]
        for of_F, of_slope in weights:
            factors = [s**m * (of_F + of_slope * m * u / s) for m in range(len(lengths))]
            rows.append([factors[m] * powers[n] for m, n in terms])
            right.append(of_F * F + of_slope * F_slope)
    solution = least_squares(rows, right)
    error = largest_residual(rows, right, solution)

    rest = iter(solution)
    return [
        f"\n// F for z from {least_z:g} to {float(most_z):g}, {len(terms)} terms; error {error:.1e}",
        f"static constexpr double {name}[][{lengths[0]}] = {{",
        *(f"    {{\n{literals(list(islice(rest, length)), 8)}    }}," for length in lengths),
        "};",
    ]


def lines() -> Iterator[str]:
    yield "// Written by tools/make_coefficients.py: do not edit. Coefficients are in rising order."
    yield "#pragma once"
    yield from approximation(
        "EXP", "(exp(r) - 1 - r)/r^2", lambda r: (mp.expm1(r) - r) / r**2, -0.347, 0.347, 11
    )
    yield from approximation(
        "EXP2_RATIO",
        "tanh(r log(2)/2)/r in r^2",
        of_square(lambda r: mp.tanh(r * mp.ln2 / 2) / r),
        *(0, 0.25, 3, 3),
    )
    yield from approximation(
        "LOG", "2 (atanh(s) - s)/s^3 in s^2", of_square(lambda s: 2 * (mp.atanh(s) - s) / s**3), 0, 0.0295, 7
    )
    yield from approximation(
        "ATAN", "(atan(t) - t)/t^3 in t^2", of_square(lambda t: (mp.atan(t) - t) / t**3), 0, 1, 6, 7
    )
    yield from approximation(
        "SINH", "(sinh(t) - t)/t^3 in t^2", of_square(lambda t: (mp.sinh(t) - t) / t**3), 0, 0.017, 4
    )
    yield from approximation("BESSEL_I0", "I0(z) in z^2", of_square(lambda z: mp.besseli(0, z)), 0, 1, 8)
    yield from approximation(
        "BESSEL_I1", "I1(z)/z in z^2", of_square(lambda z: mp.besseli(1, z) / z), 0, 1, 7
    )
    yield from approximation(
        "BESSEL_K0",
        "K0(z) + log(z) I0(z) in z^2",
        of_square(lambda z: mp.besselk(0, z) + mp.log(z) * mp.besseli(0, z)),
        *(0, 1, 8),
    )
    yield from approximation(
        "BESSEL_K1",
        "(K1(z) - 1/z - log(z) I1(z))/z in z^2",
        of_square(lambda z: (mp.besselk(1, z) - 1 / z - mp.log(z) * mp.besseli(1, z)) / z),
        *(0, 1, 8),
    )
    yield from approximation(
        "K1_EXCESS", "z (exp(z) K1(z) sqrt(2z/pi) - 1) in 1/z", k1_excess, 0, 1 / LEAST_Z, 11, 11
    )
    yield from approximation(
        "BESSEL_SLOPE",
        "z (1 - K0(z)/K1(z)) in 1/z",
        lambda y: (1 - mp.besselk(0, 1 / y) / mp.besselk(1, 1 / y)) / y,
        *(0, 1 / LEAST_Z, 11, 12),
    )
    yield from approximation("HALF_ERFCX", "exp(v^2) erfc(v)/2", half_erfcx, -0.35, mp.inf, 11, 12)
    yield from inverse_erfcx_tables("NEAR_INVERSE_ERFCX", 2, 9)  # v^2 is at most 2z, so this serves z <= 2
    yield from inverse_erfcx_tables("INVERSE_ERFCX", mp.inf, 12)
    yield from approximation(
        "ERFC_INVERSE", "v/(r - 1) in r = sqrt(1 - log(erfc(v)))", erfc_inverse_ratio, 0.8, mp.inf, 6, 6
    )
    yield "\n// For each polynomial of F: its least z, and the slope and offset that take e to [-1, 1]"
    ranges = [range_of_e(least_z, most_z) for least_z, most_z, _ in REMAINDERS]
    yield table("REMAINDER_LEAST_Z", [least_z for least_z, _, _ in REMAINDERS])
    yield table("REMAINDER_SLOPE", [2 / (high - low) for low, high in ranges])
    yield table("REMAINDER_OFFSET", [-(high + low) / (high - low) for low, high in ranges])
    for k, shape in enumerate(REMAINDERS):
        yield from remainder_table(f"REMAINDER_{k}", *shape)
    yield "\n// For small z, from two orders higher: (n + 2)/(n + 1), 1/(n + 1)! and that over n + 1"
    orders = [mp.mpf(n) for n in range(SERIES_TERMS)]
    yield table("TIMES_HIGHER", [(n + 2) / (n + 1) for n in orders])
    yield table("TIMES_K0", [1 / mp.factorial(n + 1) for n in orders])
    yield table("TIMES_Z_K1", [1 / mp.factorial(n + 1) / (n + 1) for n in orders])
    yield f"enum {{ SERIES_TERMS = {SERIES_TERMS} }};"


if __name__ == "__main__":
    with mp.workdps(DIGITS):
        print("\n".join(lines()))
