"""What the modules baseline, avx2 and avx512 hold: each is build.pyx, compiled."""

import numpy as np
from numpy.typing import NDArray

BLOCK_SIZE: int

def make_ufunc(function: str, *, standardised: bool, name: str, doc: str = "") -> np.ufunc: ...
def at_point(
    ufunc: np.ufunc, x: object, a: object, b: object, loc: object, scale: object
) -> np.float64 | None: ...
def likelihood_sums(
    points: NDArray[np.float64],
    weights: NDArray[np.float64],
    anchor: float,
    t0: float,
    t1: float,
    y0: float,
    y1: float,
    Q: float,
) -> NDArray[np.float64]: ...
