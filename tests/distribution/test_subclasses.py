"""Every method follows a replaced hook, or says that it cannot; the patch leaves subclasses alone."""

import copy
import pickle

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import IntegrationWarning

import nigstats
from nigstats import norminvgauss_fast, norminvgauss_fast_gen

ScipyNIG = type(stats.norminvgauss)
X, Q = np.array([-2, 0.5, 1, 3.5]), np.array([0.001, 0.3, 0.5, 0.99])
DEFINING = ["_pdf", "_logpdf", "_cdf", "_sf", "_logcdf", "_logsf"]
CLOSED_FORMS = {"mode": (), "cf": (1,), "mgf": (0.1,), "horizon": (2,), "esscher": (0.1,), "to_textbook": ()}


def shifted(hook, where="class"):
    """The distribution moved by 1, through this hook alone."""

    def replacement(x, a, b):
        return getattr(norminvgauss_fast, hook)(x - 1, a, b)

    if where == "class":
        return type("Shifted", (norminvgauss_fast_gen,), {hook: staticmethod(replacement)})()
    dist = norminvgauss_fast_gen()
    setattr(dist, hook, replacement)
    return dist


class Truncated(norminvgauss_fast_gen):
    """NIG, given that it is above `start`."""

    def __init__(self, start=0, **settings):
        self.start = start
        super().__init__(**settings)

    def _get_support(self, a, b):
        return self.start, np.inf

    def _pdf(self, x, a, b):
        return super()._pdf(x, a, b) / super()._sf(self.start, a, b)


@pytest.mark.parametrize(("hook", "where"), [*((hook, "class") for hook in DEFINING), ("_pdf", "instance")])
def test_one_hook_moves_every_method(hook, where):
    frozen, moved = shifted(hook, where)(2, 0.5, 1, 2), norminvgauss_fast(2, 0.5, 3, 2)
    calls = dict.fromkeys(["pdf", "logpdf", "cdf", "sf", "logcdf", "logsf"], (X,))
    calls |= dict.fromkeys(["ppf", "isf", "interval"], (Q,))
    calls |= dict.fromkeys(["median", "mean", "std", "entropy", "expect"], ())
    calls |= {"moment": (3,), "expected_shortfall": (0.05,), "partial_mean": (2.0, "upper")}
    calls |= {"from_normal": (X,), "to_normal": (X,), "ilogcdf": (np.log(Q),), "ilogsf": (np.log(Q),)}
    for name, args in calls.items():
        ours, expected = getattr(frozen, name)(*args), getattr(moved, name)(*args)
        np.testing.assert_allclose(ours, expected, rtol=1e-7, atol=1e-10, err_msg=name)
    assert frozen.dist.nnlf((2, 0.5, 1, 2), X) == pytest.approx(-moved.logpdf(X).sum(), rel=1e-7)
    assert stats.kstest(frozen.rvs(300, random_state=1), moved.cdf).pvalue > 0.01
    for name, args in CLOSED_FORMS.items():
        with pytest.raises(NotImplementedError, match=f"{name} .* cannot follow the {hook} "):
            getattr(frozen, name)(*args)


@pytest.mark.parametrize("hook", ["_pdf", "_logpdf"])
def test_fit_follows_the_density(hook):
    data = norminvgauss_fast.ppf(np.arange(0.5, 100) / 100, 2, 0.5)
    assert shifted(hook).fit(data, fa=2, fb=0.5, fscale=1)[2] == pytest.approx(-1, abs=0.01)


def test_a_narrow_density_keeps_its_central_moments():
    frozen, moved = shifted("_pdf")(1e6, 3e5), norminvgauss_fast(1e6, 3e5, 1)
    assert frozen.stats("mvsk") == pytest.approx(moved.stats("mvsk"), rel=1e-5, abs=0)
    assert frozen.ppf(0.01) == pytest.approx(moved.ppf(0.01), rel=1e-12)


def test_a_hook_set_on_a_frozen_distribution_stays_there():
    frozen = norminvgauss_fast(2, 0)
    frozen.dist._pdf = lambda x, a, b: norminvgauss_fast._pdf(x - 1, a, b)
    assert (frozen.cdf(1), frozen.mean(), copy.deepcopy(frozen).median()) == pytest.approx(
        (0.5, 1, 1), rel=1e-10
    )
    assert norminvgauss_fast.cdf(0, 2, 0) == 0.5
    del frozen.dist._pdf
    assert frozen.cdf(0) == 0.5


