"""Data and weights that cannot be fitted, each refused with its cause."""

import contextlib
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import CensoredData, FitError

from .arguments import Given
from .law import Law
from .sample import Sample, Vector

# In units of the interquartile range. The kernel forms sixth powers of such distances.
_FARTHEST = 1e40
_ROUNDING = 1e-12  # of a share of the total weight
_UNCENSORED = np.empty((0, 2))


class _Spike(NamedTuple):
    place: int  # in the sample's values
    share: float
    critical: float  # the share above which the likelihood is unbounded
    rule: str


def as_data(data: ArrayLike) -> Vector:
    values = _as_vector(data, "data")
    if values.size == 0:
        raise ValueError("The data are empty.")
    finite = np.isfinite(values)
    if not finite.all():
        first = int(finite.argmin())
        hint = " A column of returns starts with NaN: drop that row." if first == 0 else ""
        raise ValueError(
            f"The data contains non-finite values: NaN or infinity in {values.size - finite.sum()} of "
            f"{values.size} places, the first being {values[first]} at position {first}.{hint}"
        )
    return values


def as_weights(weights: ArrayLike, shape: tuple[int, ...]) -> Vector:
    if np.shape(weights) != shape:
        raise ValueError(f"The weights have shape {np.shape(weights)}, but the data have shape {shape}.")
    values = _as_vector(weights, "weights")
    with np.errstate(over="ignore", invalid="ignore"):
        total = values.sum()
    if not np.isfinite(total):
        raise ValueError("The weights and their sum must be finite.")
    if values.min() < 0:
        raise ValueError(f"The weights must not be negative, but one is {values.min()}.")
    if total == 0:
        raise ValueError("The weights are all zero.")
    return values


def require_spread(sample: Sample, fixed: Given) -> None:
    """Refuse too few distinct values for the free parameters, and too wide a range."""
    distinct = sample.values.size
    on_loc = sample.values[0] == sample.standardised(fixed).loc
    if distinct == 1 and (fixed.free > 1 or (on_loc and None in (fixed.a, fixed.scale))):
        raise ValueError(f"The data are constant: every value is {_value(sample, 0)}.")
    if distinct < fixed.free:
        raise ValueError(f"Too few distinct values: {distinct} cannot determine {fixed.free} parameters.")
    if max(-sample.values[0], sample.values[-1]) > _FARTHEST:
        raise ValueError(
            f"The data span too wide a range: some lie over {_FARTHEST:g} times as far out as the middle "
            "half. Is one a code for a missing value?"
        )


def require_bounded_likelihood(sample: Sample, fixed: Given, censored: Vector = _UNCENSORED) -> None:
    """`sample` holds the exact values, and `censored` a row (lower, upper) for each other observation."""
    for spike in _spikes(sample, fixed, censored):
        if spike.share > spike.critical + _ROUNDING:
            raise _too_many_ties(sample, spike, f"the likelihood is unbounded if {spike.rule.format('over')}")


def require_censored_maximum(data: CensoredData, fixed: Given) -> None:
    """Refuse censored data that a single point, or one at infinity, would fit best."""
    censored = np.vstack(
        [
            np.column_stack([np.full(data._left.size, -np.inf), data._left]),
            np.column_stack([data._right, np.full(data._right.size, np.inf)]),
            data._interval,
        ]
    )
    exact = data._uncensored
    lower, upper = exact.max(initial=censored[:, 0].max()), exact.min(initial=censored[:, 1].min())
    if lower <= upper and (fixed.free > 1 or upper - lower == np.inf):
        raise ValueError(
            f"The censored data may be constant: every observation allows a value in [{lower}, {upper}]."
        )
    if exact.size:
        require_bounded_likelihood(Sample.of(exact), fixed, censored)


def require_no_collapse(sample: Sample, fixed: Given, law: Law[float]) -> None:
    """With exactly the critical share of ties the likelihood is bounded, but may be highest at no width."""
    for spike in _spikes(sample, fixed, _UNCENSORED):
        if spike.share > spike.critical - _ROUNDING:
            nearest = np.abs(np.delete(sample.values, spike.place) - sample.values[spike.place]).min()
            if law.width < nearest / 100:
                reason = f"the likelihood can lack a maximum, as here, if {spike.rule.format('just')}"
                raise _too_many_ties(sample, spike, reason)


@contextlib.contextmanager
def within_doubles() -> Iterator[None]:
    """Report an overflow in the arithmetic of the parameters as SciPy's error for a failed fit."""
    try:
        with np.errstate(all="ignore"):
            yield
    except ArithmeticError as error:
        raise FitError(
            "The fit leaves the range of doubles: the data's size or a fixed parameter is too extreme."
        ) from error


def _spikes(sample: Sample, fixed: Given, censored: Vector) -> Iterator[_Spike]:
    """The values on which the density could collapse.

    A spike of width w gains log(1/w) for each point on it. Each other point, and each interval that
    misses it, loses log(1/w) under Cauchy tails, and half of that under the one heavy tail of |b| = a.
    So the likelihood is unbounded if a value holds over half of the weight, or the least or greatest
    value over a third.
    """
    a, b, loc, scale = sample.standardised(fixed)
    if scale is not None:
        return
    below, above = censored[:, 1] < _value(sample, 0), censored[:, 0] > _value(sample, -1)
    for possible, place, critical, rule in (
        (a is None and not b, int(sample.weights.argmax()), 1 / 2, "any one value holds {} half"),
        (_may_lean(fixed, 1) and not below.any(), 0, 1 / 3, "the least value holds {} a third"),
        (_may_lean(fixed, -1) and not above.any(), -1, 1 / 3, "the greatest value holds {} a third"),
    ):
        if possible and (loc is None or loc == sample.values[place]):
            value = _value(sample, place)
            missing = np.count_nonzero((censored[:, 1] < value) | (censored[:, 0] > value))
            yield _Spike(place, float(sample.weights[place] / (sample.total + missing)), critical, rule)


def _may_lean(fixed: Given, sign: int) -> bool:
    """Whether b/a can tend to `sign`."""
    return fixed.b is None or (fixed.a is None and sign * fixed.b > 0)


def _too_many_ties(sample: Sample, spike: _Spike, reason: str) -> ValueError:
    return ValueError(
        f"Too many ties: the value {_value(sample, spike.place)} holds {spike.share:.1%} of the data, and "
        f"{reason}. Fix the scale, or give rounded values as intervals in a CensoredData."
    )


def _value(sample: Sample, index: int) -> float:
    return sample.origin + sample.unit * float(sample.values[index])


def _as_vector(numbers: ArrayLike, name: str) -> Vector:
    array = np.asarray(numbers)
    if array.dtype.kind not in "biufO":
        raise TypeError(f"The {name} must be real numbers, not {array.dtype}.")
    try:
        return array.astype(np.float64, copy=False).ravel()
    except (TypeError, ValueError) as error:
        raise TypeError(f"The {name} must be real numbers: {error}") from None
