"""cf and mgf in the complex plane, and the Esscher transform."""

import numpy as np
import pytest
from mpmath import mp, mpc, mpf

from nigstats import norminvgauss_fast

PARAMETERS = [
    (1.25, 0.5, 0, 1),
    (0.41, -0.045, 1e-3, 0.008),
    (1e-5, 3e-6, -2, 0.3),
    (3, 3 - 1e-12, 0.25, 2),
    (60.1, -41.7, 0.1, 0.7),
    (1e-200, 5e-201, 0, 1e-100),
]


@mp.workdps(450)
def log_mgf(t, a, b, loc, scale):
    """Each factor has a positive real part in the strip, so each principal root is continuous."""
    a, b, s = mpf(a), mpf(b), mpc(t) * scale
    return mpc(t) * loc + mp.sqrt(a * a - b * b) - mp.sqrt(a - b - s) * mp.sqrt(a + b + s)


def points_of_strip(a, b, scale):
    across = np.array([-1 + 1e-13, -1 + 1e-6, -0.9, -0.2, 0.4, 0.99, 1 - 1e-9, 1 - 1e-14])
    along = np.array([0, 1e-12 * a, -1e-3 * a, 0.7 * a, -3, 40, -300])
    return ((a * across - b)[:, None] + 1j * along).ravel() / scale


@pytest.mark.parametrize("parameters", PARAMETERS)
def test_throughout_the_strip(parameters):
    frozen = norminvgauss_fast(*parameters)
    t = points_of_strip(*parameters[:2], parameters[3])
    t = t[np.abs(t.imag * parameters[2]) < 1e4]
    values = frozen.mgf(t)
    for argument, value in zip(t, values, strict=True):
        exponent = log_mgf(argument, *parameters)
        assert abs(value / mp.exp(exponent) - 1) < 1e-15 * (2 + abs(exponent) + abs(argument * parameters[2]))
    np.testing.assert_array_equal(frozen.cf(-1j * t), values)


@pytest.mark.parametrize("parameters", PARAMETERS)
def test_a_point_has_the_bits_that_it_has_in_an_array(parameters):
    frozen = norminvgauss_fast(*parameters)
    t = points_of_strip(*parameters[:2], parameters[3])
    for method, arguments in [
        (frozen.mgf, t),
        (frozen.mgf, t.real),
        (frozen.cf, -1j * t),
        (frozen.cf, t.imag),
    ]:
        alone = [method(argument) for argument in arguments.tolist()]
        np.testing.assert_array_equal(alone, method(arguments), strict=True)


def test_branch_is_that_of_the_defining_integral():
    frozen, t = norminvgauss_fast(2, 1, 0.3, 0.5), -4 + 9j
    x, step = np.linspace(-30, 30, 3001, retstep=True)
    assert frozen.mgf(t) == pytest.approx(step * np.sum(np.exp(t * x) * frozen.pdf(x)), rel=1e-12, abs=0)


def test_types_and_the_outside_of_the_strip():
    frozen = norminvgauss_fast(5, 3)
    types = [
        type(value)
        for value in (frozen.mgf(1), frozen.mgf(1 + 0j), frozen.cf(1), frozen.cf(np.complex64(1j)))
    ]
    assert types == [np.float64, np.complex128, np.complex128, np.complex128]
    assert frozen.mgf(3 + 0j) == frozen.cf(-3j) == np.inf
    assert np.isnan([frozen.mgf(3 + 1j), frozen.cf(1 + 9j), frozen.mgf(complex(1, np.nan))]).all()
    assert frozen.mgf(complex(1, np.inf)) == 0
    with pytest.raises(TypeError):
        frozen.cf("1")


def test_esscher_multiplies_the_density_by_an_exponential():
    frozen, h, x = norminvgauss_fast(2, 1, 0.3, 0.5), np.array([[-5], [0], [1.5]]), np.array([-3, 0.1, 4])
    np.testing.assert_allclose(
        frozen.esscher(h).pdf(x), np.exp(h * x) * frozen.pdf(x) / frozen.mgf(h), rtol=1e-14
    )
    assert np.isnan(frozen.esscher([-6, 2, np.nan]).cdf(0)).all()
    assert np.isnan(norminvgauss_fast(2, 3).esscher(-2).cdf(0))
