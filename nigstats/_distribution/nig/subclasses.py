"""An instance with replaced hooks gets the other hooks as attributes, derived from the replaced ones.

So ``self._cdf`` is the cdf of the user's distribution, while ``super()._cdf`` stays that of NIG.
"""

import contextvars
import inspect
from dataclasses import dataclass
from typing import Any

from ..routing import DEFINING, HOOKS, QUANTILES, BoundHook, changes, class_hook, users_attributes
from .derived import ANY_TAIL, DENSITY, DERIVATIONS, SOURCES
from .hooks import Hooks

# The keys of the users' hooks that have been called and have not yet returned.
running: contextvars.ContextVar[frozenset[object]] = contextvars.ContextVar("running", default=frozenset())


class UsersHook(BoundHook):
    """A replaced hook, which notes that it is running. In all else it acts as the user's own."""

    @property
    def __wrapped__(self) -> Any:
        return class_hook(self.dist, self.name) if self.own is None else self.own

    @property
    def key(self) -> object:
        """A function set on an instance is shared by its frozen copies, and calls back to that instance."""
        return (id(self.dist), self.name) if self.own is None else id(self.own)

    def __call__(self, *args: Any, **kwds: Any) -> Any:
        token = running.set(running.get() | {self.key})
        try:
            return self.__wrapped__(*args, **kwds)
        finally:
            running.reset(token)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(self.__wrapped__, name)


@dataclass(eq=False)
class DerivedHook(BoundHook):
    """A hook that the user has left out."""

    source: str

    @property
    def usable_source(self) -> str | None:
        """None while the source is running: in ``_sf = 1 - self._cdf(...)``, NIG's cdf must be meant."""
        hook = vars(self.dist).get(self.source)
        return None if isinstance(hook, UsersHook) and hook.key in running.get() else self.source

    def __call__(self, *args: Any, **kwds: Any) -> Any:
        if self.usable_source is None:
            kwds.pop("moments", None)  # which only the derived `_stats` takes
            return class_hook(self.dist, self.name)(*args, **kwds)
        shapes = [kwds.pop(shape) for shape in (self.dist.shapes or "").split(", ") if shape in kwds]
        return DERIVATIONS[self.name](self.dist, self.source, *args, *shapes, **kwds)


def follow(dist: Any, changed: frozenset[str]) -> None:
    """Give the instance the bound hooks that its changes call for, and no others."""
    state, users = vars(dist), users_attributes(dist)
    for name in (*SOURCES, "_get_support"):
        if name in changed:
            if name in DEFINING or name in QUANTILES:  # the possible sources
                state[name] = UsersHook(dist, name, users.get(name))
            elif name not in users:
                state.pop(name, None)
        elif source := next((source for source in SOURCES.get(name, ()) if source in changed), None):
            state[name] = DerivedHook(dist, name, None, source)
        else:
            state.pop(name, None)


class FollowsHooks:
    """Each public method calls `changes`, and so `follow`. These are for code that calls a hook itself."""

    def __setattr__(self, name: str, value: Any) -> None:
        super().__setattr__(name, value)
        if name in HOOKS:
            changes(self)

    def __delattr__(self, name: str) -> None:
        super().__delattr__(name)
        if name in HOOKS:
            changes(self)

    def _logpxf(self, x: Any, *shapes: Any) -> Any:
        """SciPy's likelihoods call this."""
        changes(self)
        return super()._logpxf(x, *shapes)  # type: ignore[misc]

    def _construct_argparser(self, meths_to_inspect: Any, *args: Any, **kwds: Any) -> None:
        """SciPy's constructor reads the names of the shapes from `_pdf` and `_cdf`, which may be derived."""
        own = [getattr(self, name).__wrapped__ for name in changes(self) & {*DENSITY, *ANY_TAIL}]
        named = [hook for hook in own if not inspect.getfullargspec(hook).varargs]
        super()._construct_argparser(named or [Hooks()._pdf], *args, **kwds)  # type: ignore[misc]
        if isinstance(vars(self).get("_stats"), DerivedHook):
            self._stats_has_moments = True
