"""The public methods keep the behaviour of SciPy's generic ones, which here run on our hooks."""

import itertools
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats
from scipy.stats import rv_continuous

from nigstats import from_textbook, norminvgauss_fast, norminvgauss_fast_gen

METHODS = ("cdf", "sf", "logcdf", "logsf", "pdf", "logpdf", "ppf", "isf")
every_method = pytest.mark.parametrize("method", METHODS)
nan, inf = np.nan, np.inf
X = np.array([0.125, 0.5, 0.75])


def generic(method, *args, **kwds):
    with np.errstate(all="ignore"):
        return getattr(rv_continuous, method)(norminvgauss_fast, *args, **kwds)


def assert_same(method, *args, **kwds):
    ours, theirs = getattr(norminvgauss_fast, method)(*args, **kwds), generic(method, *args, **kwds)
    assert (type(ours), ours.dtype, ours.shape) == (type(theirs), theirs.dtype, theirs.shape)
    assert ours.flags.c_contiguous
    if "pdf" in method:  # the scale enters before the last rounding
        np.testing.assert_allclose(ours, theirs, rtol=1e-15)
    else:
        np.testing.assert_array_equal(ours, theirs)


@every_method
def test_every_mixture_of_special_values(method):
    rows = itertools.product(
        [-inf, -2, 0, 0.25, 1, 3, inf, nan],
        [2, 1, 0, -1, inf, nan],
        [1, -0.5, inf, nan],
        [0, 0.5, inf, -inf, nan],
        [1, 3, 0, -1, inf, nan],
    )
    rows = list(rows)
    assert_same(method, *np.transpose(rows))
    function = getattr(norminvgauss_fast, method)
    np.testing.assert_array_equal([function(*row) for row in rows], function(*np.transpose(rows)))


def test_limits():
    frozen = norminvgauss_fast(2, 1)
    expected = {"cdf": [0, 1], "sf": [1, 0], "logcdf": [-inf, 0], "logsf": [0, -inf], "pdf": [0, 0]}
    for method, values in (expected | {"logpdf": [-inf, -inf]}).items():
        assert getattr(frozen, method)([-inf, inf]).tolist() == values


@every_method
@pytest.mark.parametrize(
    "args",
    [
        (0.25, 2, 1),
        (np.array(0.25), np.array(2), 1),
        ([], 2, 1),
        (0.25, np.empty((0, 2)), 1),
        (X, [[2], [3]], 1, [[[0]], [[1]]], 2),
        (np.asfortranarray(np.outer(X, X)), 2, 1),
        ([True, False], 2, True),
        (np.arange(3), 2, -1),
        (np.ma.array(X, mask=[0, 1, 0]), 2, 1),
        (X.astype(np.longdouble), 2, 1),
    ],
)
def test_shapes_and_types(method, args):
    assert_same(method, *args)


@every_method
def test_labelled_and_lazy_arrays_become_plain(method):
    pandas, xarray, dask = map(pytest.importorskip, ("pandas", "xarray", "dask.array"))
    for wrap in (pandas.Series, xarray.DataArray, dask.from_array):
        assert_same(method, wrap(X), 2, 1)


def test_narrow_types_are_widened_before_they_are_standardised():
    assert norminvgauss_fast.cdf(np.uint8(1), 2, 1, np.uint8(3)) == norminvgauss_fast.cdf(-2.0, 2, 1)
    x, scale = np.float32([1, 3])
    assert norminvgauss_fast.cdf(x, 2, 1, np.float32(0), scale) == norminvgauss_fast.cdf(1 / 3, 2, 1)


@every_method
def test_keywords(method):
    name = "q" if method in ("ppf", "isf") else "x"
    assert_same(method, **{name: X}, b=1, a=2, scale=3, loc=-1)


@every_method
@pytest.mark.parametrize(
    ("error", "args", "kwds"),
    [
        (TypeError, (0.5j, 2, 1), {}),
        (TypeError, (None, 2, 1), {}),
        (TypeError, ("0.5", 2, 1), {}),
        (TypeError, (0.5, "2", 1), {}),
        (TypeError, (0.5, 2, 1), {"scale": None}),
        (TypeError, (0.5, 2), {}),
        (TypeError, (0.5, 2, 1, 0, 1, 1), {}),
        (TypeError, (0.5, 2, 1), {"a": 2}),
        (TypeError, (0.5, 2, 1), {"out": None}),
        (ValueError, (X, [2, 3], 1), {}),
    ],
)
def test_errors(method, error, args, kwds):
    with pytest.raises(error):
        generic(method, *args, **kwds)
    with pytest.raises(error):
        getattr(norminvgauss_fast, method)(*args, **kwds)


