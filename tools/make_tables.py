"""Print nigstats/_kernel/tables.h: the coefficients of the kernel's approximations.

python tools/make_tables.py > nigstats/_kernel/tables.h
"""

from collections.abc import Callable, Iterator, Sequence

import mpmath as mp

Function = Callable[[mp.mpf], mp.mpf]

DIGITS = 60
SAMPLES = 48  # Chebyshev points, at least twice the unknowns of any fit
CONTOUR_LEAST_Z = 0.5  # the large-argument Bessel fits reach down to the contour rule's region
SERIES_TERMS = 19


def horner(coefficients: Sequence[mp.mpf], x: mp.mpf) -> mp.mpf:
    return mp.fsum(c * x**k for k, c in enumerate(coefficients))


def fit(
    function: Function, low: float, high: float, terms: int, denominator_terms: int = 1
) -> tuple[list[mp.mpf], list[mp.mpf], mp.mpf]:
    """A near-minimax rational, by reweighted least squares, and its peak relative error."""
    cosines = (mp.cos(mp.pi * (k + 0.5) / SAMPLES) for k in range(SAMPLES))
    samples = [(x, function(x)) for x in (low + (high - low) * (1 + c) / 2 for c in cosines)]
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


def table(name: str, values: Sequence[mp.mpf]) -> str:
    literals = [float(value).hex() for value in values]
    rows = ("    " + ", ".join(literals[k : k + 4]) + ",\n" for k in range(0, len(literals), 4))
    return f"static constexpr double {name}[] = {{\n{''.join(rows)}}};"


def approximation(
    name: str, formula: str, function: Function, low: float, high: float, *sizes: int
) -> Iterator[str]:
    numerator, denominator, error = fit(function, low, high, *sizes)
    yield f"\n// {formula}, from {low:g} to {high:g}; relative error of the fit {float(error):.1e}"
    if len(denominator) == 1:
        yield table(name, numerator)
    else:
        yield table(f"{name}_NUMERATOR", numerator)
        yield table(f"{name}_DENOMINATOR", denominator)


def of_square(function: Function) -> Function:
    return lambda square: function(mp.sqrt(square))


def k1_excess(y: mp.mpf) -> mp.mpf:
    return (mp.besselk(1, 1 / y) * mp.exp(1 / y) / mp.sqrt(mp.pi / 2 * y) - 1) / y


def lines() -> Iterator[str]:
    yield "// Written by tools/make_tables.py: do not edit. Coefficients are in rising order.\n#pragma once"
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
        "BESSEL_GAP",
        "z (1 - K0(z)/K1(z)) in 1/z",
        lambda y: (1 - mp.besselk(0, 1 / y) / mp.besselk(1, 1 / y)) / y,
        *(0, 1 / CONTOUR_LEAST_Z, 11, 12),
    )
    yield "\n// 1/n!, 1/(n + 1)^2 and 1/(2n + 1)"
    orders = [mp.mpf(n) for n in range(SERIES_TERMS)]
    yield table("INVERSE_FACTORIAL", [1 / mp.factorial(n) for n in orders])
    yield table("INVERSE_SQUARE", [1 / (n + 1) ** 2 for n in orders])
    yield table("INVERSE_ODD", [1 / (2 * n + 1) for n in orders])
    yield f"enum {{ SERIES_TERMS = {SERIES_TERMS} }};"


if __name__ == "__main__":
    with mp.workdps(DIGITS):
        print("\n".join(lines()))
