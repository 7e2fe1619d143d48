"""Missing values and labels in the arguments of a distribution's methods. pandas is never imported here."""

import os
import sys
import warnings
from typing import Any

import numpy as np

UNLABELLED = frozenset({float, int, np.float64, np.ndarray, list, tuple})
# A warning points at the user's line, where Python can find it.
OUTSIDE: dict[str, Any] = {"skip_file_prefixes": (os.path.dirname(__file__) + os.sep,)}
if sys.version_info < (3, 12):
    OUTSIDE = {}


def missing_as_nan(value: Any) -> Any:
    """`value` itself, or an array if it holds ``pd.NA``, or the None of a pandas or polars column."""
    array = np.asarray(value)
    if array.dtype.kind != "O":
        return value
    na = getattr(sys.modules.get("pandas"), "NA", np.nan)
    is_column = hasattr(value, "__array__") and not isinstance(value, np.ndarray)
    missing = [element is na or (is_column and element is None) for element in array.flat]
    if not any(missing):
        return value
    return np.array(np.where(np.reshape(missing, array.shape), np.nan, array).tolist())


def labels_of(value: Any) -> list[Any]:
    """A pandas index or None for each axis of a pandas or xarray object, from the last axis to the first."""
    if hasattr(value, "dims") and hasattr(value, "indexes"):
        return [value.indexes.get(name) for name in reversed(value.dims)]
    return list(reversed(getattr(value, "axes", ())))


def are_reordered(first: Any, second: Any) -> bool:
    """Whether two indexes hold the same labels in different orders. The default index holds no labels."""
    if not (hasattr(first, "isin") and hasattr(second, "isin")) or len(first) != len(second):
        return False
    if first.equals(second) or first.nlevels != second.nlevels:
        return False
    if any(index.dtype.kind == "i" and (index == np.arange(len(index))).all() for index in (first, second)):
        return False
    return bool(first.isin(second).all() and second.isin(first).all())


def warn_if_reordered(*values: Any) -> None:
    """SciPy's methods broadcast by position, and so do ours."""
    if UNLABELLED.issuperset(map(type, values)):
        return
    axes = [labels_of(value) for value in values if type(value) not in UNLABELLED]
    while len(axes) > 1:
        own = axes.pop()
        if any(any(map(are_reordered, own, other)) for other in axes):
            message = (
                "Two arguments have the same labels in different orders. As in SciPy, their elements are "
                "paired by position. Put them in one order first, for example with `reindex`."
            )
            warnings.warn(message, RuntimeWarning, stacklevel=2, **OUTSIDE)
            return


def in_order_of(reference: Any, value: Any) -> Any:
    """`value`, with its labels in the order that they have in `reference`, as an array if that moves any."""
    if type(value) not in UNLABELLED:
        for axis, (wanted, own) in enumerate(zip(labels_of(reference), labels_of(value), strict=False), 1):
            if are_reordered(wanted, own) and own.is_unique:
                value = np.take(np.asarray(missing_as_nan(value)), own.get_indexer(wanted), axis=-axis)
    return value
