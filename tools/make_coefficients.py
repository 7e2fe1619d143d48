"""Print nigstats/_kernel/math/coefficients.h: the coefficients of the kernel's approximations.

python tools/make_coefficients.py > nigstats/_kernel/math/coefficients.h
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import mpmath as mp

Function = Callable[[mp.mpf], mp.mpf]

DIGITS = 60
SAMPLES = 48  # Chebyshev points, at least twice the unknowns of any fit
CONTOUR_LEAST_Z = 0.5  # the large-argument Bessel fits reach down to the contour rule's region
SERIES_TERMS = 19
REMAINDER_EDGES = (1, 4.5, 24, mp.inf)  # in z
NEGLIGIBLE = 5e-18  # a Chebyshev coefficient of the remainder, which is itself near 0.3


def horner(coefficients: Sequence[mp.mpf], x: mp.mpf) -> mp.mpf:
    return mp.fsum(c * x**k for k, c in enumerate(coefficients))


def chebyshev_points(count: int) -> list[mp.mpf]:
    return [mp.cos(mp.pi * (k + 0.5) / count) for k in range(count)]


def sample_points(low: float, high: float) -> list[mp.mpf]:
    if high == mp.inf:
        return [low + 3 * (1 + c) / (1 - c) for c in chebyshev_points(SAMPLES)]
    return [low + (high - low) * (1 + c) / 2 for c in chebyshev_points(SAMPLES)]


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
        matrix = mp.matrix(rows)
        with mp.workdps(3 * DIGITS):  # the normal equations square the condition number
            solution = list(mp.lu_solve(matrix.T * matrix, matrix.T * mp.matrix(right)))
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


def erfc_inverse_ratio(r: mp.mpf) -> mp.mpf:
    return mp.findroot(lambda v: mp.sqrt(1 - mp.log(mp.erfc(v))) - r, (r - 1, r)) / (r - 1)


def chebyshev_to_powers(count: int) -> mp.matrix:
    """Column n holds the coefficients of T_n."""
    powers = mp.eye(count)
    for n in range(2, count):
        for k in range(n):
            powers[k, n] = 2 * powers[k - 1, n - 1] if k else 0
            powers[k, n] -= powers[k, n - 2]
        powers[n, n] = 2 * powers[n - 1, n - 1]
    return powers


def remainder_table(name: str, least_z: float, most_z: float, count: int = 24) -> Iterator[str]:
    """The function F of erfcx_form.pxd: its Chebyshev series, truncated and rewritten in powers."""
    low, high = 1 / mp.mpf(2 * most_z + 1), 1 / mp.mpf(2 * least_z + 1)
    points = chebyshev_points(count)
    step = mp.mpf(1) / 8  # of the midpoint rule in sqrt(w)
    nodes = [(w, mp.exp(-w) * step / mp.pi) for w in (((k + 0.5) * step) ** 2 for k in range(60))]
    values = mp.matrix(count)
    for column, position in enumerate(points):
        t = (high + low + (high - low) * position) / 2
        roots = [(mp.sqrt(1 + (w - 1) * t), weight) for w, weight in nodes]
        for row, c in enumerate(4 / (3 + point) - 1 for point in points):
            values[row, column] = (1 + c) * mp.fsum(weight / (root * (root + c)) for root, weight in roots)
    transform = mp.matrix([[mp.chebyt(n, x) * (2 if n else 1) / count for x in points] for n in range(count)])
    series = transform * values * transform.T
    lengths, dropped = [0], mp.mpf(0)
    for row in reversed(range(count)):
        kept = [n + 1 for n in range(count) if abs(series[row, n]) > NEGLIGIBLE]
        lengths.insert(0, max([lengths[0], *kept]))
        for n in range(lengths[0], count):
            dropped += abs(series[row, n])
            series[row, n] = 0
    powers = chebyshev_to_powers(count)
    coefficients = powers * series * powers.T
    lengths = [length for length in lengths if length]
    size = f"{sum(lengths)} terms; error below {float(dropped):.1e}"
    yield f"\n// F for z from {least_z:g} to {float(most_z):g}, {size}"
    yield "// The least z, and the slope and offset that take t to [-1, 1]"
    yield table(f"{name}_RANGE", [least_z, 2 / (high - low), -(high + low) / (high - low)])
    yield f"static constexpr double {name}[][{lengths[0]}] = {{"
    for row, length in enumerate(lengths):
        yield f"    {{\n{literals([coefficients[row, n] for n in range(length)], 8)}    }},"
    yield "};"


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
        "ATAN", "(atan(t) - t)/t^3 in t^2", of_square(lambda t: (mp.atan(t) - t) / t**3), 0, 1, 21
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
        "K1_EXCESS", "z (exp(z) K1(z) sqrt(2z/pi) - 1) in 1/z", k1_excess, 0, 1 / CONTOUR_LEAST_Z, 11, 11
    )
    yield from approximation(
        "BESSEL_SLOPE",
        "z (1 - K0(z)/K1(z)) in 1/z",
        lambda y: (1 - mp.besselk(0, 1 / y) / mp.besselk(1, 1 / y)) / y,
        *(0, 1 / CONTOUR_LEAST_Z, 11, 12),
    )
    yield from approximation(
        "HALF_ERFCX", "exp(v^2) erfc(v)/2", lambda v: mp.exp(v * v) * mp.erfc(v) / 2, -0.35, mp.inf, 11, 12
    )
    yield from approximation(
        "ERFC_INVERSE", "v/(r - 1) in r = sqrt(1 - log(erfc(v)))", erfc_inverse_ratio, 0.8, mp.inf, 6, 6
    )
    for k, edges in enumerate(pairwise(REMAINDER_EDGES)):
        yield from remainder_table(f"REMAINDER_{k}", *edges)
    yield "\n// 1/n!, 1/(n + 1)^2 and 1/(2n + 1)"
    orders = [mp.mpf(n) for n in range(SERIES_TERMS)]
    yield table("INVERSE_FACTORIAL", [1 / mp.factorial(n) for n in orders])
    yield table("INVERSE_SQUARE", [1 / (n + 1) ** 2 for n in orders])
    yield table("INVERSE_ODD", [1 / (2 * n + 1) for n in orders])
    yield f"enum {{ SERIES_TERMS = {SERIES_TERMS} }};"


if __name__ == "__main__":
    with mp.workdps(DIGITS):
        print("\n".join(lines()))
