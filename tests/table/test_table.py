"""`frozen.tabulate()`: its accuracy against mpmath and the kernel, and its rules for arguments."""

import copy
import pickle
import pickletools
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from builds import BUILDS
from numpy.testing import assert_allclose, assert_array_equal
from reference.mixture import tails
from scipy import stats
from scipy.special import ndtr
from scipy.stats import qmc

import nigstats
from nigstats import _workers
from nigstats import norminvgauss_fast as nig
from nigstats._table import pieces, table

FUNCTIONS = ("cdf", "sf", "ppf", "isf", "from_normal", "to_normal")
ORDINARY = [(0.1, 0.02), (0.41, -0.045), (1.25, 0.5), (5, 2), (50, -10)]
HARD = [(89.1127, 89.1122), (1e-6, 0), (1e8, 5e7), (1e-200, -9e-201), (1e25, 5e24), (1e40, 5e39), (1e300, 0)]
FROZEN = nig(1.25, 0.5, 0.1, 0.3)
every_function = pytest.mark.parametrize("function", FUNCTIONS)
nan, inf = np.nan, np.inf


@pytest.fixture(params=BUILDS)
def each_build(request, monkeypatch):
    build = BUILDS[request.param].build
    exact = {name: build.make_ufunc(name, standardised=True, name=name) for name in FUNCTIONS}
    monkeypatch.setattr(type(FROZEN), "_ufuncs", FROZEN._ufuncs | exact)
    monkeypatch.setattr(pieces, "build", build)
    monkeypatch.setattr(table, "build", build)
    return BUILDS[request.param]


def scores(size=20_000):
    rng = np.random.default_rng(0)
    return np.r_[rng.standard_normal(size), rng.uniform(-9, 9, size)]


def assert_quantiles(found, truth, unit):
    assert np.all(np.abs(found - truth) <= 4e-15 * unit + 3 * np.spacing(np.abs(truth)))


@pytest.mark.parametrize(("a", "b"), ORDINARY + HARD)
def test_agrees_with_the_kernel(each_build, a, b):
    tabulated, z, frozen = nig(a, b).tabulate(), scores(), (a, b, 0, 1)
    x, q = each_build.from_normal(z, *frozen), ndtr(-np.abs(z))
    assert_allclose(tabulated.cdf(x), each_build.cdf(x, *frozen), rtol=4e-15)
    assert_allclose(tabulated.sf(x), each_build.sf(x, *frozen), rtol=4e-15)
    assert_quantiles(tabulated.to_normal(x), each_build.to_normal(x, *frozen), q / stats.norm.pdf(z))

    def unit(x):
        return q / np.maximum(each_build.pdf(x, *frozen), 1e-300)

    assert_quantiles(tabulated.from_normal(z), x, unit(x))
    for function in ("ppf", "isf"):
        truth = getattr(each_build, function)(q, *frozen)
        assert_quantiles(getattr(tabulated, function)(q), truth, unit(truth))
    rest = 1 - q[q > 1e-15]
    assert_array_equal(tabulated.ppf(rest), tabulated.isf(1 - rest))


@pytest.mark.parametrize(("a", "b"), [*ORDINARY, HARD[0]])
def test_tails_against_mpmath(a, b):
    tabulated = nig(a, b).tabulate()
    x = tabulated.from_normal([-5.1, -2.2, -0.01, 0.7, 3.3])
    truth = np.array([tails(point, a, b)[:2] for point in x], dtype=float)
    assert_allclose(np.transpose([tabulated.cdf(x), tabulated.sf(x)]), truth, rtol=5e-15)


@pytest.mark.parametrize(("a", "b"), ORDINARY)
@every_function
def test_the_pieces_and_not_the_kernel_serve_ordinary_points(each_build, a, b, function):
    z = scores()[:20_000]
    arguments = {"ppf": ndtr(z), "isf": ndtr(z), "from_normal": z}.get(function, nig.from_normal(z, a, b))
    made = pieces.make_pieces(table.PIECES_OF[function], pieces.Exact(FROZEN._ufuncs, (a, b)))
    found = np.empty_like(z)
    each_build.build.look_up(FROZEN._ufuncs[function], made, (a, b, 0, 1), arguments, found, False)
    assert np.isnan(found).mean() < 0.005


def test_a_piece_that_misses_the_kernel_is_dropped(monkeypatch):
    monkeypatch.setattr(pieces, "BITS_OF_POSITION", 3)
    x = FROZEN.from_normal(scores())
    assert_allclose(FROZEN.tabulate().sf(x), FROZEN.sf(x), rtol=4e-15)


