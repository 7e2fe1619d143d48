"""Suprema on the boundary of the family: which limit, and how far back from it to stop."""

import math
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from scipy.optimize import brentq

from .arguments import Given
from .law import Law, around, from_shape, from_skew_and_excess

Limit = Literal["normal", "inverse Gaussian", "Cauchy"]

# The log-likelihood given up for moderate parameters: half of the 1e-3 that is promised.
CONCESSION = 5e-4
# So close to the limit, a path differs from it by less than the search resolves.
_AT_LIMIT = 1e-14


class _Path(NamedTuple):
    """Laws from a limit (at 0) to a moderate shape (at 1). The loss starts linearly."""

    limit: Limit
    law_at: Callable[[float], Law[float]]
    peak: float  # where the search ended


def step_back(
    height_of: Callable[[Law[float]], float], peak: Law[float], height: float, fixed: Given, tolerance: float
) -> tuple[Law[float], Limit | None]:
    """If a limit is as high as the peak, its name and the law CONCESSION below it; else the peak."""
    for path in _paths(peak, fixed):
        if path.peak >= 1:
            continue
        nearest = min(_AT_LIMIT, path.peak / 1000)
        if height_of(path.law_at(nearest)) < height - tolerance:
            continue

        def margin(place: float, path: _Path = path) -> float:
            return max(height_of(path.law_at(place)) - height + CONCESSION, -1e6)

        place = 1.0 if margin(1.0) >= 0 else brentq(margin, nearest, 1.0, xtol=1e-300, rtol=1e-6, disp=False)
        limit = path.limit
        if fixed.free == 4 and limit == "inverse Gaussian":
            normal = from_skew_and_excess(peak.mean, peak.sd, 0.0, math.sqrt(_AT_LIMIT))
            if height_of(normal) >= height - CONCESSION:
                limit = "normal"
        return path.law_at(place), limit
    return peak, None


def _paths(peak: Law[float], fixed: Given) -> Iterator[_Path]:
    """A path to each limit that the fixed parameters leave open.

    There is none to |b| = a at finite a: the likelihood always rises with gamma from there. It does so
    from the Cauchy limit too, but far outliers can make the rise too small to resolve.
    """
    if fixed.a is not None:
        return
    centre, sd, drift, scale, gamma = peak.centre, peak.sd, peak.drift, peak.scale, peak.gamma
    if fixed.b is not None:
        if fixed.scale is None:
            b, width = fixed.b, peak.width
            yield _Path(
                "normal", lambda u: from_shape(1 / u, b * u, centre, width, fixed.loc, None), 1 / gamma
            )
    elif fixed.free == 4:
        p, q = peak.skew_and_excess
        moderate = 1 / (1 + abs(p))
        yield _Path(
            "inverse Gaussian",
            lambda u: from_skew_and_excess(centre, sd, p, moderate * math.sqrt(u)),
            (q / moderate) ** 2,
        )
    elif fixed.scale is None:
        if drift:
            yield _Path(
                "inverse Gaussian",
                lambda u: Law(peak.mean, sd, peak.loc, abs(drift) * math.sqrt(u)),
                (scale / drift) ** 2,
            )
        reach = max(sd, abs(drift))
        yield _Path(
            "normal", lambda u: Law(peak.mean, sd, peak.loc, reach / math.sqrt(u)), (reach / scale) ** 2
        )
    elif fixed.loc is None and drift:
        # The skewness falls as 1/drift.
        yield _Path(
            "normal", lambda u: around(centre, sd, math.copysign(sd, drift) / u, scale), sd / abs(drift)
        )
    if not fixed.b:
        a = peak.parameters[0]
        yield _Path(
            "Cauchy", lambda u: from_shape(gamma * u / a, peak.tilt, centre, scale, peak.loc, scale), a
        )
