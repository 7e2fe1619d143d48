"""Coordinates for the search: one for each free parameter, zero at a given law.

In each chart a step of 1 is a large but sensible change, and ridges of the likelihood run nearly
straight. Where it can be done, a limit of the family is a mirror at a finite place. A supremum there
is then an ordinary maximum, which Newton's method reaches as fast as any other.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence

from .arguments import Given
from .jet import Jet
from .law import Law, around, from_shape, from_skew_and_excess, gamma_of
from .likelihood import Coefficients, coefficients_of, log_likelihood_jet
from .sample import Sample, Vector

# Below this gamma the mean and sd say too little about the bulk to serve as coordinates.
_LIGHT_TAILS = 0.3
# Keeps a point on a mirror inside the family, far below anything that the likelihood can show.
_OFF_MIRROR = 1e-80


class Chart(ABC):
    """Places are measured from `anchor`, the law's centre, so that small steps are not rounded away."""

    def __init__(self, law: Law[float], fixed: Given) -> None:
        self.anchor = law.centre
        self.width = law.width
        self.origin = law.moved(-self.anchor)
        self.fixed = fixed
        self.loc = None if fixed.loc is None else Jet(fixed.loc - self.anchor)
        self.scale = None if fixed.scale is None else Jet(fixed.scale)

    @abstractmethod
    def anchored_law(self, steps: Sequence[Jet]) -> Law[Jet]: ...

    def coefficients(self, steps: Sequence[Jet]) -> Coefficients[Jet]:
        return coefficients_of(self.anchored_law(steps))

    def law(self, position: Vector) -> Law[float]:
        law = self.anchored_law(variables(position))
        return Law(law.mean.value, law.sd.value, law.loc.value, law.scale.value).moved(self.anchor)

    def log_likelihood(self, sample: Sample, position: Vector) -> Jet:
        return log_likelihood_jet(sample, self.anchor, self.coefficients(variables(position)))


class MomentChart(Chart):
    """Nothing fixed, light tails: the mean, log sd, and the p and q of `Law.skew_and_excess`.

    The density is smooth in p and q^2. The mirror q = 0 holds the inverse Gaussian limits of both
    signs, joined by the normal one at p = 0.
    """

    def __init__(self, law: Law[float], fixed: Given) -> None:
        super().__init__(law, fixed)
        self.p, self.q = law.skew_and_excess

    def _moments(self, steps: Sequence[Jet]) -> tuple[Jet, Jet, Jet, Jet]:
        mean, sd = self.origin.mean, self.origin.sd
        return mean + sd * steps[0], sd * steps[1].exp(), self.p + steps[2], self.q + steps[3]

    def anchored_law(self, steps: Sequence[Jet]) -> Law[Jet]:
        mean, sd, p, q = self._moments(steps)
        q = _magnitude(q)
        return from_skew_and_excess(mean - sd * p / (1 + p * p + q * q), sd, p, q)

    def coefficients(self, steps: Sequence[Jet]) -> Coefficients[Jet]:
        # Not by way of loc and scale, which are singular at the normal limit.
        mean, sd, p, q = self._moments(steps)
        y0, y1 = -mean / sd, 1 / sd
        return Coefficients(1 + p * y0, p * y1, y0, y1, q * q + _OFF_MIRROR)


class DriftChart(Chart):
    """Both shapes free: log sd, asinh drift and, where free, the centre and asinh scale.

    The mirror scale = 0 holds the inverse Gaussian limits.
    """

    def __init__(self, law: Law[float], fixed: Given) -> None:
        super().__init__(law, fixed)
        self.reach = math.hypot(self.width, self.origin.loc)
        self.drift_unit = math.hypot(self.width, law.scale)

    def anchored_law(self, steps: Sequence[Jet]) -> Law[Jet]:
        origin = self.origin
        sd = origin.sd * steps[0].exp()
        scale = self.scale or _magnitude(_stretch(origin.scale, self.reach, steps[-1]))
        if self.loc is not None:
            return Law(_stretch(origin.mean, self.width, steps[1]), sd, self.loc, scale)
        return around(self.width * steps[2], sd, _stretch(origin.drift, self.drift_unit, steps[1]), scale)


class ShapeChart(Chart):
    """A shape fixed: where free, the centre, log width, and asinh tilt or log gamma."""

    def anchored_law(self, steps: Sequence[Jet]) -> Law[Jet]:
        a, b = self.fixed[:2]
        remaining = iter(steps)
        centre = self.width * (Jet(0) if self.loc else next(remaining))
        width = self.width * (Jet(1) if self.scale else next(remaining).exp())
        if b is None:
            assert a is not None
            tilt = _stretch(self.origin.tilt, 1, next(remaining))
            gamma = a / (1 + tilt * tilt) ** 0.5
        else:
            gamma = self.origin.gamma * next(remaining).exp() if a is None else Jet(gamma_of(a, b))
            tilt = b / gamma
        return from_shape(gamma, tilt, centre, width, self.loc, self.scale)


def chart_at(law: Law[float], fixed: Given) -> Chart:
    if fixed.a is not None or fixed.b is not None:
        return ShapeChart(law, fixed)
    if fixed.free == 4 and law.gamma > _LIGHT_TAILS:
        return MomentChart(law, fixed)
    return DriftChart(law, fixed)


def variables(position: Vector) -> list[Jet]:
    return [Jet(value, index) for index, value in enumerate(position.tolist())]


def _stretch(start: float, unit: float, step: Jet) -> Jet:
    """Move from `start`: in steps of `unit` near zero, and geometrically far from it."""
    return unit * (math.asinh(start / unit) + step).sinh()


def _magnitude(x: Jet) -> Jet:
    return (-x if x.value < 0 else x) + math.sqrt(_OFF_MIRROR)