@pytest.mark.parametrize(("a", "b"), [(1e-200, 0), (1e-9, 9e-10), (1.25, 0.5)])
def test_all_pieces_take_under_a_megabyte(a, b):
    owners, exact = set(table.PIECES_OF.values()), pieces.Exact(FROZEN._ufuncs, (a, b))
    assert sum(pieces.make_pieces(owner, exact).rows.nbytes for owner in owners) < 1e6


def test_monotone_to_rounding_across_the_joins():
    tabulated = nig(1.25, 0.5).tabulate()
    joins = pieces.keys(pieces.LEAST_TAIL, pieces.BITS_OF_PROBABILITY, 23 * 32)
    left, right = tabulated.ppf(np.nextafter(joins, 0)), tabulated.ppf(joins)
    assert np.all(left - right <= 1e-15 * np.maximum(np.abs(right), 1))


def test_the_median_of_a_symmetric_distribution_is_exact():
    tabulated = nig(2, 0, loc=3).tabulate()
    assert (tabulated.cdf(3), tabulated.sf(3), tabulated.to_normal(3)) == (0.5, 0.5, 0)
    assert tabulated.ppf(0.5) == tabulated.isf(0.5) == tabulated.from_normal(0) == 3


@every_function
@pytest.mark.parametrize(
    "parameters",
    [
        (2, 1, 0.1, 3),
        (1, 2),
        (2, 1, 0, 0),
        (nan, 0),
        (inf, 0),
        (2, 1, inf),
        (2, 1, 0, inf),
        (2, 1, 1e300, 1e-9),
    ],
)
def test_special_values_and_any_bits_follow_the_distribution(function, parameters):
    frozen = nig(*parameters)
    bits = np.random.default_rng(1).integers(0, 2**64, 2000, dtype=np.uint64).view(float)
    x = np.r_[nan, -inf, inf, 0, -0.0, 1, 0.5, 5e-324, -1, 1.5, 1 - 2.0**-53, bits]
    with np.errstate(all="raise"):
        found = getattr(frozen.tabulate(), function)(x)
    assert_allclose(found, getattr(frozen, function)(x), rtol=1e-14, atol=1e-15)


@every_function
@pytest.mark.parametrize(
    "x",
    [
        0.25,
        1,
        np.array(0.25),
        [],
        [[0.25, 1]],
        np.float32([0.25]),
        np.longdouble([0.25]),
        [True],
        Fraction(1, 4),
    ],
    ids=repr,
)
def test_types_follow_the_distribution(function, x):
    found, expected = getattr(FROZEN.tabulate(), function)(x), getattr(FROZEN, function)(x)
    assert (type(found), found.dtype, found.shape) == (type(expected), expected.dtype, expected.shape)
    assert_allclose(found, expected, rtol=1e-14)


@pytest.mark.parametrize("x", [0.5j, None, "0.5"])
def test_wrong_types(x):
    with pytest.raises(TypeError):
        FROZEN.tabulate().cdf(x)


@every_function
def test_bits_depend_on_no_size_layout_or_thread(function):
    x = np.random.default_rng(2).random(2 * _workers.PIECE_SIZE + 6)
    x[::50] = 1e-12 if function in ("ppf", "isf") else 90  # for the kernel
    method = getattr(FROZEN.tabulate(), function)
    expected = method(x)
    for size in range(70):
        assert_array_equal(method(x[:size]), expected[:size])
    for view in (lambda v: v[::-1], lambda v: v.reshape(2, -1).T):
        assert_array_equal(method(view(x)), view(expected))
    assert_array_equal(method(x.astype(">f8")), expected)
    with nigstats.set_workers(3):
        assert_array_equal(method(x), expected)
    with ThreadPoolExecutor(4) as pool:  # at first use
        assert_array_equal(
            list(pool.map(getattr(FROZEN.tabulate(), function), [x[:99]] * 4)), [expected[:99]] * 4
        )


def test_out():
    x = np.linspace(-90, 90, 1000)
    cdf = FROZEN.tabulate().cdf
    expected, same, shared = cdf(x), x.copy(), np.r_[x, 0]
    for argument, out in [
        (x, np.empty(1000)),
        (same, same),
        (shared[:-1], shared[1:]),
        (x, np.empty(2000)[::2]),
    ]:
        assert cdf(argument, out=out) is out
        assert_array_equal(out, expected)
    assert_array_equal(cdf(x, out=np.empty((2, 1000))), [expected] * 2)
    for error, out in [
        (ValueError, np.empty(5)),
        (ValueError, np.broadcast_to(np.empty(1000), 1000)),
        (TypeError, np.empty(1000, int)),
        (TypeError, [0.0] * 1000),
    ]:
        with pytest.raises(error):
            cdf(x, out=out)


