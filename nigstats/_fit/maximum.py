"""Calls of the compiled search, and its outcomes in words."""

from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from scipy.stats import FitError

from .._parameters import Floats
from .data import Sample
from .search import enums, fits
from .search.enums import Status, Task
from .search.fits import ROW

__all__ = ["ROW", "Status", "Task"]

Limit = Literal["normal", "inverse Gaussian", "Cauchy", "infinite-mean"]
Rows = NDArray[np.void]  # of ROW, in which `value` and `share` are for the message of the status

_LIMIT_NAMES: dict[enums.Limit, Limit | None] = {
    enums.Limit.NONE: None,
    enums.Limit.NORMAL: "normal",
    enums.Limit.INVERSE_GAUSSIAN: "inverse Gaussian",
    enums.Limit.CAUCHY: "Cauchy",
    enums.Limit.INFINITE_MEAN: "infinite-mean",
}
LIMITS = tuple(_LIMIT_NAMES[limit] for limit in enums.Limit)  # by the field `limit` of a ROW

_TIES = "Too many ties: the value {value} holds {share:.1%} of the data, and the likelihood {lack} if "
_MESSAGES = {
    Status.FOUND: "",
    Status.FLAT: "The likelihood is flat in some direction, so there are no standard errors.",
    Status.NOT_CONVERGED: "The search for the parameters did not converge; this is the best point found.",
    Status.INEXPRESSIBLE: "The fit did not converge to the maximum, which doubles cannot express as "
    "(a, b, loc, scale): its log-likelihood is {value:.3g} lower.",
    Status.EMPTY: "The data are empty, or every value is missing or has no weight.",
    Status.NOT_FINITE: "The data contain an infinity.",
    Status.IMPOSSIBLE: "The fixed parameters are outside the range allowed by the distribution: all must be "
    "finite, with |b| < a and scale > 0.",
    Status.OVERFLOW: "The fit leaves the range of doubles: the data or a fixed parameter are too extreme.",
    Status.CONSTANT: "The data are constant: every value is {value}.",
    Status.TOO_FEW: "Too few distinct values: {value:.0f} cannot determine the free parameters.",
    Status.TOO_WIDE: "The data span too wide a range: some lie over 1e+40 times as far out as the middle "
    "half. Is one a code for a missing value?",
    Status.TIES: _TIES + "any one value holds {extent} half.",
    Status.TIES_AT_LEAST: _TIES + "the least value holds {extent} a third.",
    Status.TIES_AT_GREATEST: _TIES + "the greatest value holds {extent} a third.",
    Status.OVERLAP: "The censored data may be constant: every observation allows the value {value}.",
    Status.PROPAGATED_NAN: 'The data or their weights contain NaN, and nan_policy is "propagate".',
    Status.UNDER_MIN_PERIODS: "The sample has {value:.0f} values, fewer than min_periods.",
}
TIED = (Status.TIES, Status.TIES_AT_LEAST, Status.TIES_AT_GREATEST)


def fit_rows(samples: Sample, fixed: Floats, rows: Rows) -> None:
    """Fill each of `rows` from a row of the values, the weights and `fixed`."""
    values, weights, _ = samples
    fits.fit_rows(Task.MAXIMUM_AND_ERRORS, values, weights, values.shape[1], fixed, None, None, rows)


def fit_sample(task: Task, sample: Sample, fixed: Floats, guesses: Floats | None = None) -> Any:
    """One ROW. `guesses` include the fixed parameters."""
    values, weights, intervals = sample
    if intervals is not None:
        # A point mass would fit best; with only one parameter free, one at infinity.
        lower, upper = float(intervals[0].max()), float(intervals[1].min())
        if lower <= upper and (np.isnan(fixed).sum() > 1 or upper - lower == np.inf):
            return without_distribution(Status.OVERLAP, lower if lower > -np.inf else upper)
    rows = np.empty(1, ROW)
    fits.fit_rows(task, values, weights, values.size, fixed, guesses, intervals, rows)
    return rows[0]


def without_distribution(status: Status, value: float = 0) -> Any:
    row = np.zeros(1, ROW)[0]
    given = {"status": status, "value": value, "share": 0, "limit": enums.Limit.NONE}
    for name in ROW.names or ():
        row[name] = given.get(name, np.nan)
    return row


def words_of(code: int) -> str:
    """A status, for a table."""
    name = Status(int(code)).name.partition("_AT_")[0]
    longer = {
        "TIES": "too many ties",
        "TOO_FEW": "too few values",
        "IMPOSSIBLE": "impossible parameters",
        "UNDER_MIN_PERIODS": "under min_periods",
    }
    return longer.get(name, name.lower().replace("_", " "))


def message_of(row: Any) -> str:
    status, share = Status(int(row["status"])), float(row["share"])
    critical = abs(share - (1 / 2 if status == Status.TIES else 1 / 3)) < 2e-12  # see checks.pxd
    lack, extent = ("can lack a maximum, as here,", "just") if critical else ("is unbounded", "over")
    return _MESSAGES[status].format(value=float(row["value"]), share=share, lack=lack, extent=extent)


def error_of(row: Any) -> Exception:
    """The exception for a row that has no distribution."""
    if row["status"] in (Status.IMPOSSIBLE, Status.OVERFLOW):
        error: Exception = FitError(message_of(row))
        return error
    advice = " Fix the scale, or give rounded values as intervals in a CensoredData."
    return ValueError(message_of(row) + (advice if row["status"] in TIED else ""))


def condensed(sample: Sample, points: int) -> Floats:
    """Two rows: the distinct values and their weights; if there are over `points`, a summary of them."""
    return fits.condense(sample.values, sample.weights, points)