def test_a_hook_set_on_our_class(monkeypatch):
    frozen = norminvgauss_fast(2, 0)
    monkeypatch.setattr(norminvgauss_fast_gen, "_sf", lambda self, x, a, b: stats.norm.sf(x), raising=False)
    assert frozen.cdf(1) == pytest.approx(stats.norm.cdf(1), rel=1e-14)


def test_truncation():
    frozen, whole = Truncated(0.25)(2, 1), norminvgauss_fast(2, 1)
    kept = whole.sf(0.25)
    assert (frozen.a, frozen.support(), frozen.pdf(0), frozen.cdf(0), frozen.ppf(0)) == (
        0.25,
        (0.25, np.inf),
        0,
        0,
        0.25,
    )
    np.testing.assert_allclose(frozen.sf([0.5, 3, 60]), whole.sf([0.5, 3, 60]) / kept, rtol=1e-9)
    np.testing.assert_allclose(frozen.isf(Q), whole.isf(Q * kept), rtol=1e-11)
    assert frozen.mean() == pytest.approx(whole.expected_shortfall(kept, "upper"), rel=1e-10)
    assert frozen.rvs(100, random_state=1).min() > 0.25


def test_support_alone():
    for dist in (
        norminvgauss_fast_gen(a=0),
        type("Cut", (Truncated,), {"_pdf": norminvgauss_fast_gen._pdf})(),
    ):
        frozen = dist(2, 1)
        assert (frozen.pdf(-1), frozen.cdf(-1), frozen.ppf(0), frozen.ppf(1e-3)) == (0, 0, 0, 0)
        assert frozen.rvs(50, random_state=1).min() >= 0
        assert frozen.expect(lambda x: x < 0) == 0
        with pytest.raises(NotImplementedError, match="_get_support"):
            frozen.mgf(0.1)


def test_argcheck():
    class RightSkewed(norminvgauss_fast_gen):
        def _argcheck(self, a, b):
            return (b >= 0) & (b < a)

    dist = RightSkewed()
    frozen, usual = dist(2, np.array([1, -1])), norminvgauss_fast(2, 1)
    calls = dict.fromkeys(["pdf", "cdf", "logsf", "ppf", "expected_shortfall", "cf", "mgf"], (0.3,))
    calls |= dict.fromkeys(["partial_mean", "from_normal", "to_normal", "ilogcdf", "ilogsf"], (-0.3,))
    calls |= dict.fromkeys(["mean", "std", "entropy", "expect", "mode", "median"], ()) | {"moment": (5,)}
    for name, args in calls.items():
        np.testing.assert_allclose(
            getattr(frozen, name)(*args), [getattr(usual, name)(*args), np.nan], rtol=1e-14
        )
    assert np.isnan(frozen.esscher(1.5).mean()[1])
    assert np.isnan(dist(2, -1).cdf(0))
    with pytest.raises(ValueError, match="Domain error"):
        dist.rvs(2, -1)
    assert dist.fit(norminvgauss_fast.rvs(2, -1, size=100, random_state=1), floc=0, fscale=1)[1] >= 0


def test_hooks_that_define_no_other_distribution():
    class Tweaked(norminvgauss_fast_gen):
        def _ppf(self, q, a, b):
            return np.round(super()._ppf(q, a, b))

        def _stats(self, a, b):
            return 7.0, 4.0, 0.0, 0.0

        def _entropy(self, a, b):
            return 3.0

    frozen = Tweaked()(2, 1)
    assert (
        frozen.median(),
        frozen.isf(0.01),
        frozen.mean(),
        frozen.std(),
        frozen.moment(1),
        frozen.entropy(),
    ) == (
        0,
        3,
        7,
        2,
        7,
        3,
    )
    assert (frozen.rvs(20, random_state=1) % 1 == 0).all()
    assert (frozen.cdf(1), frozen.mode()) == (norminvgauss_fast.cdf(1, 2, 1), norminvgauss_fast.mode(2, 1))


def test_a_hook_may_call_one_that_is_derived_from_it():
    class ByDensity(norminvgauss_fast_gen):
        def _logpdf(self, x, a, b):
            return np.log(self._pdf(x - 1, a, b))

    frozen = ByDensity()(2, 0)
    assert (frozen.pdf(1), frozen.cdf(1)) == pytest.approx((norminvgauss_fast.pdf(0, 2, 0), 0.5), rel=1e-12)


