"""Forecasts from the fits of windows, judged by the observations that follow them."""

import operator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from .._distribution import norminvgauss_fast
from .._fit.dates import dates_of
from .._fit.labels import Positions
from .._parameters import quietly
from .labels import import_pandas, product_index
from .plots import Forecasts, draw_backtest
from .risk import Tail, checked_levels, tail_measures
from .significance import christoffersen_p, kupiec_p, shortfall_p
from .windows import Windows, time_keys

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from .batch import Estimates


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Backtest:
    """What `Estimates.backtest` returns. It prints as its summary, and can be pickled.

    Attributes
    ----------
    summary : pandas.DataFrame
        A row for each asset, and for each level if there are several. ``days`` counts the observations
        that were judged, ``breaches`` those beyond their forecast quantile, and ``expected`` is
        ``q * days``. ``at_limit`` is the share of the asset's fits that are at a limit of the family.
        A small p-value speaks against the forecasts:

        - ``kupiec_p``, that the share of breaches is ``q``;
        - ``christoffersen_p``, that a breach does not depend on whether the day before had one;
        - ``shortfall_p``, by Du and Escanciano's unconditional test, that the observations fall as deep
          into the tail as was forecast.
    days : pandas.DataFrame
        A row for each observation that was judged, under its own date, and for each level if there are
        several. It has the ``value``, the forecast ``quantile`` and ``shortfall``, the forecast ``cdf`` at
        the value, and whether the value is a ``breach``.

    Examples
    --------
    >>> import nigstats
    >>> x = nigstats.norminvgauss_fast.rvs(1.25, 0.5, size=1000, random_state=1)
    >>> days = nigstats.estimate(x, window=500, step=100).backtest(0.05).days
    >>> days.columns.tolist(), int(days.index[0])
    (['value', 'quantile', 'shortfall', 'cdf', 'breach'], 500)
    """

    summary: Any
    days: Any
    _forecasts: Forecasts
    _call: tuple["Estimates", Any, Tail]

    def plot(self) -> "Figure":
        """Draw the values with their forecast quantiles and breaches, and the cdfs against the uniform.

        Returns
        -------
        matplotlib.figure.Figure
            A new pyplot figure with a row of two axes for each asset.

        Raises
        ------
        ImportError
            Without matplotlib, which the extra ``nigstats[plot]`` installs.
        ValueError
            For more than 30 assets. Select some before the backtest.

        Examples
        --------
        >>> import matplotlib.pyplot as plt, nigstats
        >>> x = nigstats.norminvgauss_fast.rvs(1.25, 0.5, size=1000, random_state=1)
        >>> figure = nigstats.estimate(x, window=500, step=100).backtest(0.05).plot()
        >>> len(figure.axes)
        2
        >>> plt.close(figure)
        """
        return draw_backtest(self._forecasts)

    def __repr__(self) -> str:
        _, q, tail = self._call
        table = self.summary.to_string(float_format="{:.4g}".format, max_rows=20)
        return f"Backtest of the {tail} tail at q = {q}\n{table}"

    def __reduce__(self) -> tuple[Any, ...]:
        """As the call that made it, because a frame's pickle depends on the version of pandas."""
        fits, q, tail = self._call
        return operator.methodcaller("backtest", q, tail), (fits,)


Backtest.__module__ = "nigstats"


