"""One distribution as the search holds it. coordinates.pxd defines its centre, width and skew."""

import math
from typing import NamedTuple

from .climb import VARIANCE_GAMMA_ZETA, unit_place


class Fixed(NamedTuple):
    """SciPy's parameters; NaN for one that is free."""

    p: float
    a: float
    b: float
    loc: float
    scale: float

    @property
    def allow_no_zeta(self) -> bool:
        """Whether zeta can go to 0 with the distribution's width and skew held."""
        return math.isnan(self.a) and math.isnan(self.scale) and not abs(self.b) > 0


class Hyperbolic(NamedTuple):
    """SciPy's parameters, with zeta = sqrt(a^2 - b^2) in place of a."""

    p: float
    zeta: float
    b: float
    loc: float
    scale: float

    def with_shapes(self, p: float, zeta: float, b: float) -> "Hyperbolic":
        """The distribution with these shapes, and the same centre and width."""
        own_loc, own_scale = unit_place(*self[:3])
        loc, scale = unit_place(p, zeta, b)
        width = self.scale / own_scale
        return Hyperbolic(p, zeta, b, self.loc + width * (loc - own_loc), width * scale)

    def with_skew(self, p: float, zeta: float, skew: float) -> "Hyperbolic":
        return self.with_shapes(p, zeta, math.tan(skew) * b_at_unit_skew(p, zeta))

    def with_scale(self, scale: float) -> "Hyperbolic":
        """The distribution with this scale, and the same alpha, beta and mu."""
        growth = scale / self.scale
        return self._replace(zeta=self.zeta * growth, b=self.b * growth, scale=scale)

    @property
    def skew(self) -> float:
        return math.atan2(self.b, b_at_unit_skew(self.p, self.zeta))

    @property
    def centre(self) -> float:
        return self.loc - self.width * unit_place(*self[:3])[0]

    @property
    def width(self) -> float:
        return self.scale / unit_place(*self[:3])[1]


def b_at_unit_skew(p: float, zeta: float) -> float:
    """sqrt(chi r), at which tan(skew) = 1."""
    r = math.hypot(p, zeta)
    return zeta * math.sqrt(r / (r + p)) if p > 0 else math.sqrt(r * (r - p))


def skew_of_sine(sine: float) -> float:
    """Clear of the limit, where the likelihood has no slope."""
    return math.asin(min(max(sine, -0.97), 0.97))


def obeying(start: Hyperbolic, fixed: Fixed) -> Hyperbolic:
    """A distribution like this one that has the fixed shapes."""
    p, zeta, b = start.p if math.isnan(fixed.p) else fixed.p, start.zeta, start.b
    if not math.isnan(fixed.b):
        b = fixed.b
    if not math.isnan(fixed.a):
        b = b if not math.isnan(fixed.b) else fixed.a * b / math.hypot(b, zeta)
        zeta = max(math.sqrt(fixed.a - b) * math.sqrt(fixed.a + b), VARIANCE_GAMMA_ZETA)
    return start.with_shapes(p, zeta, b)
