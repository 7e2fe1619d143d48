"""Put our methods on SciPy's own class, where every reference to its distribution finds them."""

import contextlib
import functools
import operator
from collections.abc import Callable
from types import MethodType
from typing import Any

from ._distribution.hooks import INHERITED, ScipyNIG, changes, is_untouched, note_as_defined
from ._distribution.overrides import METHODS
from ._distribution.random_variables import EntropyHook

ABSENT: Any = object()
inherited_hooks_of, INHERITED_HOOKS = operator.attrgetter(*INHERITED), tuple(INHERITED.values())

replaced: dict[str, Any] = {}  # SciPy's entries while we are in their place


def is_scipys_nig(dist: Any) -> bool:
    """Whether it is SciPy's distribution as SciPy defines it. Anything else may be another law."""
    if type(dist) is not ScipyNIG or inherited_hooks_of(ScipyNIG) != INHERITED_HOOKS:
        return False
    return is_untouched(dist) or changes(dist) <= {"badvalue"}


class PatchedMethod:
    """Our method for SciPy's own distribution, and SciPy's method for other people's subclasses of it."""

    def __init__(self, name: str, ours: Callable[..., Any], scipys: Any) -> None:
        self.name, self.ours, self.scipys = name, ours, scipys

        @functools.wraps(ours)
        def unbound(dist: Any, /, *args: Any, **kwds: Any) -> Any:
            method = MethodType(ours, dist) if is_scipys_nig(dist) else self.stock(dist, type(dist))
            return method(*args, **kwds)

        self.unbound = unbound

    def __get__(self, dist: Any, owner: type) -> Any:
        if dist is None and owner is ScipyNIG:
            return self.unbound
        if is_scipys_nig(dist):
            if self.name == "_entropy":  # the constructor keeps this one, so it must choose when it is called
                return EntropyHook(dist, MethodType(self.unbound, dist))
            return MethodType(self.ours, dist)
        return self.stock(dist, owner)

    def stock(self, dist: Any, owner: type) -> Any:
        if dist is not None and getattr(vars(dist).get("_parse_args"), "__self__", dist) is not dist:
            dist._attach_methods()  # it was frozen by our quick copy, and has been altered since
        if self.scipys is ABSENT:
            return getattr(super(ScipyNIG, owner if dist is None else dist), self.name)
        return self.scipys.__get__(dist, owner)


def patch() -> contextlib.AbstractContextManager[object]:
    """Make ``scipy.stats.norminvgauss`` compute with nigstats, in this process.

    It takes effect at once, also for modules that imported the distribution earlier, for lookups by
    name and for objects frozen earlier. Subclasses of SciPy's class keep SciPy's methods. Patching twice
    is harmless.

    Returns
    -------
    context manager
        Ignore it to stay patched. Leaving a ``with`` block undoes this call, if it changed anything.

    See Also
    --------
    unpatch

    Examples
    --------
    >>> import nigstats
    >>> from scipy import stats
    >>> with nigstats.patch():
    ...     print(stats.norminvgauss.cdf(100, 1, 0))
    1.0
    """
    undo = contextlib.ExitStack()
    if not replaced:
        for name, method in METHODS.items():
            replaced.setdefault(name, vars(ScipyNIG).get(name, ABSENT))
            setattr(ScipyNIG, name, PatchedMethod(name, method, replaced[name]))
        note_as_defined(ScipyNIG, ScipyNIG())
        undo.callback(unpatch)
    return undo


def unpatch() -> None:
    """Restore ``scipy.stats.norminvgauss`` exactly. Does nothing if it is not patched.

    Examples
    --------
    >>> import nigstats
    >>> _ = nigstats.patch()
    >>> nigstats.unpatch()
    """
    while replaced:
        name, method = replaced.popitem()
        if method is ABSENT:
            delattr(ScipyNIG, name)
        else:
            setattr(ScipyNIG, name, method)