def test_custom_instances_and_subclasses_are_respected():
    class Shifted(norminvgauss_fast_gen):
        def _cdf(self, x, a, b):
            return super()._cdf(x - 1, a, b)

    assert Shifted()(2, 0).cdf(1) == 0.5
    assert norminvgauss_fast_gen(badvalue=-7)(1, 2).cdf(0) == -7


def test_generic_route_is_as_quiet_as_the_fast_one():
    assert np.isnan(norminvgauss_fast.with_method("paper").cdf(0, 2, 1, scale=0))
    assert np.isnan(norminvgauss_fast.entropy(2, 1, scale=0))


def test_frozen_form_is_scipys():
    ours, theirs = norminvgauss_fast(2, b=1, scale=3), stats.norminvgauss(2, b=1, scale=3)
    assert isinstance(ours, type(theirs))
    assert isinstance(ours.dist, type(stats.norminvgauss))
    assert (ours.args, ours.kwds, ours.support()) == (theirs.args, theirs.kwds, theirs.support())
    assert vars(ours).keys() == vars(theirs).keys()
    assert np.isnan(norminvgauss_fast(1, 2).cdf(0))
    with pytest.raises(TypeError):
        norminvgauss_fast(2)


def test_each_frozen_form_has_its_own_random_state():
    first, second = norminvgauss_fast(2, 1), norminvgauss_fast(2, 1)
    first.random_state = 5
    assert second.random_state is norminvgauss_fast.random_state is stats.norm.random_state
    assert first.rvs() == second.rvs(random_state=5)


@every_method
def test_no_memory_beyond_the_output(method):
    x = np.linspace(0, 1, 400_000)
    tracemalloc.start()
    getattr(norminvgauss_fast, method)(x, 2, 1, 0.1, 3)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert x.nbytes <= peak <= x.nbytes + 50_000


def test_fractions_objects_and_long_integers():
    frozen = norminvgauss_fast(Fraction(5, 2), 1)
    assert frozen.ppf(Fraction(1, 4)) == norminvgauss_fast.ppf(0.25, 2.5, 1)
    np.testing.assert_array_equal(frozen.isf(X.astype(object)), frozen.isf(X), strict=True)
    assert norminvgauss_fast(2, 1).logsf(10**30) == norminvgauss_fast.logsf(1e30, 2, 1)


def test_one_distribution_has_the_bits_that_it_has_in_an_array():
    rng = np.random.default_rng(0)
    a = 10 ** (rng.choice([1, 1, 20], 300) * rng.uniform(-3, 3, 300))
    columns = a, a * rng.uniform(-1.05, 1.05, 300), rng.normal(size=300), 10 ** rng.uniform(-50, 50, 300)
    each, together = (
        [norminvgauss_fast(*row) for row in np.transpose(columns).tolist()],
        norminvgauss_fast(*columns),
    )
    calls = [lambda frozen, name=name: getattr(frozen, name)(0.3) for name in (*METHODS, "cf", "from_normal")]
    calls += [
        lambda frozen: [frozen.mean(), frozen.var(), frozen.std(), *frozen.stats("mvsk")],
        lambda frozen: frozen.horizon(2.5).args,
    ]
    for call in calls:
        np.testing.assert_array_equal([call(frozen) for frozen in each], np.transpose(call(together)))
    textbook = a, a * rng.uniform(-1, 1, 300), *columns[2:]
    alone = [from_textbook(*row).args for row in np.transpose(textbook).tolist()]
    np.testing.assert_array_equal(alone, np.transpose(from_textbook(*textbook).args))


def test_a_frozen_distribution_follows_its_changed_arguments():
    frozen = norminvgauss_fast(2, 0, loc=0)
    frozen.kwds["loc"] = 3
    assert (frozen.cdf(3), frozen.mean()) == (0.5, 3)


@pytest.mark.parametrize(
    ("method", "args"),
    [("__call__", ()), ("cdf", (0,)), ("moment", (2,)), ("interval", (0.5,))]
    + [(name, ()) for name in ("rvs", "mean", "std", "stats", "median", "entropy", "support")],
)
def test_the_textbooks_names_point_to_from_textbook(method, args):
    with pytest.raises(TypeError, match=r"got alpha, beta.*from_textbook"):
        getattr(norminvgauss_fast, method)(*args, alpha=2, beta=1)


def test_reprs():
    assert repr(norminvgauss_fast) == "<norminvgauss_fast(a, b, loc=0, scale=1)>"
    frozen = norminvgauss_fast.with_method("paper")(np.array([2, 3]), np.float64(0.1), scale=2)
    assert repr(frozen) == "norminvgauss_fast.with_method('paper')(a=[2, 3], b=0.1, loc=0, scale=2)"
