"""Print nigstats/_kernel/functions/quantile_start.h: the polynomials from which quantiles start.

python tools/make_quantile_start.py > nigstats/_kernel/functions/quantile_start.h

Each serves a range of zeta. It approximates v = +-sqrt(E) = sqrt(2 zeta) sinh(tau/2) at the quantile whose
smaller tail is q, in three variables:

    heaviness = 1/sqrt(1 + ZETA_FACTOR zeta) - 1/2    v has an Edgeworth series in 1/sqrt(zeta)
    skew = b/(a + zeta)
    spread = +-sqrt(lam/(1 + LAM_FACTOR lam)),  lam = -log(4q(1 - q))    smooth through the median

The Chebyshev series is cut off at NEGLIGIBLE. The quantiles come from integrating the density, so the script
needs no build of nigstats.
"""

import textwrap
from collections.abc import Iterator

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial, chebyshev
from numpy.typing import NDArray
from scipy.integrate import cumulative_simpson
from scipy.interpolate import CubicSpline
from scipy.special import k1e

Floats = NDArray[np.float64]

# The ranges hold most fits to returns. Beyond them the number of terms grows quickly.
LEAST_ZETA = 0.06
GREATEST_SKEW = 0.63  # b/a = 0.9
NEAR_NORMAL_ZETA = 4.0  # from here on, any skew is covered: fits at the inverse Gaussian limit lie there
GREATEST_LAM = 8.0  # q = 8e-5
# Of 1, 4, 10 and of 0, 0.1, 0.3, these take the fewest terms.
ZETA_FACTOR = 4.0
LAM_FACTOR = 0.1
NEGLIGIBLE = 4e-5  # leaves an error of up to about 7e-4 in log(tail); the search accepts 8e-4
SAMPLES = (20, 16, 24)

GREATEST_SPREAD = np.sqrt(GREATEST_LAM / (1 + LAM_FACTOR * GREATEST_LAM))


def exact_v(heaviness: float, skew: float, spreads: Floats) -> Floats:
    zeta = ((heaviness + 0.5) ** -2 - 1) / ZETA_FACTOR
    mean_angle = 2 * np.arctanh(skew)
    v = np.linspace(-6, 6, 8001)
    half_sinh = v / np.sqrt(2 * zeta)
    z = zeta * np.cosh(mean_angle) * np.cosh(mean_angle + 2 * np.arcsinh(half_sinh))
    mass = cumulative_simpson(k1e(z) * np.exp(-v * v) / np.hypot(1, half_sinh), x=v, initial=0)
    inner = (mass > 1e-7 * mass[-1]) & (mass < (1 - 1e-7) * mass[-1])
    logits = np.log(mass[inner] / (mass[-1] - mass[inner]))
    lam = spreads**2 / (1 - LAM_FACTOR * spreads**2)
    return CubicSpline(logits, v[inner])(np.sign(spreads) * 2 * np.arccosh(np.exp(lam / 2)))


def along(matrix: Floats, array: Floats, axis: int) -> Floats:
    return np.moveaxis(np.tensordot(matrix, array, (1, axis)), 0, axis)


def fit(least_zeta: float, greatest_zeta: float, greatest_skew: float) -> Floats:
    """The coefficients of the powers of (heaviness, skew, spread); 0 for the terms left out."""
    ranges = (
        1 / np.sqrt(1 + ZETA_FACTOR * np.array([greatest_zeta, least_zeta])) - 0.5,
        (-greatest_skew, greatest_skew),
        (-GREATEST_SPREAD, GREATEST_SPREAD),
    )
    points = [chebyshev.chebpts1(count) for count in SAMPLES]
    heavinesses, skews, spreads = (
        np.interp(x, (-1, 1), ends) for x, ends in zip(points, ranges, strict=True)
    )
    series = np.array([[exact_v(heaviness, skew, spreads) for skew in skews] for heaviness in heavinesses])
    for axis, x in enumerate(points):
        series = along(np.linalg.inv(chebyshev.chebvander(x, x.size - 1)), series, axis)
    # A Chebyshev term brings all lower powers with it, so those terms cost nothing more.
    kept = np.abs(series) > NEGLIGIBLE
    for axis in range(3):
        kept = np.flip(np.logical_or.accumulate(np.flip(kept, axis), axis), axis)
    _, skew_power, spread_power = np.indices(SAMPLES)
    kept &= (skew_power + spread_power) % 2 == 1
    series = np.where(kept, series, 0)
    for axis, (count, ends) in enumerate(zip(SAMPLES, ranges, strict=True)):
        powers = [Chebyshev.basis(n, ends).convert(kind=Polynomial).coef for n in range(count)]
        series = along(np.array([np.pad(row, (0, count - row.size)) for row in powers]).T, series, axis)
    return np.where(kept, series, 0)


def lines() -> Iterator[str]:
    fits = {
        "heavy_tailed": fit(LEAST_ZETA, NEAR_NORMAL_ZETA, GREATEST_SKEW),
        "near_normal": fit(NEAR_NORMAL_ZETA, np.inf, 1),
    }
    terms = 2 * (max(int(np.nonzero(series)[2].max()) for series in fits.values()) // 2 + 1)
    yield "// Written by tools/make_quantile_start.py: do not edit.\n#pragma once\n"
    yield '#include "simd/vec.h"\n'
    yield f"enum {{ START_TERMS = {terms} }};"
    for name in (
        "LEAST_ZETA",
        "GREATEST_SKEW",
        "NEAR_NORMAL_ZETA",
        "GREATEST_LAM",
        "ZETA_FACTOR",
        "LAM_FACTOR",
    ):
        yield f"static constexpr double START_{name} = {globals()[name]};"
    yield "\n// c[k] is the coefficient of spread^k. A loop over a table would add a third to a lone ppf."
    for name, series in fits.items():
        yield from function_lines(name, series, terms)


def function_lines(name: str, series: Floats, terms: int) -> Iterator[str]:
    yield f"\nSIMD_INLINE void set_{name}_start(vec* c, const vec& heaviness, const vec& skew) {{"
    yield "    using simd::horner;\n    vec square = skew * skew;"
    for k in range(terms):
        rows = [np.trim_zeros(row, "b") for row in series[:, 1 - k % 2 :: 2, k].T]
        sums = [", ".join(f"{value:.9e}" for value in row[::-1]) for row in reversed(rows) if row.size]
        factor = "" if k % 2 else "skew * "
        yield f"    c[{k}] = {factor}horner(square," if sums else f"    c[{k}] = 0.0;"
        for number, falling in enumerate(sums, 1):
            text = f"horner(heaviness, {falling})" + ("," if number < len(sums) else ");")
            yield from textwrap.wrap(text, 110, initial_indent=" " * 8, subsequent_indent=" " * 12)
    yield "}"


if __name__ == "__main__":
    print("\n".join(lines()))
