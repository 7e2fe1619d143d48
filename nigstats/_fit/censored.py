"""An optimiser for SciPy's likelihood of censored data.

SciPy's default is a simplex search in (a, b, loc, scale) with absolute tolerances, which stops short
when the data are small, far from zero or near a limit. This is the same search in our charts.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import minimize

from .arguments import Given
from .charts import chart_at
from .law import Law
from .likelihood import resolution
from .limits import step_back
from .rounding import to_doubles
from .sample import Sample

_RESTARTS = 10
_SIMPLEX_SIZE = 0.2


class ChartSimplex:
    """For the ``optimizer`` of `rv_continuous.fit`. `sample` supplies the units."""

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