@pytest.mark.parametrize("generator", [np.random.default_rng, np.random.RandomState])
def test_draws_invert_the_callers_uniforms(generator):
    tabulated = FROZEN.tabulate()
    assert_array_equal(tabulated.rvs((3, 4), generator(5)), tabulated.ppf(generator(5).random((3, 4))))
    assert type(tabulated.rvs(random_state=5)) is np.float64
    frozen = nig(2, 1)
    frozen.random_state = generator(5)
    assert_allclose(frozen.tabulate().rvs(3), frozen.ppf(generator(5).random(3)), rtol=1e-14)


def test_draws_from_sobol_points_are_finite_and_even():
    tabulated = FROZEN.tabulate()
    draws = tabulated.rvs(64, qmc.Sobol(2, scramble=False))
    assert_array_equal(draws[0], FROZEN.ppf(2.0**-54))
    assert_allclose(np.sort(FROZEN.cdf(draws[1:]), axis=0).T, [np.arange(1, 64) / 64] * 2, rtol=1e-14)
    assert tabulated.rvs(8, qmc.Sobol(1)).shape == (8,)


def test_refusals():
    with pytest.raises(ValueError, match="scalar parameters"):
        nig([2, 3], 1).tabulate()
    with pytest.raises(ValueError, match="Domain error"):
        nig(1, 2).tabulate().rvs()


def test_a_distribution_that_the_kernel_does_not_compute_keeps_its_own_methods():
    class Shifted(nigstats.norminvgauss_fast_gen):
        def _cdf(self, x, a, b):
            return super()._cdf(x - 1, a, b)

    assert Shifted()(2, 0).tabulate().cdf(1) == 0.5
    by_paper, x = nig.with_method("paper")(2, 1), np.linspace(-3, 3, 30)
    assert_array_equal(by_paper.tabulate().sf(x), by_paper.sf(x))


def test_a_pickle_holds_the_distribution_alone():
    tabulated, q = FROZEN.tabulate(), np.linspace(0, 1, 50)
    expected, stored = tabulated.ppf(q), pickle.dumps(tabulated, 2)
    assert len(stored) < len(pickle.dumps(FROZEN, 2)) + 50
    assert "nigstats Table" in {name for _, name, _ in pickletools.genops(stored)}
    released = (Path(__file__).parents[1] / "pickles/0.2.0/table.pickle").read_bytes()
    for twin in (pickle.loads(stored), pickle.loads(released), copy.deepcopy(tabulated)):
        assert repr(twin) == "norminvgauss_fast(a=1.25, b=0.5, loc=0.1, scale=0.3).tabulate()"
        assert_array_equal(twin.ppf(q), expected)


def test_dask_blocks():
    da = pytest.importorskip("dask.array")
    tabulated, z = FROZEN.tabulate(), scores(1000)
    lazy = da.from_array(z, chunks=300).map_blocks(tabulated.from_normal)
    assert_array_equal(lazy.compute(), tabulated.from_normal(z))


def test_densities_come_from_the_distribution():
    tabulated, x = FROZEN.tabulate(), np.linspace(-3, 3, 7)
    assert_array_equal(tabulated.pdf(x), FROZEN.pdf(x))
    assert_array_equal(tabulated.logpdf(x, out=np.empty(7)), FROZEN.logpdf(x))


def test_long_doubles_as_the_output():
    """On Windows and Apple's ARM their dtype equals float64, but the kernel does not take them."""
    x = np.longdouble([0.25, 0.5])
    for argument in (x.astype(float), x):
        assert_allclose(FROZEN.tabulate().cdf(argument, out=x.copy()), FROZEN.cdf(x), rtol=1e-14)


def test_one_sequence_along_the_rows_gets_a_warning():
    tabulated = FROZEN.tabulate()
    with pytest.warns(RuntimeWarning, match=r"not independent.*rvs\(4096, qmc.Sobol\(16\)\)"):
        tabulated.rvs((4096, 16), qmc.Sobol(1, seed=1))
    with pytest.warns(RuntimeWarning, match=r"rvs\(8, qmc.Halton\(6\)\)"):
        tabulated.rvs((8, 3), qmc.Halton(2, seed=1))
    assert tabulated.rvs((8, 1), qmc.Sobol(1, seed=1)).shape == (8, 1)
    sums = tabulated.rvs(4096, qmc.Sobol(16, seed=1)).sum(axis=1)
    assert sums.std() == pytest.approx(4 * FROZEN.std(), rel=0.03)


def test_the_bound_of_a_quantile_where_loc_cancels():
    frozen = nig(8286.90518, 5247.42148, -0.970382893, 1.18760096)
    q = np.append(np.linspace(0.001, 0.5, 20_000), 0.045182)
    x = frozen.ppf(q)
    rounding = np.spacing(np.maximum(np.abs(x), np.abs(x - frozen.args[2])))
    assert np.all(np.abs(frozen.tabulate().ppf(q) - x) <= 5e-15 * q / frozen.pdf(x) + 4 * rounding)
