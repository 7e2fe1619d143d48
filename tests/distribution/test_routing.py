"""Plain calls take the direct route, and a replacement is followed wherever and whenever it is made."""

import copy
import functools
import inspect
import pickle
import pydoc
from unittest import mock

import numpy as np
import pytest
from scipy import stats
from scipy.stats import rv_continuous

import nigstats
from nigstats import norminvgauss_fast, norminvgauss_fast_frozen, norminvgauss_fast_gen
from nigstats._distribution import kernel, routing
from nigstats._kernel import function_names

ScipyNIG = type(stats.norminvgauss)
NIG = norminvgauss_fast(2, 0)


class WithAnotherMethod(norminvgauss_fast_gen):
    def quartile(self, *parameters):
        return self.ppf(0.25, *parameters)


def replaced_for_a_while(dist):
    with mock.patch.object(type(dist), "_cdf", lambda self, x, a, b: stats.norm.cdf(x)):
        assert dist.cdf(1, 2, 0) == stats.norm.cdf(1)
    dist.cdf(1, 2, 0)
    return dist


HARMLESS = {
    "nothing": lambda dist: dist,
    "help": lambda dist: pydoc.render_doc(dist) and pydoc.render_doc(type(dist)) and dist,
    "getmembers": lambda dist: inspect.getmembers(dist) and inspect.getmembers(type(dist)) and dist,
    "annotations": lambda dist: [type(dist).__annotations__] and dist,
    "attribute": lambda dist: setattr(dist, "note", 1) or dist,
    "copy": copy.copy,
    "deepcopy": copy.deepcopy,
    "pickle": lambda dist: pickle.loads(pickle.dumps(dist)),
    "mock": replaced_for_a_while,
}


@pytest.mark.parametrize("cls", [norminvgauss_fast_gen, WithAnotherMethod, ScipyNIG])
@pytest.mark.parametrize("action", HARMLESS)
def test_plain_calls_take_the_direct_route(cls, action, monkeypatch):
    with nigstats.patch():
        dist = HARMLESS[action](cls())
        frozen = dist(2, 1)
        monkeypatch.setattr(routing, "compare", None)  # the slow half of the decision
        monkeypatch.setattr(kernel, "_workers", None)  # NumPy's ufunc machinery
        for name in ("cdf", "ppf", "stats", "rvs", "freeze"):
            monkeypatch.setattr(rv_continuous, name, None)
        assert dist.cdf(0, 2, 0) == 0.5
        assert frozen.ppf(frozen.cdf(0.25)) == pytest.approx(0.25)
        assert dist(5, 3).mean() == dist.mean(5, 3) == 0.75
        assert frozen.rvs(random_state=1) == dist.rvs(2, 1, random_state=1)


def test_a_hook_that_is_set_back_is_no_change():
    dist = norminvgauss_fast_gen()
    saved, dist._pdf = dist._pdf, lambda x, a, b: stats.norm.pdf(x)
    dist._pdf = saved
    assert not routing.changes(dist)
    assert dist.mode(2, 0) == 0


def test_one_instance_may_be_the_base_of_another():
    class Moved(norminvgauss_fast_gen):
        base = norminvgauss_fast

        def _cdf(self, x, a, b):
            base = self.base
            return 1 - base.sf(x - 1, a, b)

    outer = Moved()
    outer.base = Moved()
    assert (outer.cdf(2, 2, 0), outer.sf(2, 2, 0), outer(2, 0).cdf(2)) == (0.5, 0.5, 0.5)


def complement(self, x, a, b, shift=0):
    return 1 - self._cdf(x - shift, a, b)


class Callable:
    def __get__(self, dist, owner):
        return self if dist is None else lambda x, a, b: complement(dist, x, a, b, 1)


@pytest.mark.parametrize(
    ("hook", "shift"),
    [
        (functools.partialmethod(complement), 0),
        (functools.partialmethod(complement, shift=1), 1),
        (lambda self, *args: complement(self, *args, 1), 1),
        (Callable(), 1),
    ],
)
@pytest.mark.parametrize("when", ["at definition", "in a mixin", "later"])
def test_any_kind_of_hook_may_call_one_that_is_derived_from_it(hook, shift, when):
    mixin = type("Mixin", (), {"_sf": hook} if when == "in a mixin" else {})
    cls = type("Own", (mixin, norminvgauss_fast_gen), {"_sf": hook} if when == "at definition" else {})
    dist = cls(shapes="a, b")
    if when == "later":
        cls._sf = hook
    assert (dist.sf(3, 2, 0), dist.cdf(3, 2, 0)) == pytest.approx((NIG.sf(3 - shift), NIG.cdf(3 - shift)))


