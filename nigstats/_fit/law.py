"""One NIG distribution, in terms that stay accurate near every limit of the family.

With gamma = sqrt(a^2 - b^2) and tilt = b/gamma = sinh(atanh(b/a)), the limits are the normal
(gamma -> inf), the inverse Gaussian (tilt -> +-inf) and the Cauchy (a -> 0).
"""

import math
from dataclasses import dataclass
from typing import Generic, TypeVar

from .arguments import Parameters
from .jet import Jet

Real = TypeVar("Real", float, Jet)


@dataclass(slots=True)
class Law(Generic[Real]):
    """Light tails determine `mean` and `sd` well; heavy ones, `loc` and `scale`."""

    mean: Real
    sd: Real
    loc: Real
    scale: Real

    @property
    def drift(self) -> Real:
        return self.mean - self.loc

    @property
    def tilt(self) -> Real:
        return self.drift / self.scale

    @property
    def gamma(self) -> Real:
        drift = self.drift
        return (self.scale * self.scale + drift * drift) / (self.sd * self.sd)

    @property
    def centre(self) -> Real:
        """Where the bulk lies: the mean under light tails, `loc` under heavy ones."""
        gamma = self.gamma
        return (self.loc + gamma * self.mean) / (1 + gamma)

    @property
    def width(self) -> Real:
        return self.scale * width_per_scale(self.gamma, self.tilt)

    @property
    def skew_and_excess(self) -> tuple[Real, Real]:
        """The p and q for which the skewness is 3p and the excess kurtosis is 15p^2 + 3q^2."""
        factor = self.gamma * self.sd
        return self.drift / factor, self.scale / factor

    @property
    def parameters(self) -> tuple[Real, Real, Real, Real]:
        gamma, tilt = self.gamma, self.tilt
        return gamma * _root(1 + tilt * tilt), gamma * tilt, self.loc, self.scale

    def moved(self, distance: float) -> "Law[Real]":
        return Law(self.mean + distance, self.sd, self.loc + distance, self.scale)


def width_per_scale(gamma: Real, tilt: Real) -> Real:
    """The bulk's width is the sd under light tails, scale at Cauchy's limit and a*scale at Levy's."""
    return (1 + gamma * _root(1 + tilt * tilt)) / ((1 + gamma) * _root(1 + gamma))


def around(centre: Real, sd: Real, drift: Real, scale: Real) -> Law[Real]:
    gamma = (scale * scale + drift * drift) / (sd * sd)
    lead = drift / (1 + gamma)
    return Law(centre + lead, sd, centre - gamma * lead, scale)


def from_skew_and_excess(centre: Real, sd: Real, p: Real, q: Real) -> Law[Real]:
    factor = sd / (p * p + q * q)
    return around(centre, sd, factor * p, factor * q)


def from_shape(
    gamma: Real, tilt: Real, centre: Real, width: Real, loc: Real | None, scale: Real | None
) -> Law[Real]:
    """The law of this shape. `loc` and `scale`, where given, overrule `centre` and `width`."""
    if scale is None:
        scale = width / width_per_scale(gamma, tilt)
    sd = scale * _root((1 + tilt * tilt) / gamma)
    if loc is None:
        return around(centre, sd, scale * tilt, scale)
    return Law(loc + scale * tilt, sd, loc, scale)


def from_parameters(parameters: Parameters) -> Law[float]:
    a, b, loc, scale = parameters
    gamma = gamma_of(a, b)
    return from_shape(gamma, b / gamma, loc, scale, loc, scale)


def gamma_of(a: float, b: float) -> float:
    return math.sqrt(a - b) * math.sqrt(a + b)


def _root(x: Real) -> Real:
    return x**0.5 if isinstance(x, Jet) else math.sqrt(x)
