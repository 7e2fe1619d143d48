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


def copy_of(dist: Any, cls: Any) -> Any:
    """An instance of `cls` with the attributes of `dist`, without the cost of SciPy's constructor."""
    twin = object.__new__(cls)
    twin.__dict__ = dist.__dict__.copy()
    return twin


def deep_copy_of(value: Any, memo: dict[int, Any]) -> Any:
    """By its state as it is: only a pickle needs plain values."""
    twin = memo[id(value)] = object.__new__(type(value))
    twin.__setstate__(copy.deepcopy(value.__getstate__(), memo))
    return twin


def rebind(twin: Any, original: Any) -> None:
    """Make the methods that are stored in a copy work on it, and not on the original."""
    for name, value in list(vars(twin).items()):
        if isinstance(value, MethodType) and value.__self__ is original:
            setattr(twin, name, MethodType(value.__func__, twin))
    twin._attach_methods()


def unless_global(generator: Any) -> Any:
    """NumPy's global generator belongs to the process, and is not copied."""
    return None if generator is np.random.mtrand._rand or generator is np.random else generator


def describe(value: Any) -> tuple[Any, ...]:
    """The arguments from which `restore` makes an array or a generator again."""
    if isinstance(value, np.ndarray):
        content = value.ravel().tolist() if value.dtype.hasobject else value.tobytes()
        return "array", value.dtype.str, value.shape, content
    return "generator", to_plain(value)


def restore(kind: str, *description: Any) -> Any:
    if kind == "array":
        dtype, shape, content = description
        if isinstance(content, bytes):
            return np.frombuffer(content, dtype).reshape(shape).copy()
        return np.fromiter(content, object, len(content)).reshape(shape)
    return from_plain(*description)


class StandIn:
    """Takes an array's or a generator's place in a pickle, and comes back as that object."""

    def __init__(self, value: Any, restorer: type) -> None:
        self.value, self.restorer = value, restorer

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[type]]:
        return operator.methodcaller("_restore", *describe(self.value)), (self.restorer,)


# One for each object, so that laws which share a generator still do when their pickle is opened.
stand_ins: weakref.WeakValueDictionary[int, StandIn] = weakref.WeakValueDictionary()


def has_description(value: Any) -> bool:
    if type(value) in (np.random.Generator, np.random.RandomState):
        return to_plain(value) is not value
    return type(value) is np.ndarray and value.dtype.kind in "biufcOSUmM"


def without_numpy(value: Any, restorer: type, enclosing: tuple[int, ...] = ()) -> Any:
    """`value`, with what is NumPy's replaced in its lists, tuples and dicts. `restorer` has `_restore`."""
    if has_description(value):
        return stand_ins.setdefault(id(value), StandIn(value, restorer))
    if isinstance(value, np.number | np.bool_ | np.str_):
        return float(value) if isinstance(value, np.floating) else value.item()
    if type(value) not in (list, tuple, dict) or id(value) in enclosing:
        return value
    old = list(value.values() if isinstance(value, dict) else value)
    new = [without_numpy(item, restorer, (*enclosing, id(value))) for item in old]
    if all(map(operator.is_, old, new)):
        return value
    return dict(zip(value, new, strict=True)) if isinstance(value, dict) else type(value)(new)
