"""`estimate`: maximum likelihood with a full report, for one sample or many."""

import collections
import contextlib
import math
import threading
import warnings
from collections.abc import Callable, Iterator
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import CensoredData

from .._fit.arguments import Given, pop_fixed
from .._fit.data import (
    Mask,
    NanPolicy,
    Sample,
    as_reals,
    censored_sample,
    check_policy,
    ends_of,
    propagates_nan,
    refuse_non_finite,
    sorted_sample,
    unmasked_nans,
)
from .._fit.maximum import ROW, Rows, Status, Task, error_of, fit_rows, fit_sample, message_of, without_law
from .._parameters import Floats, quietly
from .._workers import run_pieces
from .batch import Estimates
from .labels import labels_of
from .samples import Samples, aligned, checked_layout, checked_step
from .single import Estimate, estimate_of

# A piece of a batch takes some milliseconds: long beside the Python around it, and short for Ctrl-C.
_PIECE_FITS, _PIECE_VALUES = 128, 2**14
_LEAST_PIECES = 16  # so that the threads of a small batch end at about the same time


@overload
def estimate(
    data: Any,
    *,
    weights: ArrayLike | None = ...,
    axis: None = ...,
    window: None = ...,
    step: int = ...,
    nan_policy: NanPolicy = ...,
    progress: bool = ...,
    **fixed: float | None,
) -> Estimate: ...
@overload
def estimate(
    data: Any,
    *,
    weights: ArrayLike | None = ...,
    axis: int | None = ...,
    window: int | None = ...,
    step: int = ...,
    nan_policy: NanPolicy = ...,
    progress: bool = ...,
    **fixed: ArrayLike | None,
) -> Estimates: ...
def estimate(
    data: Any,
    *,
    weights: ArrayLike | None = None,
    axis: int | None = None,
    window: int | None = None,
    step: int = 1,
    nan_policy: NanPolicy = "raise",
    progress: bool = False,
    **fixed: Any,
) -> Estimate | Estimates:
    """Fit by maximum likelihood, as `norminvgauss_fast.fit` does, and report errors and criteria.

    Parameters
    ----------
    data : array_like, DataFrame or CensoredData
        Real numbers. Masked values are left out. The nulls of pandas and polars count as NaN.
    weights : array_like, optional
        Non-negative, and broadcast to the shape of `data`. A vector as long as `axis` lies along it, and
        one as long as `window` applies to each window. They are frequencies: a weight of 2 counts a value
        twice. Multiplying all by ``c`` keeps the maximum, and divides the standard errors by ``sqrt(c)``.
        For weights of relevance, such as an exponential decay, pass ``w * w.sum() / (w**2).sum()``, which
        sum to the effective number of observations.
    axis : int, optional
        Fit each vector along this axis on its own: 0 for the columns of a table. By default all values
        are pooled into one sample.
    window : int, optional
        Fit each run of so many consecutive values, along `axis` or else along axis 0.
    step : int, optional
        The distance from one window to the next. The first window starts at the first value.
    nan_policy : {"raise", "omit", "propagate"}, optional
        Whether NaN is an error, is left out, or makes its sample's results NaN.
    progress : bool, optional
        Show a bar while a batch runs. It needs tqdm.
    **fixed : float or array_like, optional
        SciPy's parameters to hold: ``fa`` (or ``f0``, ``fix_a``), ``fb`` (or ``f1``, ``fix_b``),
        ``floc``, ``fscale``. In a batch they are broadcast to its shape.

    Returns
    -------
    Estimate or Estimates
        With the parameters as SciPy's ``(a, b, loc, scale)`` and as the textbook's. `Estimates` is for
        windows, and for an axis of data with two or more dimensions. Each of its fits has the same bits
        as that sample fitted alone, on any number of threads (see `set_workers`).

    Raises
    ------
    ValueError
        If the weights are negative or not finite, or the arguments do not suit the data's shape. For one
        sample, also if it is empty, not finite, or has too few distinct values or too many ties.
    TypeError
        If the data or one of their columns are not real numbers.
    FitError
        If no distribution has the fixed parameters.

    Warns
    -----
    RuntimeWarning
        If the search does not converge. In a batch, one warning counts such samples and those that have
        no fit; the latter get NaN, with the cause in `Estimates.note`.
    UserWarning
        If several columns are pooled because no axis is given.

    Examples
    --------
    >>> import numpy as np, nigstats
    >>> x = nigstats.norminvgauss_fast.ppf(np.arange(0.5, 5000) / 5000, 1.25, 0.5)
    >>> result = nigstats.estimate(x, floc=0)
    >>> print(f"a = {result.parameters[0]:.2f} +- {result.standard_errors[0]:.2f}")
    a = 1.25 +- 0.09
    >>> nigstats.estimate(np.random.default_rng(0).permutation(x), window=1000, step=500).shape
    (9,)
    """
    check_policy(nan_policy)
    held = pop_fixed(fixed)
    if isinstance(data, CensoredData):
        if axis is not None or window is not None:
            raise TypeError("A CensoredData is one sample, and takes neither axis nor window.")
        checked_step(step, None)
        return _fit_one(_censored(data, weights), held)

    values, mask = as_reals(data, "data")
    if axis is None and window is None:
        checked_step(step, None)
        if sum(length > 1 for length in values.shape) > 1:
            message = (
                f"The data have shape {values.shape}, and all their values are pooled into one sample. "
                "Pass axis=0 to fit each column, or flatten the data if pooling is meant."
            )
            warnings.warn(message, UserWarning, stacklevel=2)
    else:
        axis, window, step = checked_layout(values.shape, axis, window, step)
    if weights is not None:
        weights = _checked_weights(weights, values, axis, window, nan_policy)

    if axis is None or (window is None and values.ndim == 1):
        is_nan = propagates_nan(values, mask, nan_policy) or (weights is not None and np.isnan(weights).any())
        flat_weights = None if weights is None else np.broadcast_to(weights, values.shape).ravel()
        return _fit_one(sorted_sample(values.ravel(), flat_weights), held, bool(is_nan))

    nans = [] if nan_policy == "omit" else [unmasked_nans(values, mask)]
    if nan_policy == "raise":
        refuse_non_finite(values, nans.pop())
    elif nan_policy == "propagate" and weights is not None:
        nans.append(np.isnan(weights))
    samples = Samples(values.copy("K"), weights, axis, window, step)
    labels = labels_of(data, values.shape)
    labels[axis : axis + 1] = [] if window is None else [labels[axis][window - 1 :: step]]
    rows = _fit_many(samples, held, nans, progress)
    places = np.arange(rows.size).reshape(rows.shape)
    return Estimates(
        fixed=tuple(held.by_name()), _rows=rows, _labels=tuple(labels), _samples=samples, _places=places
    )


