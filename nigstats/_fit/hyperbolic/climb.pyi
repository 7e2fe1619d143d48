from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

VARIANCE_GAMMA_ZETA: float
LARGEST_ORDER: int

def climb(
    sample: NDArray[np.float64], start: Sequence[float], fixed: Sequence[float], variance_gamma: bool
) -> tuple[tuple[float, float, float, float, float], float, bool, bool]: ...
def log_likelihood(sample: NDArray[np.float64], distribution: Sequence[float]) -> float: ...
def unit_place(p: float, zeta: float, b: float) -> tuple[float, float]: ...
