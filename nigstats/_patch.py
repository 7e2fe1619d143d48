"""Put our methods on SciPy's own class, where every reference to its distribution finds them."""

import contextlib
import dataclasses
import functools
import operator
from collections.abc import Callable
from types import MethodType
from typing import Any, Literal

from ._distribution import hyperbolic
from ._distribution.nig import overrides
from ._distribution.random_variables import FormulaCarrier
from ._distribution.routing import DIRECT, HOOKS, ORIGINALS, Family, describe, route
from ._scipy import ScipyHyperbolic, ScipyNIG, attach_methods

Name = Literal["norminvgauss", "genhyperbolic"]

ABSENT: Any = object()
# Our other methods turn to SciPy's generic ones themselves when a hook is replaced.
GUARDED = HOOKS | {"fit", "expect", "interval"}


class PatchedMethod:
    """Our method for SciPy's own distribution; SciPy's method for a subclass, or if a hook is replaced."""

    def __init__(self, cls: type, name: str, ours: Callable[..., Any]) -> None:
        self.cls, self.name, self.ours, self.scipys = cls, name, ours, vars(cls).get(name, ABSENT)

        @functools.wraps(ours)
        def unbound(dist: Any, /, *args: Any, **kwds: Any) -> Any:
            method = MethodType(ours, dist) if self.applies_to(dist) else self.scipys_for(dist, type(dist))
            return method(*args, **kwds)

        self.unbound = unbound

    def applies_to(self, dist: Any) -> bool:
        return type(dist) is self.cls and (self.name not in GUARDED or route(dist, HOOKS) is DIRECT)

    def __get__(self, dist: Any, owner: type) -> Any:
        if dist is None and owner is self.cls:
            return self.unbound
        if not self.applies_to(dist):
            return self.scipys_for(dist, owner)
        if self.name != "_entropy":
            return MethodType(self.ours, dist)
        hook = MethodType(self.unbound, dist)  # the constructor stores it, so it must choose when called
        return FormulaCarrier(dist, hook)

    def scipys_for(self, dist: Any, owner: type) -> Any:
        if dist is not None:
            attach_methods(dist)  # it may have been frozen by our quick copy, and altered since
        if self.scipys is ABSENT:
            return getattr(super(self.cls, owner if dist is None else dist), self.name)
        return self.scipys.__get__(dist, owner)


class Patch:
    """The patch of one of SciPy's classes."""

    def __init__(self, cls: type, family: Family, methods: dict[str, Any]) -> None:
        self.cls, self.methods, self.unpatched = cls, methods, describe(cls, cls, family)
        self.installed: dict[str, PatchedMethod] = {}
        ORIGINALS[cls] = self.unpatched

    def apply(self) -> None:
        members = self.unpatched.members.copy()
        for name, method in self.methods.items():
            if name not in HOOKS or getattr(self.cls, name) is members[name]:  # a user's hook stays
                self.installed[name] = PatchedMethod(self.cls, name, method)
                setattr(self.cls, name, self.installed[name])
                members[name] = self.installed[name].unbound
        # Ours are read from the class's dictionary, which spares a call of `__get__` for each.
        ours = sorted(HOOKS.intersection(self.installed))
        others = sorted(HOOKS.intersection(members).difference(ours))
        read_ours, read_others = operator.itemgetter(*ours), operator.attrgetter(*others)

        def read(cls: type) -> tuple[Any, ...]:
            try:
                return read_ours(cls.__dict__), read_others(cls)
            except KeyError:  # a user has deleted one
                return ()

        hooks = tuple(map(self.installed.get, ours)), tuple(map(members.get, others))
        ORIGINALS[self.cls] = dataclasses.replace(
            self.unpatched, members=members, read_shared=read, shared=hooks
        )

    def undo(self) -> None:
        while self.installed:
            name, method = self.installed.popitem()
            if method.scipys is ABSENT:
                delattr(self.cls, name)
            else:
                setattr(self.cls, name, method.scipys)
        ORIGINALS[self.cls] = self.unpatched


PATCHES = {
    "norminvgauss": Patch(ScipyNIG, overrides.FAMILY, overrides.METHODS),
    "genhyperbolic": Patch(ScipyHyperbolic, hyperbolic.FAMILY, hyperbolic.METHODS),
}


def patches_of(names: tuple[str, ...]) -> list[Patch]:
    for name in names:
        if not isinstance(name, str) or name not in PATCHES:
            raise ValueError(f"Unknown distribution {name!r}; choose from {', '.join(map(repr, PATCHES))}.")
    return [PATCHES[name] for name in names]


def patch(*names: Name) -> contextlib.AbstractContextManager[object]:
    """Make distributions of `scipy.stats` compute with nigstats, in this process.

    The patch takes effect at once. It also reaches modules that imported the distribution earlier,
    lookups by name, and distributions that were frozen earlier.

    Parameters
    ----------
    *names : {"norminvgauss", "genhyperbolic"}
        One or both. By default, only "norminvgauss".

    Returns
    -------
    context manager
        Ignore it to keep the patch. If you use it in a ``with`` block, the end of the block undoes what
        this call changed.

    See Also
    --------
    unpatch

    Notes
    -----
    The patch replaces methods on SciPy's class, and adds none. The distribution keeps its name, its class
    and its signatures. Subclasses of SciPy's class keep SciPy's methods.

    Patching twice is harmless, and blocks may be nested. The patch applies to all threads of the process,
    and only forked workers inherit it. A pickle of SciPy's distribution does not need nigstats, and is
    fast only in a process that is patched.

    The assignment ``scipy.stats.norminvgauss = nigstats.norminvgauss_fast`` works too, but only for code
    that looks the name up afterwards.

    Examples
    --------
    >>> import nigstats
    >>> from scipy import stats
    >>> with nigstats.patch():
    ...     print(stats.norminvgauss.cdf(100, 1, 0))
    1.0
    >>> with nigstats.patch("norminvgauss", "genhyperbolic"):
    ...     print(f"{stats.genhyperbolic.cdf(-2, -2, 0.5, 0.5):.8f}")
    0.00167975
    """
    undo = contextlib.ExitStack()
    for chosen in patches_of(names or ("norminvgauss",)):
        if not chosen.installed:
            chosen.apply()
            undo.callback(chosen.undo)
    return undo


def unpatch(*names: Name) -> None:
    """Undo `patch`, and restore SciPy's distributions exactly.

    A distribution that is not patched stays as it is.

    Parameters
    ----------
    *names : {"norminvgauss", "genhyperbolic"}
        By default, both.

    Examples
    --------
    >>> import nigstats
    >>> _ = nigstats.patch()
    >>> nigstats.unpatch()
    """
    for chosen in patches_of(names or tuple(PATCHES)):
        chosen.undo()
