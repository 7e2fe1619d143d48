"""The highest of the likelihood's maxima that is not a spike. All lengths are in the sample's own unit."""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ..._parameters import Floats
from ..data import Sample
from ..maximum import condensed
from .climb import log_likelihood
from .cusps import cusp_summits
from .parameters import Fixed, Hyperbolic, obeying, skew_of_sine
from .summit import Summit, height, summit_from

# Larger samples are first fitted on a summary, which misjudges each observation by less than SUMMARY_ERROR.
SUMMARY_POINTS, SUMMARY_ABOVE, SUMMARY_ERROR = 192, 512, 2e-3
SAME_HEIGHT = 1e-3  # of the log-likelihood
CUSPS_WANTED = 4
TINY_SCALE = 1e-4  # of the width


def starts_from(nested: Hyperbolic, fixed: Fixed) -> Iterator[Hyperbolic]:
    """The NIG fit itself, and distributions near the t and the variance gamma with about its kurtosis."""
    r = min(0.5 + 1 / math.log1p(1 / nested.zeta), 30)  # so that log V varies as much as the NIG's
    lean = math.sin(nested.skew) / math.sqrt(math.hypot(nested.p, nested.zeta))  # a third of the skewness
    shapes = [(r * math.sin(angle), r * math.cos(angle)) for angle in (-1.5, 1.5)]
    if r > 3:  # short samples can have a sharp peak, however light their tails
        shapes.append((1.5, 0.1))
    if not math.isnan(fixed.p):
        shapes = [(fixed.p, zeta) for zeta in (r / 10, r)]
    yield nested
    for p, zeta in shapes:
        skew = skew_of_sine(lean * math.sqrt(math.hypot(p, zeta)))
        yield nested.with_skew(p, zeta, skew)
        chi = (fixed.scale / nested.width) ** 2  # a fixed scale leaves it to zeta to set the width
        if chi + 2 * p > 0:
            yield nested.with_skew(p, math.sqrt(chi) * math.sqrt(chi + 2 * p), skew)


def smooth_summits(sample: Floats, starts: list[Hyperbolic], fixed: Fixed) -> list[Summit]:
    if sample.shape[1] <= SUMMARY_ABOVE:
        return [summit_from(sample, start, fixed) for start in starts]
    summary = condensed(Sample(*sample), SUMMARY_POINTS)
    rough = sorted((summit_from(summary, start, fixed) for start in starts), key=height, reverse=True)
    summits: list[Summit] = []
    previous = math.inf
    for summit in rough:
        best = max((other.log_likelihood for other in summits if not other.is_spike), default=-math.inf)
        is_rival = summit.log_likelihood > best - SUMMARY_ERROR * sample[1].sum()
        if is_rival and summit.log_likelihood < previous - SAME_HEIGHT:
            summits.append(summit_from(sample, summit.distribution, fixed))
        previous = summit.log_likelihood
    return summits


def highest_summit(sample: Floats, nested: Hyperbolic, fixed: Fixed, guess: Hyperbolic | None) -> Summit:
    """`nested` is the NIG fit. If every climb from it ends in a spike, the result stops short of one."""
    starts = [obeying(start, fixed) for start in (*starts_from(nested, fixed), guess) if start]
    summits = smooth_summits(sample, [h for h in starts if h.p < 0 or fixed.a != abs(fixed.b)], fixed)
    spikes = [summit for summit in summits if summit.is_spike]
    found = [summit for summit in summits if not summit.is_spike]
    near = min((summit.distribution for summit in summits), key=lambda end: abs(end.p - 0.75))
    # Users fix a tiny scale to fit the variance gamma.
    unscaled = fixed._replace(scale=math.nan) if fixed.scale < TINY_SCALE * near.width else fixed
    if unscaled.allow_no_zeta and not (fixed.p <= 0.5 or fixed.p >= 1.5):
        to_beat = max(map(height, found), default=-math.inf)
        for cusp in islice(cusp_summits(sample, near, unscaled, to_beat), CUSPS_WANTED):
            end = cusp.distribution if unscaled is fixed else cusp.distribution.with_scale(fixed.scale)
            found.append(Summit(end, log_likelihood(sample, end), True, False))
    best = max(found, key=height, default=None)
    if best is None or (spikes and best.log_likelihood < log_likelihood(sample, obeying(nested, fixed))):
        return short_of_spike(sample, max(spikes, key=height).distribution, fixed)
    return best


def short_of_spike(sample: Floats, spike: Hyperbolic, fixed: Fixed) -> Summit:
    """The best fit whose scale is the mean spacing of the values near the peak, which no spike can have."""
    distances = np.sort(np.abs(sample[0] - spike.loc))[:9]
    scale = float(distances[-1]) / (distances.size // 2)
    start = obeying(spike.with_scale(scale), fixed)
    return summit_from(sample, start, fixed._replace(scale=scale))._replace(is_spike=True)
