"""The samples of a batch, read from one copy of the data: its columns, or its windows."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from .._fit.data import Sample, sorted_sample
from .._parameters import Floats
from .windows import Windows


@dataclass(frozen=True)
class Samples:
    values: Floats  # NaN is left out
    weights: Floats | None  # with as many dimensions; along the axis, as long as the values or a window, or 1
    axis: int
    windows: Windows | None

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the batch: that of the data, without the axis or with the windows in its place."""
        return self._shape_with(() if self.windows is None else (self.windows.ends.size,))

    def _shape_with(self, along_axis: tuple[int, ...]) -> tuple[int, ...]:
        return (*self.values.shape[: self.axis], *along_axis, *self.values.shape[self.axis + 1 :])

    @property
    def longest(self) -> int:
        """The most rows in one sample."""
        if self.windows is None:
            return int(self.values.shape[self.axis])
        return int((self.windows.ends - self.windows.starts).max(initial=0)) + 1

    def gather(self, array: NDArray[Any], places: Any, padding: Any) -> NDArray[Any]:
        """A copy of the values, or of what is laid out like the weights, for each of these samples.

        `places` count through the flattened batch. A sample lies along the last axis, and is padded to the
        length of the longest.
        """
        index = list(np.unravel_index(np.atleast_1d(places), self.shape))
        rows = array.shape[self.axis] if array.shape[self.axis] > 1 else self.values.shape[self.axis]
        array = np.broadcast_to(array, self._shape_with((rows,)))
        if self.windows is None:
            samples = np.moveaxis(array, self.axis, -1)[tuple(index)]
        else:
            starts, ends = self.windows.starts[index[self.axis]], self.windows.ends[index[self.axis]]
            length = int((ends - starts).max()) + 1
            # This is 0 for weights that are as long as a window, and so are the same for each.
            firsts = index[self.axis] = np.minimum(starts, rows - length)
            samples = sliding_window_view(array, length, self.axis)[tuple(index)]
            if (ends - starts).min() + 1 < length:
                positions = firsts[:, np.newaxis] + np.arange(length)
                samples[(positions < starts[:, np.newaxis]) | (positions > ends[:, np.newaxis])] = padding
        gathered: NDArray[Any] = samples if np.ndim(places) else samples[0]
        return gathered

    def at(self, places: Any) -> Sample:
        """Sorted copies of these samples."""
        weights = None if self.weights is None else self.gather(self.weights, places, 0)
        return sorted_sample(self.gather(self.values, places, np.nan), weights)