def test_a_function_on_an_instance_calls_back_from_its_frozen_copy():
    dist = norminvgauss_fast_gen()
    dist._sf = lambda x, a, b: 1 - dist._cdf(x - 1, a, b)
    assert dist(2, 0).sf(1) == dist.sf(1, 2, 0) == dist._cdf(1.0, 2, 0) == 0.5


def test_super_gives_nigs_hook_and_self_the_derived_one():
    class Both(norminvgauss_fast_gen):
        def _cdf(self, x, a, b):
            return super()._cdf(x - 1, a, b)

        def _pdf(self, x, a, b):
            return np.array([super()._sf(1.0, a, b), self._sf(1.0, a, b)])

    assert Both()._pdf(0, 2, 0).tolist() == [NIG.sf(1), 0.5]


def test_a_hook_on_an_instance_keeps_its_attributes_and_may_wrap_a_derived_one():
    dist = norminvgauss_fast_gen()
    dist._cdf = lambda x, a, b: norminvgauss_fast._cdf(x - 1, a, b)
    dist._sf = mock.Mock(wraps=dist._sf)
    assert dist.sf(1, 2, 0) == 0.5
    assert dist._sf.call_count == 1


def test_the_likelihood_follows_a_hook_that_is_set_on_our_class():
    dist = norminvgauss_fast_gen()
    with mock.patch.object(norminvgauss_fast_gen, "_pdf", lambda self, x, a, b: stats.norm.pdf(x)):
        assert dist.nnlf((2, 0, 0, 1), [0.5]) == pytest.approx(-stats.norm.logpdf(0.5))
    assert dist.nnlf((2, 0, 0, 1), [0.5]) == -NIG.logpdf(0.5)


class Floored(norminvgauss_fast_gen):
    def ppf(self, q, *args, **kwds):
        return np.maximum(super().ppf(q, *args, **kwds), -1)

    def stats(self, *args, **kwds):
        return 7.0


class FlooredFrozen(norminvgauss_fast_frozen):
    def ppf(self, q):
        return np.maximum(super().ppf(q), -1)


def test_frozen_forms_and_tables_follow_a_public_method():
    on_instance, altered_later = norminvgauss_fast(2, 0), norminvgauss_fast(2, 0)
    on_instance.dist.ppf = Floored().ppf
    tables = [frozen.tabulate() for frozen in (Floored()(2, 0), on_instance, altered_later)]
    tables.append(FlooredFrozen(norminvgauss_fast, 2, 0).tabulate())
    altered_later.dist.ppf = Floored().ppf
    for table in tables:
        assert table.ppf(1e-3) == table.law.ppf(1e-3) == table.rvs(1000, 1).min() == -1
        assert table.cdf(0.3) == NIG.tabulate().cdf(0.3)
    assert Floored()(2, 0).mean() == 7


def test_a_user_may_store_an_attribute_named_median():
    dist = norminvgauss_fast_gen()
    dist._median = 3
    assert (dist._median, dist.median(2, 0)) == (3, 0)


def test_other_names_for_the_shapes():
    frozen = norminvgauss_fast_gen(shapes="p, q")(p=2, q=0)
    assert (frozen.cdf(0), frozen.mean(), frozen.mode(), frozen.tabulate().cdf(0)) == (0.5, 0, 0, 0.5)


def test_every_function_of_the_kernel_is_a_method_of_both_classes():
    for_tests = {"region", "ppf_start", "ppf_first_step"}
    names = {name.removeprefix("lower_").removeprefix("upper_") for name in function_names("nig")}
    names = {"expected_shortfall" if name == "shortfall" else name for name in names - for_tests}
    assert names <= set(dir(norminvgauss_fast))
    ours = {name for name in set(dir(norminvgauss_fast)) - set(dir(stats.norminvgauss)) if name[0] != "_"}
    assert ours - set(dir(NIG)) == {"with_method"}


def test_the_import_survives_without_a_private_name_that_we_only_watch(run_python):
    script = """if True:
        from scipy.stats import rv_continuous
        watched = {"_reduce_func", "_penalized_nnlf", "_nnlf_and_penalty", "_logpxf"}
        for cls in rv_continuous.__mro__[:-1]:
            for name in watched & vars(cls).keys():
                delattr(cls, name)
        import nigstats, scipy.stats
        nigstats.patch()
        for dist in nigstats.norminvgauss_fast, scipy.stats.norminvgauss:
            print(dist.cdf(0, 2, 0), len(dist.fit(dist.rvs(2, 0, size=99, random_state=1))))
    """
    assert run_python("-c", script).stdout.split() == ["0.5", "4"] * 2
