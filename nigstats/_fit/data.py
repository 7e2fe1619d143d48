"""From what users pass (lists, masked arrays, tables, censored data) to sorted doubles."""

import datetime
import inspect
import math
import warnings
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.stats import CensoredData

from .._parameters import Floats, quietly
from .._scipy import censored_parts

NanPolicy = Literal["raise", "omit", "propagate"]
Mask = NDArray[np.bool_]

# float() takes some of these, but they are not measurements.
_NOT_NUMBERS = (str, bytes, datetime.date, datetime.timedelta, np.datetime64, np.timedelta64)


class Sample(NamedTuple):
    """One sample for the search."""

    values: Floats  # sorted; NaN is left out. For a censored observation, its middle or its finite end.
    weights: Floats | None = None
    intervals: Floats | None = None  # the rows lower, upper and weight of all observations, if censored


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Point at the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("nigstats."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def as_reals(numbers: Any, name: str) -> tuple[Floats, Mask | None]:
    """Doubles, and the mask if there is one. Masked values and the nulls of tables become NaN."""
    if type(numbers) is not np.ndarray:
        if columns := columns_of(numbers):
            arrays = [as_reals(column, f"{name} in column {label!r}")[0] for label, column in columns]
            return np.array(arrays).T, None
        if isinstance(numbers, list | tuple) and any(
            issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, numbers))
        ):
            numbers = np.ma.stack(numbers)
        if isinstance(numbers, np.ma.MaskedArray) and np.ma.is_masked(numbers):
            mask = np.ma.getmaskarray(numbers)
            values = np.full(mask.shape, np.nan)
            values[~mask] = as_reals(np.asarray(numbers)[~mask], name)[0]
            return values, mask
    array = np.asarray(numbers)
    if array.dtype.kind == "O":
        return np.array([_as_float(element, name) for element in array.flat]).reshape(array.shape), None
    if array.dtype.kind not in "biuf":
        raise TypeError(f"The {name} must be real numbers, not {array.dtype}.")
    return array.astype(np.float64, copy=False), None


def columns_of(table: Any) -> list[tuple[Any, Any]]:
    """The labels and columns of a pandas or polars frame; none for anything else."""
    if hasattr(type(table), "get_columns"):
        return [(column.name, column) for column in table.get_columns()]
    return list(table.items()) if hasattr(type(table), "columns") and hasattr(table, "items") else []


def _as_float(element: Any, name: str) -> float:
    if element is None or type(element).__name__ == "NAType":  # pandas.NA
        return math.nan
    if isinstance(element, _NOT_NUMBERS) or not hasattr(element, "__float__"):
        raise TypeError(f"The {name} must be real numbers, not {type(element).__name__}.")
    return float(element)


def check_policy(nan_policy: str) -> None:
    if nan_policy not in ("raise", "omit", "propagate"):
        raise ValueError(f"nan_policy must be 'raise', 'omit' or 'propagate', not {nan_policy!r}.")


def unmasked_nans(values: Floats, mask: Mask | None) -> Mask:
    nans: Mask = np.isnan(values)
    return nans if mask is None else nans & ~mask


def refuse_non_finite(values: Floats, refused: Mask) -> None:
    if not refused.any():
        return
    first = tuple(map(int, np.unravel_index(refused.argmax(), refused.shape)))
    message = (
        f"The data contains non-finite values: NaN or infinity in {refused.sum()} of {values.size} places, "
        f"the first being {values[first]} at position {first[0] if len(first) == 1 else first}."
    )
    if np.isnan(values[first]):
        hint = " A column of returns starts with NaN." if first[:1] == (0,) else ""
        message += f'{hint} Pass nan_policy="omit" to leave NaN out.'
    raise ValueError(message)


def propagates_nan(values: Floats, mask: Mask | None, nan_policy: NanPolicy) -> bool:
    """Whether the fit of this one sample is to be NaN. Raises for infinity, and for NaN if asked to."""
    if np.isfinite(values).all():
        return False
    nans = unmasked_nans(values, mask)
    refuse_non_finite(values, np.isinf(values) | nans if nan_policy == "raise" else np.isinf(values))
    return nan_policy == "propagate" and bool(nans.any())


def sorted_sample(values: Floats, weights: Floats | None = None) -> Sample:
    """Sort along the last axis. A stable sort adds up tied weights in an order that NaN cannot change."""
    if weights is None:
        values = values.copy()
        values.sort()
        return Sample(values)
    order = np.ascontiguousarray(values).argsort(kind="stable")
    values, weights = (np.ascontiguousarray(np.take_along_axis(x, order, -1)) for x in (values, weights))
    return Sample(values, weights)


def ends_of(data: CensoredData) -> tuple[Floats, Floats]:
    """The lower and upper end of each observation; they are equal for an exact one."""
    exact, left, right, intervals = censored_parts(data)
    lower = np.concatenate([exact, np.full(left.size, -np.inf), right, intervals[:, 0]], dtype=np.float64)
    upper = np.concatenate([exact, left, np.full(right.size, np.inf), intervals[:, 1]], dtype=np.float64)
    return lower, upper


@quietly
def middles(lower: Floats, upper: Floats) -> Floats:
    """The middle of each interval, or its finite end if the other is infinite."""
    return np.where(
        np.isinf(lower) | (lower == upper), upper, np.where(np.isinf(upper), lower, lower / 2 + upper / 2)
    )


@quietly
def censored_sample(lower: Floats, upper: Floats, weights: Floats | None = None) -> Sample:
    """Equal intervals are merged into weights."""
    # Sorting each end on its own is twenty times as fast as sorting pairs, and is enough for bins: it
    # keeps the pairs if matching an end with a later start would make an interval shorter than any is.
    starts, ends = np.sort(lower), np.sort(upper)
    lasts = np.flatnonzero(starts[1:] != starts[:-1])
    if weights is not None or not np.all(ends[lasts] - starts[lasts + 1] < (upper - lower).min()):
        order = np.lexsort((upper, lower))
        ends, weights = upper[order], None if weights is None else weights[order]
    firsts = np.flatnonzero(np.concatenate([[True], (starts[1:] != starts[:-1]) | (ends[1:] != ends[:-1])]))
    totals = np.diff(firsts, append=starts.size) if weights is None else np.add.reduceat(weights, firsts)
    intervals = np.ascontiguousarray(np.array([starts[firsts], ends[firsts], totals])[:, totals > 0])
    return sorted_sample(middles(*intervals[:2]), intervals[2])._replace(intervals=intervals)
