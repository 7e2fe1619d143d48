"""The paper's bounds on the beta = 0 series, and its tables of term counts."""

import math

import pytest
from mpmath import mp, mpf
from reference.mixture import tails

from nigstats._kernel.paper.loop import symmetric_bounds, truncated

# (x, alpha, mu, delta), the paper's N and R_N, and the N that solves the bound for 2^-52. The paper's
# N follows from no tolerance; its R_N is the remainder at that N.
POSITIVE_TABLE = [
    ((1, 5, 1 / 4, 1), 42, 8.8e-19, 37),
    ((1 / 2, 1 / 3, 1 / 4, 1 / 10), 236, 2.9e-17, 223),
    ((1 / 3, 10, 1 / 5, 1 / 50), 1494, 2.1e-16, 1494),
    ((1, 10, 1 / 5, 5), 25, 1.9e-29, 23),
    ((3, 10, 1 / 5, 10), 53, 2.4e-36, 51),
    ((10, 1 / 10, 1 / 5, 10), 53, 3.8e-18, 48),
]
# (x, alpha, mu, delta), the paper's N_acc and N*.
ACCELERATED_TABLE = [
    ((1, 50, 1 / 5, 1 / 3), 69, 73),
    ((2, 5, 1 / 5, 1 / 10), 25, 22),
    ((1, 1 / 10, 1 / 5, 1 / 100), 5, 4),
    ((5, 1, 1 / 5, 1 / 100), 18, 15),
    ((20, 1 / 100, 1 / 5, 1 / 100), 6, 5),
]
# (x, alpha, beta, mu, delta), and the paper's counts for the Bessel and the Hermite series.
GENERAL_TABLE = [
    ((1 / 2, 2, 1, 1 / 4, 3), 27, 15),
    ((1 / 3, 5, -1, 1 / 4, 1), 12, 14),
    ((4, 15, -6, 7 / 2, 10), 63, 17),
    ((2 / 10, 1, 1 / 2, 1 / 10, 1 / 2), 22, 19),
    ((2, 3, 2, 1, 2), 42, 52),
    ((3, 5, 1 / 2, 1, 4), 29, 66),
]


def symmetric(row):
    x, alpha, mu, delta = row
    return x, alpha, 0, mu, delta


def error_after(terms, method, point):
    return abs(truncated(method, terms, *point) - float(tails(*point)[0]))


@mp.workdps(30)
def positive_terms(x, alpha, mu, delta):
    """The terms of the positive series, prefactor included, until they no longer matter."""
    y = mpf(x) - mu
    omega = mp.hypot(delta, y)
    z = alpha * omega
    factor = delta * mp.exp(delta * alpha) * y * alpha / (mp.pi * omega)
    below, bessel, terms = mp.besselk(0, z), mp.besselk(1, z), []
    for k in range(2500):
        terms.append(factor * bessel)
        factor *= y * y * alpha / (omega * (2 * k + 3))
        below, bessel = bessel, below + 2 * (k + 1) / z * bessel
    return terms


@pytest.mark.parametrize(("row", "printed_count", "printed_remainder", "count"), POSITIVE_TABLE)
def test_positive_series_table_and_bounds(row, printed_count, printed_remainder, count):
    terms = positive_terms(*row)
    assert float(mp.fsum(terms[printed_count:])) == pytest.approx(printed_remainder, rel=0.05, abs=0)
    assert symmetric_bounds(*row, 2.0**-52, 0)[0] == count
    assert mp.fsum(terms[count:]) < 2.0**-52
    assert error_after(count, "symmetric_positive", symmetric(row)) < 2e-15

    x, _, mu, delta = row
    for n in (1, 2, 5, count // 2, count):
        bound = symmetric_bounds(*row, 2.0**-52, n)[2]
        assert terms[n] < bound * delta**2 / (delta**2 + (x - mu) ** 2)
        remainder = float(mp.fsum(terms[n:]))
        assert remainder < bound
        assert error_after(n, "symmetric_positive", symmetric(row)) == pytest.approx(remainder, abs=2e-15)


@pytest.mark.parametrize("row", [(1, 5, 1 / 4, 1), (-0.5, 0.1, 0, 1), (1, 1, 1 / 5, 5), (-2, 0.01, 0, 2.5)])
def test_alternating_series_bound(row):
    x, alpha, mu, delta = row
    for n in range(1, 8):
        bound = math.exp(alpha * delta) / math.pi * abs((x - mu) / delta) ** (2 * n + 1) / (2 * n + 1)
        assert 0 < error_after(n, "symmetric_alternating", symmetric(row)) < bound


def test_large_x_remainder_is_below_the_first_term_left_out():
    point = (-9, 10, 0, 0, 1)
    sums = [truncated("symmetric_large_x", n, *point) for n in range(1, 8)]
    truth = float(tails(*point)[0])
    assert all(low < truth < high for high, low in zip(sums[::2], sums[1::2], strict=False))


@pytest.mark.parametrize(("row", "count", "sufficient"), ACCELERATED_TABLE)
def test_accelerated_series_table(row, count, sufficient):
    assert symmetric_bounds(*row, 2.0**-53, 0)[1] == count
    if row[1] * row[3] < 1:  # the first row cancels against exp(33): it needs more than doubles
        assert error_after(sufficient, "symmetric_accelerated", symmetric(row)) < 1e-14
        assert error_after(sufficient // 2, "symmetric_accelerated", symmetric(row)) > 1e-12


@pytest.mark.parametrize(("point", "bessel_count", "hermite_count"), GENERAL_TABLE)
def test_general_series_table(point, bessel_count, hermite_count):
    for method, count in (("bessel", bessel_count), ("hermite_small_x", hermite_count)):
        assert error_after(count, method, point) < 4e-15
        assert error_after(count // 5, method, point) > 1e-13
