import numpy as np

CODES: dict[str, int]
evaluate: np.ufunc
quantile: np.ufunc

def truncated(
    method: str, terms: int, x: float, alpha: float, beta: float, mu: float, delta: float
) -> float: ...
def symmetric_bounds(
    x: float, alpha: float, mu: float, delta: float, tolerance: float, terms: int
) -> tuple[float, float, float]: ...
