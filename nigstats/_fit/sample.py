"""The data as the search sees them: sorted, ties merged into weights, and standardised."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .arguments import Given, Parameters

Vector = NDArray[np.float64]

# Beyond this total weight, rounding in the log-likelihood would swamp the search's tolerances.
_LARGEST_TOTAL = 1e8


@dataclass(frozen=True)
class Sample:
    """The data are ``origin + unit * values``, with weights ``weight_unit * weights``."""

    values: Vector
    weights: Vector
    origin: float
    unit: float
    weight_unit: float

    @classmethod
    def of(cls, data: Vector, weights: Vector | None = None) -> "Sample":
        """Standardise without rounding: near a sharp edge of the density, every bit of the data counts."""
        values, weights, weight_unit = _merge_ties(data, weights)
        lower, median, upper = map(float, _quantiles(values, weights, (0.25, 0.5, 0.75)))
        least, greatest = float(values[0]), float(values[-1])
        # A difference of two numbers within a factor of 2 is exact.
        origin = median if max(median - least, greatest - median) <= abs(median) / 2 else 0.0
        spread = upper / 2 - lower / 2 or greatest / 2 - least / 2 or abs(median) or 1.0
        unit = math.ldexp(0.5, math.frexp(spread)[1])
        values -= origin
        with np.errstate(over="ignore", under="ignore"):
            values /= unit
        return cls(values, weights, origin, unit, weight_unit)

    @cached_property
    def total(self) -> float:
        return float(self.weights.sum())

    @cached_property
    def moments(self) -> tuple[float, float, float, float]:
        """The mean, standard deviation, skewness and excess kurtosis; a constant has 1, 0, 0."""
        mean = float((self.weights * self.values).sum()) / self.total
        deviations = self.values - mean
        terms = self.weights * deviations
        central = []
        for _ in range(3):
            terms *= deviations
            central.append(float(terms.sum()) / self.total)
        variance, third, fourth = central
        if variance == 0:
            return mean, 1.0, 0.0, 0.0
        sd = math.sqrt(variance)
        return mean, sd, third / variance / sd, fourth / variance / variance - 3

    def quantiles(self, levels: ArrayLike) -> Vector:
        return _quantiles(self.values, self.weights, levels)

    def summary(self, bins: int) -> "Sample":
        """The means of runs of neighbours. The runs shrink to single points in the tails."""
        size = self.values.size
        tail = np.geomspace(1, size / 2, bins // 4).astype(np.intp)
        even = np.arange(bins // 2) * size // (bins // 2)
        starts = np.unique(np.concatenate([tail, even, size - tail]))
        weights = np.add.reduceat(self.weights, starts)
        values = np.add.reduceat(self.weights * self.values, starts) / weights
        return replace(self, values=values, weights=weights)

    def standardised(self, given: Given) -> Given:
        """Parameters in the units of the data, in those of `values`."""
        return given._replace(
            loc=None if given.loc is None else (given.loc - self.origin) / self.unit,
            scale=None if given.scale is None else given.scale / self.unit,
        )

    def in_data_units(self, parameters: Parameters) -> Parameters:
        a, b, loc, scale = parameters
        return a, b, self.origin + self.unit * loc, self.unit * scale


def _merge_ties(data: Vector, weights: Vector | None) -> tuple[Vector, Vector, float]:
    """The distinct values that have weight, their weights, and the unit of these."""
    if weights is None:
        values, weights, unit = np.sort(data), np.ones(data.size), 1.0
    else:
        # The tolerances are absolute, so small weights are scaled until the largest is one observation.
        unit = max(min(float(weights.max()), 1.0), float(weights.sum()) / _LARGEST_TOTAL)
        order = np.argsort(data)
        with np.errstate(under="ignore"):
            values, weights = data[order], weights[order] / unit
        del order
    is_new = np.concatenate([[True], values[1:] != values[:-1]])
    if not is_new.all():
        values = values[is_new]
        weights = np.add.reduceat(weights, np.flatnonzero(is_new))
    counted = weights > 0
    return (values, weights, unit) if counted.all() else (values[counted], weights[counted], unit)


def _quantiles(values: Vector, weights: Vector, levels: ArrayLike) -> Vector:
    cumulative = weights.cumsum()
    quantiles: Vector = values[cumulative.searchsorted(np.multiply(levels, cumulative[-1]))]
    return quantiles