@quietly
def _checked_weights(
    weights: Any, values: Floats, axis: int | None, window: int | None, nan_policy: NanPolicy
) -> Floats:
    """A new array, with 0 for what is left out. It holds NaN only for "propagate"."""
    given, mask = as_reals(weights, "weights")
    omitted = np.isnan(given) if nan_policy == "omit" else False if mask is None else mask
    array = aligned(np.where(omitted, 0.0, given), values.shape, axis, window)
    if array.shape == values.shape:
        array[np.isnan(values)] = 0
    if (
        np.isinf(np.nansum(array))
        or np.isinf(array).any()
        or (nan_policy == "raise" and np.isnan(array).any())
    ):
        raise ValueError('The weights and their sum must be finite. Pass nan_policy="omit" to leave NaN out.')
    if (array < 0).any():
        raise ValueError(f"The weights must not be negative, but one is {np.nanmin(array)}.")
    if given.size and not given.any():
        raise ValueError("The weights are all zero.")
    return array


def _censored(data: CensoredData, weights: Any) -> Sample:
    lower, upper = ends_of(data)
    if weights is not None:
        if sum(len(kind) > 0 for kind in (data._uncensored, data._left, data._right, data._interval)) > 1:
            raise ValueError(
                "A CensoredData sorts its observations by kind (exact, left, right, interval), so weights "
                "can be matched to them only if all are of one kind. Repeat observations instead, or give "
                "open bins a far finite end."
            )
        weights = np.broadcast_to(_checked_weights(weights, lower, None, None, "raise"), lower.shape)
    is_exact = not data.num_censored() or (weights is not None and not weights.any())
    return sorted_sample(lower, weights) if is_exact else censored_sample(lower, upper, weights)


def _fit_one(sample: Sample, held: Given, is_nan: bool = False) -> Estimate:
    if is_nan:
        return estimate_of(without_law(Status.PROPAGATED_NAN), tuple(held.by_name()), sample)
    row = fit_sample(Task.MAXIMUM_AND_ERRORS, sample, held.as_array())
    status = float(row["status"])
    if status >= Status.EMPTY:
        raise error_of(row)
    if status >= Status.NOT_CONVERGED:
        warnings.warn(message_of(row), RuntimeWarning, stacklevel=3)
    return estimate_of(row, tuple(held.by_name()), sample)


def _fit_many(samples: Samples, held: Given, nans: list[Mask], progress: bool) -> Rows:
    """A sample that meets any of `nans` is not fitted."""
    count = math.prod(samples.shape)
    fixed = held.as_array(samples.shape).reshape(count, 4)
    rows = np.empty(count, ROW)
    size = max(min(_PIECE_FITS, _PIECE_VALUES // max(samples.length, 1), count // _LEAST_PIECES), 1)
    nan_views = [samples.view(flags) for flags in nans if flags.any()]

    def fit_piece(start: int) -> None:
        piece = slice(start, min(start + size, count))
        places = np.arange(piece.start, piece.stop)
        sample = samples.at(places)
        skipped = np.zeros(places.size, bool)
        for view in nan_views:
            skipped |= view[np.unravel_index(places, samples.shape)].any(axis=-1)
        sample.values[skipped] = np.nan
        fit_rows(sample, fixed[piece], rows[piece])
        if nan_views:
            rows[piece][skipped] = without_law(Status.PROPAGATED_NAN)
        advance(places.size)

    with _progress_bar(count, progress) as advance:
        run_pieces(fit_piece, range(0, count, size))

    statuses = rows["status"]
    if count and np.all(statuses == Status.IMPOSSIBLE):
        raise error_of(rows[0])
    failed = rows[(statuses >= Status.NOT_CONVERGED) & (statuses != Status.PROPAGATED_NAN)]
    if failed.size:
        warnings.warn(_summary_of_failures(failed, count), RuntimeWarning, stacklevel=3)
    return rows.reshape(samples.shape)


def _summary_of_failures(failed: Rows, count: int) -> str:
    counts = collections.Counter(Status(int(status)).words for status in failed["status"])
    causes = ", ".join(f"{number} {words}" for words, number in counts.items())
    return (
        f"{failed.size} of {count} samples have no fit, or one that did not converge ({causes}). "
        f"The result's `note` has each cause. The first: {message_of(failed[0])}"
    )


@contextlib.contextmanager
def _progress_bar(total: int, wanted: bool) -> Iterator[Callable[[int], None]]:
    if not wanted:
        yield lambda _: None
        return
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        raise ImportError("progress=True needs tqdm: pip install tqdm") from error
    lock = threading.Lock()
    with tqdm(total=total, unit="fit") as bar:

        def advance(fits: int) -> None:
            with lock:
                bar.update(fits)

        yield advance