def test_a_density_that_misses_mass_is_reported():
    dist = norminvgauss_fast_gen()
    dist._pdf = lambda x, a, b: norminvgauss_fast._pdf(x, a, b) / 2
    with pytest.warns(IntegrationWarning, match="integral of _pdf is 0.5"):
        dist.cdf(0, 2, 1)


def test_another_number_of_shapes():
    class Symmetric(norminvgauss_fast_gen):
        def _argcheck(self, a):
            return a > 0

        def _pdf(self, x, a):
            return super()._pdf(x, a, 0)

    frozen, expected = Symmetric()(3, scale=2), norminvgauss_fast(3, 0, scale=2)
    assert repr(frozen) == "Symmetric(a=3, loc=0, scale=2)"
    values = [(d.cdf(1), d.ppf(0.1), d.var(), d.entropy(), d.expect(abs)) for d in (frozen, expected)]
    assert values[0] == pytest.approx(values[1], rel=1e-9)
    assert frozen.rvs(3).shape == (3,)
    assert len(Symmetric().fit(expected.ppf(np.arange(0.5, 30) / 30), floc=0)) == 3
    with pytest.raises(NotImplementedError):
        frozen.expected_shortfall(0.1)


def test_with_method_keeps_the_subclass():
    dist = Truncated(0.25, seed=3, xtol=1e-9).with_method("paper")
    for twin in (dist, pickle.loads(pickle.dumps(dist)), copy.deepcopy(dist), dist.with_method("paper")):
        assert isinstance(twin, Truncated)
        assert (twin.start, twin.xtol) == (0.25, 1e-9)
        assert repr(twin(2, 1)) == "Truncated.with_method('paper')(a=2, b=1, loc=0, scale=1)"
        assert twin.cdf(1, 2, 1) == pytest.approx(Truncated(0.25).cdf(1, 2, 1), rel=1e-11)
    assert type(dist.with_method("default")) is type(dist.with_method("contour")) is Truncated


@pytest.mark.skipif(not hasattr(stats, "make_distribution"), reason="new in SciPy 1.15")
def test_make_distribution_follows_too():
    variable, moved = stats.make_distribution(shifted("_pdf"))(a=2, b=0.5), norminvgauss_fast(2, 0.5, 1)
    values = variable.ccdf(2.0), variable.icdf(0.1), variable.mean(), variable.variance()
    assert values == pytest.approx((moved.sf(2), moved.ppf(0.1), moved.mean(), moved.var()), rel=1e-8)


class ScipyShifted(ScipyNIG):
    def _pdf(self, x, a, b):
        return super()._pdf(x - 1, a, b)

    _cdf, _sf = stats.rv_continuous._cdf, stats.rv_continuous._sf


class ScipySymmetric(ScipyNIG):
    def _argcheck(self, a):
        return a > 0

    def _pdf(self, x, a):
        return super()._pdf(x, a, 0)

    def _cdf(self, x, a):
        return stats.rv_continuous._cdf(self, x, a)

    def _sf(self, x, a):
        return 1 - self._cdf(x, a)

    def _stats(self, a):
        return super()._stats(a, 0)

    def sf(self, x, *args):
        return 1 - ScipyNIG.cdf(self, x, *args)


def scipys_with_a_hook():
    dist = ScipyNIG()
    dist._pdf = lambda x, a, b: stats.norm.pdf(x)
    dist._cdf = lambda x, a, b: stats.norm.cdf(x)
    return dist


@pytest.mark.parametrize(
    ("make", "shapes"), [(ScipyShifted, (2, 0)), (ScipySymmetric, (2,)), (scipys_with_a_hook, (2, 0))]
)
def test_the_patch_leaves_other_peoples_subclasses_alone(make, shapes):
    def script(dist):
        values = [
            getattr(dist, name)(0.25, *shapes) for name in ("pdf", "logpdf", "cdf", "sf", "logcdf", "ppf")
        ]
        return [*values, dist.entropy(*shapes), dist.moment(2, *shapes), dist(*shapes).cdf(1)]

    made_earlier = make()
    stock = script(made_earlier)
    with nigstats.patch():
        # SciPy 1.18's own tails integrate the density of the global instance, whose last digits improve.
        np.testing.assert_allclose([script(make()), script(made_earlier)], [stock, stock], rtol=1e-13)
