"""Copies of a distribution, and the plain values that stand for NumPy's objects in its pickles.

A pickle of an array or a generator names NumPy's private modules, and does not open in older releases.
"""

import copy
import operator
import weakref
from collections.abc import Callable
from types import MethodType
from typing import Any

import numpy as np

from .._random_state import from_plain, to_plain
from .._scipy import attach_methods
from .routing import changes, users_attributes


def public_class(value: Any) -> Any:
    """The class of `value`, or its nearest base, among those that nigstats exports."""
    return next(cls for cls in type(value).__mro__ if cls.__module__ == "nigstats")


def shallow_copy(value: Any) -> Any:
    """An object with the same attributes, without the cost of SciPy's constructor."""
    twin = object.__new__(type(value))
    object.__setattr__(twin, "__dict__", value.__dict__.copy())
    return twin


def duplicate(dist: Any, cls: Any) -> Any:
    """An instance of `cls` with the attributes of `dist`, whose stored methods work on the new instance."""
    twin, state = object.__new__(cls), users_attributes(dist)
    vars(twin).update(state)
    attach_methods(twin)
    for name, value in state.items():
        if isinstance(value, MethodType) and value.__self__ is dist:
            vars(twin)[name] = MethodType(value.__func__, twin)
    changes(twin)
    return twin


def deep_copy_of(value: Any, memo: dict[int, Any]) -> Any:
    """By its state as it is: only a pickle needs plain values."""
    twin = memo[id(value)] = object.__new__(type(value))
    twin.__setstate__(copy.deepcopy(value.__getstate__(), memo))
    return twin


def describe(value: Any) -> tuple[Any, ...]:
    """The arguments from which `restore` makes a scalar, an array or a generator again."""
    if isinstance(value, np.generic):
        return "scalar", *describe(np.asarray(value))[1:]
    if isinstance(value, np.ndarray):
        content = value.ravel().tolist() if value.dtype.hasobject else value.tobytes()
        return "array", value.dtype.str, value.shape, content
    return "generator", to_plain(value)


def restore(kind: str, *description: Any) -> Any:
    if kind == "scalar":
        return restore("array", *description)[()]
    if kind == "array":
        dtype, shape, content = description
        if isinstance(content, bytes):
            return np.frombuffer(content, dtype).reshape(shape).copy()
        return np.fromiter(content, object, len(content)).reshape(shape)
    return from_plain(*description)


class StandIn:
    """Takes the place of one of NumPy's objects in a pickle, and comes back as that object."""

    def __init__(self, value: Any, restorer: type) -> None:
        self.value, self.restorer = value, restorer

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[type]]:
        return operator.methodcaller("_restore", *describe(self.value)), (self.restorer,)


# One for each object, so that distributions which share a generator still do when their pickle is opened.
stand_ins: weakref.WeakValueDictionary[int, StandIn] = weakref.WeakValueDictionary()


def has_description(value: Any) -> bool:
    if type(value) in (np.random.Generator, np.random.RandomState):
        return to_plain(value) is not value
    is_scalar = isinstance(value, np.generic) and type(value) is value.dtype.type
    return (is_scalar or type(value) is np.ndarray) and value.dtype.kind in "biufcOSUmM"


def without_numpy(value: Any, restorer: type, enclosing: tuple[int, ...] = ()) -> Any:
    """`value`, with what is NumPy's replaced in its lists, tuples and dicts. `restorer` has `_restore`."""
    if has_description(value):
        return stand_ins.setdefault(id(value), StandIn(value, restorer))
    if type(value) not in (list, tuple, dict) or id(value) in enclosing:
        return value
    old = list(value.values() if isinstance(value, dict) else value)
    new = [without_numpy(item, restorer, (*enclosing, id(value))) for item in old]
    if all(map(operator.is_, old, new)):
        return value
    return dict(zip(value, new, strict=True)) if isinstance(value, dict) else type(value)(new)
