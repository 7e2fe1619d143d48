"""Where one climb ends. A sample is two rows: sorted distinct values, and their weights."""

import math
from typing import NamedTuple

from ..._parameters import Floats
from .climb import LARGEST_ORDER, climb
from .parameters import Fixed, Hyperbolic


class Summit(NamedTuple):
    distribution: Hyperbolic
    log_likelihood: float
    converged: bool
    is_spike: bool


def height(summit: Summit) -> float:
    return summit.log_likelihood


def summit_from(sample: Floats, start: Hyperbolic, fixed: Fixed, variance_gamma: bool = False) -> Summit:
    parameters, value, converged, collapsed = climb(sample, start, fixed, variance_gamma)
    end = Hyperbolic(*parameters)
    if abs(end.p) > LARGEST_ORDER and math.isnan(fixed.p):
        p = math.copysign(LARGEST_ORDER, end.p)
        return summit_from(sample, end.with_skew(p, end.zeta, end.skew), fixed._replace(p=p), variance_gamma)
    return Summit(end, value, converged, collapsed)
