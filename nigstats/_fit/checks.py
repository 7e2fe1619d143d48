"""Data and weights that cannot be fitted, each refused with its cause."""

import contextlib
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import FitError

from .arguments import Given
from .law import Law
from .sample import Sample, Vector

# In units of the interquartile range. The kernel forms sixth powers of such distances.
_FARTHEST = 1e40
_ROUNDING = 1e-12  # of a share of the total weight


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


def require_bounded_likelihood(sample: Sample, fixed: Given) -> None:
    for index, surplus, rule in _spikes(sample, fixed):
        if surplus > _ROUNDING:
            raise _too_many_ties(sample, index, f"the likelihood is unbounded if {rule.format('over')}")


def require_no_collapse(sample: Sample, fixed: Given, law: Law[float]) -> None:
    """With exactly the critical share of ties the likelihood is bounded, but may be highest at no width."""
    for index, surplus, rule in _spikes(sample, fixed):
        if surplus > -_ROUNDING:
            nearest = np.abs(np.delete(sample.values, index) - sample.values[index]).min()
            if law.width < nearest / 100:
                reason = f"the likelihood can lack a maximum, as here, if {rule.format('just')}"
                raise _too_many_ties(sample, index, reason)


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


def _spikes(sample: Sample, fixed: Given) -> Iterator[tuple[int, float, str]]:
    """The values on which the density could collapse, with their share's surplus over the critical one.

    A spike of width w gains log(1/w) for each point on it. Each other point loses log(1/w) under
    Cauchy tails, and half of that under the one heavy tail of |b| = a. So the likelihood is unbounded
    if a value holds over half of the weight, or the least or greatest value over a third.
    """
    a, b, loc, scale = sample.standardised(fixed)
    if scale is not None:
        return
    for possible, index, share, rule in (
        (a is None and not b, int(sample.weights.argmax()), 1 / 2, "any one value holds {} half"),
        (b is None or (a is None and b > 0), 0, 1 / 3, "the least value holds {} a third"),
        (b is None or (a is None and b < 0), -1, 1 / 3, "the greatest value holds {} a third"),
    ):
        if possible and (loc is None or loc == sample.values[index]):
            yield index, float(sample.weights[index]) / sample.total - share, rule


def _too_many_ties(sample: Sample, index: int, reason: str) -> ValueError:
    return ValueError(
        f"Too many ties: the value {_value(sample, index)} holds {sample.weights[index] / sample.total:.1%} "
        f"of the data, and {reason}. Fix the scale, or give rounded values as intervals in a CensoredData."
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
