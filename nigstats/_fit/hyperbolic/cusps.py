"""The maxima of the variance gamma likelihood that have loc on an observation."""

import math
from collections.abc import Iterator

from ..._parameters import Floats
from .climb import VARIANCE_GAMMA_ZETA, log_likelihood
from .parameters import Fixed, Hyperbolic, skew_of_sine
from .summit import Summit, summit_from

# A variance gamma whose smooth log-likelihood is further below the best maximum cannot win by a cusp.
OUT_OF_REACH = 8.0
CUSPS_TRIED = 24


def cusp_summits(sample: Floats, near: Hyperbolic, fixed: Fixed, to_beat: float) -> Iterator[Summit]:
    """For 1/2 < p < 1 the variance gamma has a finite cusp, and so a maximum with loc on each observation."""
    values = sample[0]
    p = min(max(near.p, 0.8), 1.2) if math.isnan(fixed.p) else fixed.p
    start = near.with_skew(p, VARIANCE_GAMMA_ZETA, skew_of_sine(math.sin(near.skew)))
    if not math.isnan(fixed.loc):
        places = [start._replace(loc=fixed.loc)]
    else:
        above = min(max(int(values.searchsorted(near.loc)), 1), values.size - 1)
        between = (values[above - 1] + values[above]) / 2  # where there is no cusp
        smooth = summit_from(sample, moved_to(start, between, fixed), fixed._replace(loc=between), True)
        if smooth.distribution.p > 1.5 or smooth.log_likelihood < to_beat - OUT_OF_REACH:
            return
        start = smooth.distribution
        start = (
            start.with_skew(min(max(start.p, 0.75), 1), start.zeta, start.skew)
            if math.isnan(fixed.p)
            else start
        )
        places = likeliest_places(sample, start, fixed, above)
    for place in places:
        summit = summit_from(sample, place, fixed._replace(loc=place.loc), True)
        if summit.converged and summit.distribution.p > 0.55:  # or else it has run up the spike at p = 1/2
            yield summit


def moved_to(start: Hyperbolic, loc: float, fixed: Fixed) -> Hyperbolic:
    """A variance gamma with its peak at loc, and as far as its skew allows with the same mean."""
    if not math.isnan(fixed.b):
        return start._replace(loc=loc)
    sine = math.sin(start.skew) + (start.loc - loc) / (start.width * math.sqrt(start.p))
    return start.with_skew(start.p, start.zeta, skew_of_sine(sine))._replace(loc=loc)


def likeliest_places(sample: Floats, start: Hyperbolic, fixed: Fixed, above: int) -> list[Hyperbolic]:
    """Move the peak from one observation to the next, both ways, until the likelihood is far down."""
    values = sample[0]
    reach = min(max(2_000_000 // values.size, 8), 400)  # bounds the work on huge samples
    # A cusp is as high as its observation's weight. For p >= 1 there is none, and one maximum in loc.
    depth = 0.5 + sample[1].max() if start.p < 1 else 0.1
    tried: list[tuple[float, Hyperbolic]] = []
    best = -math.inf
    for side in (values[above : above + reach], values[:above][: -reach - 1 : -1]):
        for loc in side.tolist():
            place = moved_to(start, loc, fixed)
            value = log_likelihood(sample, place)
            tried.append((value, place))
            best = max(best, value)
            if value < best - depth:
                break
    return [place for _, place in sorted(tried, reverse=True)[:CUSPS_TRIED]]
