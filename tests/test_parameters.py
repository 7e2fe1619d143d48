import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference.mixture import tails

from nigstats import from_moments, from_textbook, norminvgauss_fast

sizes = st.floats(1e-3, 1e3)
frozen_forms = st.builds(
    lambda a, rho, loc, scale: norminvgauss_fast(a, a * rho, loc, scale),
    *(sizes, st.floats(-0.99, 0.99), st.floats(-10, 10), sizes),
)


def test_textbook_parameters_mean_what_the_literature_says():
    frozen = from_textbook(alpha=2, beta=0.5, mu=0.25, delta=1.5)
    assert frozen.cdf(1) == pytest.approx(float(tails(1, 2, 0.5, 0.25, 1.5)[0]), rel=2e-15)
    assert frozen.to_textbook()._asdict() == {"alpha": 2, "beta": 0.5, "mu": 0.25, "delta": 1.5}


@given(frozen_forms)
def test_round_trips(frozen):
    assert from_textbook(*frozen.to_textbook()).args == pytest.approx(frozen.args, rel=1e-15, abs=1e-300)
    moments = frozen.stats("mvsk")
    matched = from_moments(*moments)
    assert matched.args == pytest.approx(frozen.args, rel=1e-12, abs=1e-12 * frozen.std())
    assert matched.stats("vsk") == pytest.approx(moments[1:], rel=1e-13, abs=1e-290)


@pytest.mark.parametrize("room", [1e-3, 1e-8, 1e-14])
def test_moments_near_the_inverse_gaussian_limit(room):
    moments = (0.1, 2, 0.7, 5 / 3 * 0.7**2 * (1 + room))
    # An ulp of b changes gamma by 1e-16/room.
    assert from_moments(*moments).stats("mvsk") == pytest.approx(moments, rel=1e-13 + 2e-15 / room)


def test_conversions_broadcast():
    assert from_textbook([2, 3], 1, 0, [[1], [2]]).cdf(0).shape == (2, 2)
    np.testing.assert_allclose(from_moments([0, 1], 2, 0.5, [[1], [3]]).stats("k"), [[1, 1], [3, 3]])
    textbook = norminvgauss_fast([2, 1], 1, 0, 4).to_textbook()
    np.testing.assert_array_equal(np.transpose(textbook), [[0.5, 0.25, 0, 4], [np.nan] * 4])


@pytest.mark.parametrize(
    ("convert", "args", "condition"),
    [
        (from_textbook, (0, 0), "alpha > 0"),
        (from_textbook, ([2, 1], -1), r"abs\(beta\) < alpha; got alpha=1.0, beta=-1.0"),
        (from_textbook, (2, 1, 0, 0), "delta > 0"),
        (from_textbook, (2, 1, np.nan), "finite mu"),
        (from_textbook, (1e300, 0, 0, 1e300), "range of doubles"),
        (from_moments, (0, 0, 0, 1), "var > 0"),
        (from_moments, (0, 1, 0, 0), "kurt > 5/3"),
        (from_moments, (0, 1, 3, 15), "kurt > 5/3"),
        (from_moments, (0, 1, 0, np.inf), "finite kurt"),
    ],
)
def test_errors_name_the_broken_condition(convert, args, condition):
    with pytest.raises(ValueError, match=condition):
        convert(*args)


@given(frozen_forms, st.floats(0.01, 300))
def test_horizon_multiplies_the_cumulants(frozen, t):
    s = 0.1 / (frozen.std() + abs(frozen.mean())) / max(t, 1)
    assert frozen.horizon(t).cf(s) == pytest.approx(frozen.cf(s) ** t, rel=1e-12)
    assert frozen.horizon(t).var() == pytest.approx(t * frozen.var(), rel=1e-13)


def test_horizon_of_two_is_a_convolution():
    frozen = norminvgauss_fast(1.25, 0.5, 0.1, 2)
    assert frozen.horizon(2).cdf(1) == pytest.approx(frozen.expect(lambda x: frozen.cdf(1 - x)), rel=1e-12)
    assert np.isnan(frozen.horizon([1, 0, -1, np.inf]).cdf(0)).tolist() == [False, True, True, True]
