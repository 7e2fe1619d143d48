"""Print nigstats/_kernel/math/coefficients.h: the coefficients of the kernel's approximations.

python tools/make_coefficients.py > nigstats/_kernel/math/coefficients.h
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

import mpmath as mp

Function = Callable[[mp.mpf], mp.mpf]

DIGITS = 60
SAMPLES = 48  # Chebyshev points, at least twice the unknowns of any fit
CONTOUR_LEAST_Z = 0.5  # the large-argument Bessel fits reach down to the contour rule's region
SERIES_TERMS = 17  # the next is below 7e-17 at z = 1
# Ranges of z, with the lengths of the rows: about the shortest that keep the error of F, near 0.3, at 4e-17.
REMAINDERS = [
    (1, 4.5, [17, 16, 15, 15, 14, 12, 11, 9, 7, 4, 1]),
    (4.5, 24, [13, 13, 11, 10, 9, 7, 5, 3, 1]),
    (24, mp.inf, [9, 8, 6, 5, 4, 2, 1]),
]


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


def half_erfcx(v: mp.mpf) -> mp.mpf:
    return mp.exp(v * v) * mp.erfc(v) / 2


def erfc_inverse_ratio(r: mp.mpf) -> mp.mpf:
    return mp.findroot(lambda v: mp.sqrt(1 - mp.log(mp.erfc(v))) - r, (r - 1, r)) / (r - 1)


def remainders(e: mp.mpf, cs: Sequence[mp.mpf]) -> list[mp.mpf]:
    """The function F of erfcx_form.pxd at each c, by the midpoint rule in sqrt(w)."""
    step = mp.mpf(1) / 8
    nodes = [((k + 0.5) * step) ** 2 for k in range(60)]
    roots = [(mp.sqrt(1 + (w - 1) * e), mp.exp(-w)) for w in nodes]
    return [(1 + c) * step / mp.pi * mp.fsum(weight / (r * (r + c)) for r, weight in roots) for c in cs]


@mp.workdps(2 * DIGITS)  # the normal equations square the condition number
def remainder_table(name: str, least_z: float, most_z: float, lengths: Sequence[int]) -> list[str]:
    """F by least squares on a grid of Chebyshev points. Row m is the factor of (e/(1 + c) - 3e/4)^m, in
    powers of e moved to [-1, 1]. It needs few terms, since the m-th derivative of F in c is of order e^m.
    """
    low, high = 1 / mp.mpf(2 * most_z + 1), 1 / mp.mpf(2 * least_z + 1)
    grid = chebyshev_points(20)  # both the position of e and 4/(1 + c) - 3
    es = [(high + low + (high - low) * position) / 2 for position in grid]
    values = [value for e in es for value in remainders(e, [4 / (3 + point) - 1 for point in grid])]
    terms = [(m, n) for m, length in enumerate(lengths) for n in range(length)]
    in_e = [[e**m * position**n for e, position in zip(es, grid, strict=True)] for m, n in terms]
    in_c = [[(point / 4) ** m for point in grid] for m, _ in terms]
    columns = [[u * v for u in us for v in vs] for us, vs in zip(in_e, in_c, strict=True)]
    # Each column is a product, and so is each entry of the normal equations.
    indices = range(len(terms))
    gram = [[mp.fdot(in_e[i], in_e[j]) * mp.fdot(in_c[i], in_c[j]) for j in indices] for i in indices]
    solution = list(mp.cholesky_solve(gram, [mp.fdot(column, values) for column in columns]))
    error = max(abs(mp.fdot(solution, row) - value) for *row, value in zip(*columns, values, strict=True))

    rest = iter(solution)
    return [
        f"\n// F for z from {least_z:g} to {float(most_z):g}, {len(terms)} terms; error {float(error):.1e}",
        "// The least z, and the slope and offset that take e to [-1, 1]",
        table(f"{name}_RANGE", [least_z, 2 / (high - low), -(high + low) / (high - low)]),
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
        "K1_EXCESS", "z (exp(z) K1(z) sqrt(2z/pi) - 1) in 1/z", k1_excess, 0, 1 / CONTOUR_LEAST_Z, 11, 11
    )
    yield from approximation(
        "BESSEL_SLOPE",
        "z (1 - K0(z)/K1(z)) in 1/z",
        lambda y: (1 - mp.besselk(0, 1 / y) / mp.besselk(1, 1 / y)) / y,
        *(0, 1 / CONTOUR_LEAST_Z, 11, 12),
    )
    yield from approximation("HALF_ERFCX", "exp(v^2) erfc(v)/2", half_erfcx, -0.35, mp.inf, 11, 12)
    yield from approximation("FAR_ERFCX", "The same at the second pole", half_erfcx, 1.22, mp.inf, 9, 10)
    yield from approximation(
        "ERFC_INVERSE", "v/(r - 1) in r = sqrt(1 - log(erfc(v)))", erfc_inverse_ratio, 0.8, mp.inf, 6, 6
    )
    for k, shape in enumerate(REMAINDERS):
        yield from remainder_table(f"REMAINDER_{k}", *shape)
    yield "\n// 1/n! and 1/(2n + 1)"
    orders = [mp.mpf(n) for n in range(SERIES_TERMS)]
    yield table("INVERSE_FACTORIAL", [1 / mp.factorial(n) for n in orders])
    yield table("INVERSE_ODD", [1 / (2 * n + 1) for n in orders])
    yield "\n// For small z, from two orders higher: (n + 2)/(n + 1), 1/(n + 1)! and that over n + 1"
    orders = [mp.mpf(n) for n in range(SERIES_TERMS + 2)]
    yield table("TIMES_HIGHER", [(n + 2) / (n + 1) for n in orders])
    yield table("TIMES_K0", [1 / mp.factorial(n + 1) for n in orders])
    yield table("TIMES_Z_K1", [1 / mp.factorial(n + 1) / (n + 1) for n in orders])
    yield f"enum {{ SERIES_TERMS = {SERIES_TERMS} }};"


if __name__ == "__main__":
    with mp.workdps(DIGITS):
        print("\n".join(lines()))
