"""Where the search starts: one law near each kind of maximum that data are known to have."""

import math
from collections.abc import Iterator

import numpy as np

from .arguments import Given
from .law import Law, around, from_shape, from_skew_and_excess, gamma_of
from .likelihood import log_likelihood
from .sample import Sample

_LEVELS = (np.arange(24) + 0.5) / 24


def first_start(sample: Sample, fixed: Given) -> Law[float]:
    """The likelier of a match to the moments and a match to the quartiles."""
    laws = [_obeying(start, fixed) for start in _central(sample)]
    return max(laws, key=lambda law: log_likelihood(sample, law))


def moment_start(sample: Sample, fixed: Given) -> Law[float]:
    start = _central(sample)[0]
    if fixed.scale is not None:
        # Two drifts give the skewness 3p = 3 sd drift/(scale^2 + drift^2). Start near the smaller.
        tilt = min(max(start.skew_and_excess[0] * fixed.scale / start.sd, -1.0), 1.0)
        start = around(start.centre, start.sd, tilt * fixed.scale, fixed.scale)
    return _obeying(start, fixed)


def further_starts(sample: Sample, fixed: Given) -> Iterator[Law[float]]:
    """For data with several maxima: a sharp edge on either side, and a narrow peak on a cluster."""
    starts = [*_one_sided(sample), *_narrow(sample), *_on_single_values(sample)]
    if fixed.free < 4:
        starts += _central(sample)
    for start in starts:
        yield _obeying(start, fixed)
    if fixed.scale is not None and (fixed.a is None) != (fixed.b is None):
        yield from _reaching_mean(sample, fixed)
    if fixed.scale is not None and fixed.free == 3:
        # Two drifts give each skewness. The other starts lie near the smaller; this is the larger.
        mean, sd, skewness, _ = sample.moments
        drift = max(3 * sd / max(abs(skewness), 1e-3), fixed.scale)
        yield around(mean, sd, math.copysign(drift, skewness), fixed.scale)


def shifted_starts(sample: Sample, fixed: Given, law: Law[float]) -> Iterator[Law[float]]:
    """`law` and its mirror image on the likeliest of many quantiles.

    A narrow fixed scale gives each cluster its own maximum.
    """
    places = np.unique(sample.quantiles(np.arange(0.5, 64) / 64)).tolist()
    mirrored = Law(-law.mean, law.sd, -law.loc, law.scale)
    for shape in (law, mirrored) if fixed.b is None else (law,):
        laws = [shape.moved(place - shape.centre) for place in places]
        yield from sorted(laws, key=lambda shifted: log_likelihood(sample, shifted))[-3:]


def _central(sample: Sample) -> list[Law[float]]:
    mean, sd, skewness, kurtosis = sample.moments
    p = min(max(skewness / 3, -1.0), 1.0)
    q = math.sqrt(max(kurtosis / 3 - 5 * p * p, 0.05 + p * p / 4))
    lower, median, upper = sample.quantiles((0.25, 0.5, 0.75)).tolist()
    return [
        from_skew_and_excess(mean - sd * p / (1 + p * p + q * q), sd, p, q),
        Law(mean, sd, median, 0.7 * (upper - lower) or sd),
    ]


def _one_sided(sample: Sample) -> Iterator[Law[float]]:
    """Near the inverse Gaussian limit of each sign.

    Given its edge, that law's maximum has a closed form; the edge is the best of a geometric grid.
    """
    mean, sd = sample.moments[:2]
    if sample.values.size < 2:
        return
    shares = sample.weights / sample.total
    for sign, end, neighbour in ((1, 0, 1), (-1, -1, -2)):
        inward = sign * (sample.values - sample.values[end])
        closest = min(max(float(inward[neighbour]), 1e-30 * sd), sd) / 4
        gaps = closest * (8 * sd / closest) ** _LEVELS[::2]
        distances = inward + gaps[:, np.newaxis]
        drifts = distances @ shares
        dispersions = (distances / drifts[:, np.newaxis] - 1) ** 2 / distances @ shares
        best = int(np.argmin(np.log(dispersions) + 3 * np.log(distances) @ shares))
        drift, dispersion = float(drifts[best]), float(dispersions[best])
        scale = min(drift, 1 / dispersion) / 4
        yield Law(mean, math.sqrt(drift**3 * dispersion), mean - sign * drift, scale)


def _narrow(sample: Sample) -> Iterator[Law[float]]:
    """Heavy tails about the shortest interval that holds half of the data."""
    mean, sd = sample.moments[:2]
    quantiles = sample.quantiles(_LEVELS)
    lengths = quantiles[11:] - quantiles[:-11]
    best = int(lengths.argmin())
    middle, scale = float(quantiles[best + 5] + quantiles[best + 6]) / 2, float(lengths[best]) / 2 or sd / 100
    yield _heavy_tailed(mean, sd, middle, scale)


def _on_single_values(sample: Sample) -> Iterator[Law[float]]:
    """A spike on each value that holds a tenth of the data: a tie, or any point of a tiny sample."""
    mean, sd = sample.moments[:2]
    for index in np.flatnonzero(sample.weights >= sample.total / 10).tolist():
        gaps = np.diff(sample.values[max(index - 1, 0) : index + 2])
        yield _heavy_tailed(mean, sd, float(sample.values[index]), float(gaps.min(initial=sd)) / 2)


def _heavy_tailed(mean: float, sd: float, loc: float, scale: float) -> Law[float]:
    """With the sd raised until a <= 1/4, so that the peak stays at `loc` wherever the mean lies."""
    norm = math.hypot(scale, mean - loc)
    return Law(mean, max(sd, 2 * norm * math.sqrt(norm / scale)), loc, scale)


def _reaching_mean(sample: Sample, fixed: Given) -> Iterator[Law[float]]:
    """With one shape and the scale fixed, only a strong tilt can spread a law over far wider data."""
    a, b, fixed_loc, scale = fixed
    assert scale is not None
    for end in sample.values[[0, -1]].tolist() if fixed_loc is None else [fixed_loc]:
        tilt = (sample.moments[0] - end) / scale
        if a is not None:
            yield from_shape(a / math.hypot(1, tilt), tilt, end, scale, fixed_loc, scale)
        elif b is not None and b * tilt > 0:
            yield from_shape(b / tilt, tilt, end, scale, fixed_loc, scale)


def _obeying(start: Law[float], fixed: Given) -> Law[float]:
    """A law like `start` that has the fixed parameters."""
    a, b, loc, scale = fixed
    if b is not None:
        gamma = start.gamma if a is None else gamma_of(a, b)
        return from_shape(gamma, b / gamma, start.centre, start.width, loc, scale)
    if a is not None:
        return from_shape(a / math.hypot(1, start.tilt), start.tilt, start.centre, start.width, loc, scale)
    if loc is not None:
        return Law(start.mean, start.sd, loc, scale or start.scale)
    return around(start.centre, start.sd, start.drift, scale or start.scale)
