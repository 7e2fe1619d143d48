"""The samples of a batch, as views of the data: its columns, or its rolling windows."""

import operator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from .._fit.data import Sample, sorted_sample
from .._parameters import Floats


@dataclass(frozen=True)
class Samples:
    values: Floats  # NaN is left out
    weights: Floats | None  # with as many dimensions; along the axis, as long as the values or a window, or 1
    axis: int
    window: int | None
    step: int

    @cached_property
    def _views(self) -> list[Floats]:
        return [self.view(array) for array in (self.values, self.weights) if array is not None]

    @property
    def shape(self) -> tuple[int, ...]:
        """Of the batch: that of the data, without the axis or with the windows in its place."""
        return self._views[0].shape[:-1]

    @property
    def length(self) -> int:
        """Of one sample."""
        return int(self._views[0].shape[-1])

    def view(self, array: NDArray[Any]) -> NDArray[Any]:
        """The values, or what is laid out like the weights, with the samples along the last axis."""
        if self.window is None:
            return np.moveaxis(np.broadcast_to(array, self.values.shape), self.axis, -1)
        if array.shape[self.axis] != self.values.shape[self.axis]:  # the same for each window
            windows = np.expand_dims(np.moveaxis(array, self.axis, -1), self.axis)
            return np.broadcast_to(windows, self.view(self.values).shape)
        windows = sliding_window_view(np.broadcast_to(array, self.values.shape), self.window, self.axis)
        return windows[(slice(None),) * self.axis + (slice(None, None, self.step),)]

    def at(self, places: Any) -> Sample:
        """Sorted copies of the samples at these places of the flattened batch."""
        index = np.unravel_index(places, self.shape)
        return sorted_sample(*(view[index] for view in self._views))


def checked_layout(shape: tuple[int, ...], axis: Any, window: Any, step: Any) -> tuple[int, int | None, int]:
    """The axis counted from 0, the window and the step."""
    axis = 0 if axis is None else _as_integer(axis, "axis")
    if not -len(shape) <= axis < len(shape):
        raise np.exceptions.AxisError(axis, len(shape))
    if window is not None:
        window = _as_integer(window, "window")
        if window < 1:
            raise ValueError(f"window must be positive, not {window}.")
        if window > shape[axis]:
            raise ValueError(
                f"window={window} is longer than the data, {shape[axis]} values along axis {axis}."
            )
    return axis % len(shape), window, checked_step(step, window)


def checked_step(step: Any, window: int | None) -> int:
    count = _as_integer(step, "step")
    if count < 1:
        raise ValueError(f"step must be positive, not {count}.")
    if count != 1 and window is None:
        raise ValueError("step is the distance between rolling windows, and needs window.")
    return count


def _as_integer(value: Any, name: str) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__") or np.ndim(value):
        raise TypeError(f"{name} must be an integer, not {value!r}.")
    return operator.index(value)


def aligned(weights: Floats, shape: tuple[int, ...], axis: int | None, window: int | None) -> Floats:
    """With the data's number of dimensions. A vector that fits along the axis lies along it."""
    lengths = [{1, length} for length in shape]
    given = weights.shape
    if axis is not None:
        lengths[axis].add(window or 1)
        if weights.ndim == 1 and weights.size in lengths[axis]:
            weights = weights.reshape((-1,) + (1,) * (len(shape) - axis - 1))
    weights = weights.reshape((1,) * (len(shape) - weights.ndim) + weights.shape)
    if weights.ndim != len(shape) or any(
        n not in allowed for n, allowed in zip(weights.shape, lengths, strict=True)
    ):
        windows = f", in windows of {window}" if window else ""
        raise ValueError(f"The weights have shape {given}, but the data have shape {shape}{windows}.")
    return weights
