import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]

def fit_rows(
    task: int,
    values: _Floats,
    weights: _Floats | None,
    size: int,
    fixed: _Floats,
    guesses: _Floats | None,
    intervals: _Floats | None,
    results: NDArray[np.void],
) -> float: ...
def condense(values: _Floats, weights: _Floats | None, points: int, results: _Floats) -> int: ...
