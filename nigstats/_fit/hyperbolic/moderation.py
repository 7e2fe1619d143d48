"""From a maximum on a boundary to parameters that other software can evaluate, at a tiny cost."""

import math
from collections.abc import Callable

from ..._parameters import Floats
from .climb import log_likelihood
from .parameters import Fixed, Hyperbolic
from .summit import Summit, summit_from

# The log-likelihood that each of the three steps may give up.
CONCESSION = 5e-4
# SciPy's Bessel function overflows for large orders.
MODERATE_ORDERS = (20, 100)
# Of the cosines that vanish on the boundaries.
MODERATE_COSINE = 0.01


def moderated(sample: Floats, top: Summit, fixed: Fixed) -> Hyperbolic:
    for order in MODERATE_ORDERS if math.isnan(fixed.p) and fixed.allow_no_zeta else ():
        p, zeta, *_ = end = top.distribution
        if abs(p) > order:
            p = math.copysign(order, p)
            other = summit_from(sample, end.with_skew(p, zeta, end.skew), fixed._replace(p=p))
            top = other if other.log_likelihood > top.log_likelihood - CONCESSION else top
    if not fixed.allow_no_zeta:
        return top.distribution
    end = top.distribution
    r = math.hypot(end.p, end.zeta)
    # loc stays, since it may be on a cusp.
    inner = stepped_back(
        sample,
        end,
        end.zeta / r,
        lambda cosine: end.with_skew(end.p, r * cosine, end.skew)._replace(loc=end.loc),
    )

    def less_skewed(cosine: float) -> Hyperbolic:
        other = inner.with_skew(inner.p, inner.zeta, math.copysign(math.acos(cosine), inner.b))
        return other if math.isnan(fixed.loc) else other._replace(loc=fixed.loc)

    return stepped_back(sample, inner, math.cos(inner.skew), less_skewed)


def stepped_back(
    sample: Floats, end: Hyperbolic, cosine: float, at_cosine: Callable[[float], Hyperbolic]
) -> Hyperbolic:
    """Raise the cosine as far as the concession allows, by bisection on its logarithm."""
    if cosine >= MODERATE_COSINE:
        return end
    least, refused = log_likelihood(sample, end) - CONCESSION, 2 * MODERATE_COSINE
    while refused > 3 * cosine:
        trial = math.sqrt(cosine * refused)
        if log_likelihood(sample, at_cosine(trial)) > least:
            cosine, end = trial, at_cosine(trial)
        else:
            refused = trial
    return end
