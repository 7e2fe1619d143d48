"""The hooks on which SciPy builds a distribution's methods, and which of them an instance has replaced.

Hooks take SciPy's shapes ``a`` and ``b``, without ``loc`` and ``scale``. SciPy calls them with scalars,
with arrays that are not yet broadcast, with keywords, and with invalid shapes.
"""

import operator
from collections.abc import Mapping
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from .. import _workers
from .._fit import interface as fitting
from .._kernel import build
from .._parameters import as_floats, as_numeric
from . import density, moments, sampling
from .paper_method import PaperMethod

ScipyNIG: Any = type(stats.norminvgauss)
ScipyFrozen: Any = type(stats.rv_continuous.freeze(stats.norminvgauss, 1, 0))

SCIPY_METHODS = ("cdf", "sf", "logcdf", "logsf", "pdf", "logpdf", "ppf", "isf")
UFUNCS = {
    name: build.make_ufunc(name, standardised=True, name=name)
    for name in (
        *SCIPY_METHODS,
        *("mode", "from_normal", "to_normal", "ilogcdf", "ilogsf"),
        *("lower_shortfall", "upper_shortfall", "lower_partial_mean", "upper_partial_mean"),
    )
}


def call(ufunc: np.ufunc, x: Any, a: Any, b: Any, loc: Any = 0.0, scale: Any = 1.0) -> Any:
    """One of the kernel's ufuncs, by the quickest route that its operands allow."""
    value = build.at_point(ufunc, x, a, b, loc, scale)
    if value is None:
        x = as_numeric(x)  # as from a list or a Series
        value = build.at_point(ufunc, x, a, b, loc, scale)
    return _workers.apply(ufunc, *as_floats(x, a, b, loc, scale)) if value is None else value


class Hooks:
    """`patch` sets these on SciPy's own class, so they use neither `super()` nor each other."""

    def _pdf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return call(UFUNCS["pdf"], x, a, b)

    def _logpdf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return call(UFUNCS["logpdf"], x, a, b)

    def _cdf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return call(UFUNCS["cdf"], x, a, b)

    def _sf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return call(UFUNCS["sf"], x, a, b)

    def _logcdf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return call(UFUNCS["logcdf"], x, a, b)

    def _logsf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return call(UFUNCS["logsf"], x, a, b)

    def _ppf(self, q: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return call(UFUNCS["ppf"], q, a, b)

    def _isf(self, q: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return call(UFUNCS["isf"], q, a, b)

    def _rvs(self, a: ArrayLike, b: ArrayLike, size: Any = None, random_state: Any = None) -> Any:
        a, b = as_floats(a, b)
        return sampling.draw(a, b, size, sampling.as_generator(random_state))

    def _stats(self, a: ArrayLike, b: ArrayLike) -> Any:
        return moments.summary(*as_floats(a, b))

    def _munp(self, n: int, a: ArrayLike, b: ArrayLike) -> Any:
        return moments.raw_moment(int(n), *as_floats(a, b, 0, 1))

    def _entropy(self, a: ArrayLike, b: ArrayLike) -> Any:
        return density.entropy(*as_floats(a, b))[()]

    def _fitstart(self, data: Any) -> tuple[float, ...]:
        return fitting.fit_start(data)


# Whoever replaces one of these has defined another law.
DEFINING = frozenset({"_pdf", "_logpdf", "_cdf", "_sf", "_logcdf", "_logsf", "_get_support"})
SCIPY_START = (1, 0.5)  # the shapes from which SciPy fits
QUANTILES = frozenset({"_ppf", "_isf"})
# SciPy's generic `fit` builds its objective from these.
OBJECTIVE = frozenset({"_penalized_nnlf", "_nnlf_and_penalty", "_reduce_func"})

OWN = {name: hook for name, hook in vars(Hooks).items() if callable(hook)}
DOMAIN = ("_argcheck", "_get_support", "_support_mask", "_open_support_mask")
INHERITED = {name: getattr(ScipyNIG, name) for name in (*DOMAIN, *sorted(OBJECTIVE))}
EXPECTED = OWN | INHERITED
WATCHED = frozenset(EXPECTED)
NOTHING: frozenset[str] = frozenset()

hooks_of = operator.attrgetter(*EXPECTED)
EXPECTED_HOOKS = tuple(EXPECTED.values())
settings_of = operator.itemgetter("a", "b", "badvalue")
DEFAULT_SETTINGS = (-inf, inf, np.nan)  # NaN equals itself here, as the same object
plain_attribute = object.__getattribute__

# For a class: its members, their number, and the number of attributes that a new instance has.
as_defined: dict[type, tuple[Mapping[str, Any], int, int]] = {}


def note_as_defined(cls: type, new_instance: Any) -> None:
    as_defined[cls] = vars(cls), len(vars(cls)), len(vars(new_instance))


def is_untouched(dist: Any) -> bool:
    """A quick proof that nothing is replaced: neither the class nor this instance has gained an attribute."""
    if (defined := as_defined.get(type(dist))) is None:
        return False
    members, member_count, attribute_count = defined
    state = plain_attribute(dist, "__dict__")
    return (
        len(state) == attribute_count
        and len(members) == member_count
        and settings_of(state) == DEFAULT_SETTINGS
    )


def changes(dist: Any) -> frozenset[str]:
    """The hooks that a subclass or the instance has replaced, and "badvalue" if that is not NaN.

    Ends given to the constructor count as `_get_support`. On SciPy's class, hooks are the patch's concern.
    """
    if is_untouched(dist):
        return NOTHING
    cls, state = type(dist), dist.__dict__
    badvalue = state.get("badvalue")  # the constructor asks for hooks before it has set anything
    has_nan = badvalue != badvalue or badvalue is None
    whole_line = state.get("a", -inf) == -inf and state.get("b", inf) == inf
    same_class = cls is ScipyNIG or hooks_of(cls) == EXPECTED_HOOKS
    if same_class and whole_line and has_nan and WATCHED.isdisjoint(state):
        return NOTHING
    names = set(WATCHED.intersection(state))
    if not same_class:
        names.update(name for name, hook in EXPECTED.items() if getattr(cls, name) is not hook)
    if not whole_line:
        names.add("_get_support")
    if not has_nan:
        names.add("badvalue")
    return frozenset(names)


def users_changes(dist: Any) -> frozenset[str]:
    """The `changes` that are not the paper's, whose hooks compute the same law."""
    names = changes(dist)
    if not (names and isinstance(dist, PaperMethod)):
        return names
    papers = {name for name, hook in vars(PaperMethod).items() if getattr(type(dist), name, None) is hook}
    return names - (papers - vars(dist).keys())


def require_nig(dist: Any, method: str, names: frozenset[str] = DEFINING) -> frozenset[str]:
    """The user's changes; an error if they are among the hooks whose formulas a method rests on."""
    changed = users_changes(dist)
    if changed and changed & names:
        raise NotImplementedError(
            f"{method} rests on the formulas of the NIG distribution, and cannot follow the "
            f"{', '.join(sorted(changed & names))} of this {type(dist).__name__}."
        )
    return changed


def has_valid_shapes(dist: Any, *shapes: Any) -> Any:
    return np.asarray(dist._argcheck(*shapes), dtype=bool)


def nig_shapes(dist: Any, a: Any, b: Any) -> tuple[Any, Any]:
    """The shapes, with NaN where the distribution's own `_argcheck` refuses them."""
    a, b = as_floats(a, b)
    return np.where(has_valid_shapes(dist, a, b), a, np.nan), b
