"""Optimisers for the objectives of `rv_continuous.fit`, which record whether they converged."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import fmin, minimize

from .arguments import Given
from .charts import chart_at
from .law import Law
from .likelihood import resolution
from .limits import step_back
from .rounding import to_doubles
from .sample import Sample

_RESTARTS = 10
_SIMPLEX_SIZE = 0.2


class PlainSimplex:
    """SciPy's default search, for the method of moments."""

    converged = False

    def __call__(self, cost: Callable[..., float], start: Any, args: tuple[Any, ...], disp: int) -> Any:
        best, *_, exhausted = fmin(cost, start, args, disp=disp, full_output=True)
        self.converged = not exhausted
        return best


class ChartSimplex:
    """The same search in our charts, for censored data. `sample` supplies the units.

    In (a, b, loc, scale), with absolute tolerances, it stops short when the data are small, far from zero
    or near a limit.
    """

    def __init__(self, sample: Sample, fixed: Given, start: Law[float]) -> None:
        self.sample, self.fixed, self.start = sample, fixed, start
        self.converged = False

    def __call__(self, cost: Callable[..., float], _: Any, args: tuple[Any, ...], disp: int) -> list[float]:
        def height_of(law: Law[float]) -> float:
            with np.errstate(all="ignore"):
                return -float(cost(self._free_parameters(law), *args))

        held = self.sample.standardised(self.fixed)
        tolerance = 100 * resolution(self.sample)
        law, height = self.start, -math.inf
        for _ in range(_RESTARTS):
            previous = height
            law, height = _simplex_search(height_of, law, held, tolerance)
            if height - previous < 10 * tolerance:
                self.converged = True
                break
        return self._free_parameters(step_back(height_of, law, height, held, 10 * tolerance)[0])

    def _free_parameters(self, law: Law[float]) -> list[float]:
        parameters = to_doubles(self.sample, law, self.fixed)
        return [value for value, held in zip(parameters, self.fixed, strict=True) if held is None]


def _simplex_search(
    height_of: Callable[[Law[float]], float], start: Law[float], fixed: Given, tolerance: float
) -> tuple[Law[float], float]:
    chart = chart_at(start, fixed)
    simplex = _SIMPLEX_SIZE * np.eye(fixed.free + 1, fixed.free, -1)
    result = minimize(
        lambda position: -height_of(chart.law(position)),
        simplex[0],
        method="Nelder-Mead",
        bounds=[(-4, 4)] * fixed.free,
        options={"initial_simplex": simplex, "fatol": tolerance / 10, "xatol": np.inf},
    )
    return chart.law(result.x), -float(result.fun)