@quietly
def backtest_of(fits: "Estimates", q: Any, tail: Tail) -> Backtest:
    samples, time = fits._samples, fits._time_dimension
    if samples.windows is None or time is None or samples.windows.labels is None:
        raise ValueError(
            "A backtest needs a series of windows, from estimate(data, window=...). A result that release "
            "0.2 stored with a step, or after a selection, lacks the dates: estimate it again."
        )
    levels, level_labels = checked_levels(q, tail)
    pandas = import_pandas()
    if not fits._places.size:
        raise ValueError("The batch is empty, so there is nothing to backtest.")

    # From here on, arrays have the days or windows first, then the assets, and then the levels.
    places = np.moveaxis(fits._places, time, 0)
    asset_shape, places = places.shape[1:], places.reshape(len(places), -1)
    index: list[Any] = list(np.unravel_index(places[0], samples.shape))
    chosen = np.unravel_index(places[:, 0], samples.shape)[samples.axis]
    rows, latest = _schedule(samples.windows, chosen, samples.values.shape[samples.axis])
    index[samples.axis] = np.arange(rows.start, rows.stop)[:, np.newaxis]
    values = samples.values[tuple(index)][..., np.newaxis]

    parameters = np.moveaxis(fits.parameters, time + 1, 1).reshape(4, *places.shape, 1)
    quantiles, shortfalls = np.split(tail_measures(levels, tail, *parameters)[latest], 2, axis=-1)
    forecast = parameters[:, latest]
    cdfs = norminvgauss_fast.cdf(values, *forecast)
    judged = np.broadcast_to(~np.isnan(cdfs), quantiles.shape)
    breaches = values < quantiles if tail == "lower" else values > quantiles
    in_tail = cdfs if tail == "lower" else norminvgauss_fast.sf(values, *forecast)

    at_limit = np.moveaxis(fits._field("limit") != 0, time, 0).reshape(*places.shape, 1)
    summary = {
        "days": judged.sum(axis=0),
        "breaches": breaches.sum(axis=0),
        "expected": judged.sum(axis=0) * levels,
        "kupiec_p": kupiec_p(breaches, judged, levels),
        "christoffersen_p": christoffersen_p(breaches, judged),
        "shortfall_p": shortfall_p(in_tail, judged, levels),
        "at_limit": np.repeat(
            at_limit.sum(axis=0) / np.sum(~np.isnan(parameters[0]), axis=0), levels.size, -1
        ),
    }
    days = {"value": values, "quantile": quantiles, "shortfall": shortfalls, "cdf": cdfs, "breach": breaches}

    def in_frame_order(array: Any) -> Any:
        full = np.broadcast_to(array, judged.shape).reshape(len(rows), *asset_shape, levels.size)
        return np.moveaxis(full, 0, time).ravel()

    unlabelled = samples.values.shape[samples.axis] - len(samples.windows.labels)
    dates = samples.windows.labels[rows.start - unlabelled : rows.stop - unlabelled]
    before, after = fits._labels[:time], fits._labels[time + 1 :]
    assets = [*before, *after] or [[0 if fits._name is None else fits._name]]
    kept = in_frame_order(judged)
    return Backtest(
        summary=pandas.DataFrame(
            {name: x.ravel() for name, x in summary.items()}, product_index([*assets, *level_labels])
        ),
        days=pandas.DataFrame(
            {name: in_frame_order(x)[kept] for name, x in days.items()},
            product_index([*before, dates, *after, *level_labels])[kept],
        ),
        _forecasts=Forecasts(dates, assets, levels, values[..., 0], cdfs[..., 0], quantiles, breaches),
        _call=(fits, levels.tolist() if level_labels else levels.item(), tail),
    )


def _schedule(windows: Windows, chosen: Positions, length: int) -> tuple[range, Positions]:
    """The rows to judge, and for each the place in `chosen` of the latest window that ended before it."""
    times, dates = np.arange(length), dates_of(windows.labels)
    if dates is not None:  # so that rows with the same date cannot forecast each other
        keys = time_keys(dates)
        if np.any(keys[:-1] > keys[1:]):
            raise ValueError(
                "The windows do not run in time order, so a backtest would look ahead. Estimate again, from "
                "data with one row for each date."
            )
        times = np.concatenate([np.full(length - keys.size, keys[0]), keys])
        length -= int(dates.isna().sum())
    order = np.argsort(chosen)
    ends = windows.ends[chosen[order]]
    # In a selection, the last fit serves until the next window of the whole batch, or for one more step.
    last = windows.ends[chosen.max() + 1] if chosen.max() + 1 < windows.ends.size else length
    last = max(last, ends[-1] + np.diff(ends).min(initial=length) * (ends.size > 1))
    rows = range(times.searchsorted(times[ends[0]], "right"), min(last + 1, length))
    return rows, order[times[ends].searchsorted(times[rows.start : rows.stop], "left") - 1]
