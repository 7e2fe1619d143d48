from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray

VERSION: str
mgf: np.ufunc
cf: np.ufunc

def supported_isas() -> list[str]: ...

class Build:
    BLOCK_SIZE: int
    def __init__(self, wide: ModuleType, narrow: ModuleType) -> None: ...
    def choose(self) -> None: ...
    def make_ufunc(self, function: str, *, standardised: bool, name: str, doc: str = "") -> np.ufunc: ...
    def at_point(
        self, ufunc: np.ufunc, x: object, a: object, b: object, loc: object, scale: object, /
    ) -> np.float64 | NDArray[np.float64] | None: ...
    def look_up(
        self,
        function: str,
        pieces: Any,
        parameters: tuple[float, float, float, float],
        arguments: NDArray[np.float64],
        results: NDArray[np.float64],
        with_kernel: bool,
    ) -> None: ...
    def likelihood_sums(
        self, points: NDArray[np.float64], weights: NDArray[np.float64], *coefficients: float
    ) -> NDArray[np.float64]: ...
