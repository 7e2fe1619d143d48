"""The kernel's functions at fixed shapes, for code that serves any family."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np


class Exact(NamedTuple):
    """The kernel's functions of one standardised distribution."""

    ufuncs: Mapping[str, np.ufunc]
    shapes: tuple[float, ...]

    def __call__(self, function: str, arguments: Any) -> Any:
        return self.ufuncs[function](arguments, *self.shapes, 0.0, 1.0)
