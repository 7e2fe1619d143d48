from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray

VERSION: str
COMPILER: str
IS_SCALAR: bool
mgf: np.ufunc
cf: np.ufunc

def supported_isas() -> list[str]: ...

class Build:
    BLOCK_SIZE: int
    def __init__(self, wide: ModuleType, narrow: ModuleType) -> None: ...
    def choose(self) -> None: ...
    def function_names(self, family: str) -> list[str]: ...
    def make_ufunc(
        self, function: str, *, standardised: bool, name: str, doc: str = "", family: str = "nig"
    ) -> np.ufunc: ...
    def at_point(
        self, ufunc: np.ufunc, x: object, parameters: tuple[object, ...], /
    ) -> np.float64 | NDArray[np.float64] | None: ...
    def look_up(
        self,
        ufunc: np.ufunc,
        pieces: Any,
        parameters: tuple[float, ...],
        arguments: NDArray[np.float64],
        results: NDArray[np.float64],
        with_kernel: bool,
    ) -> None: ...
    def likelihood_sums(
        self,
        points: NDArray[np.float64],
        weights: NDArray[np.float64],
        *coefficients: float,
        family: str = "nig",
    ) -> NDArray[np.float64]: ...
