"""Calls of the compiled search, and its outcomes in words."""

import enum
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from scipy.stats import FitError

from .._parameters import Floats
from .data import Sample
from .search import fits

Limit = Literal["normal", "inverse Gaussian", "Cauchy", "infinite-mean"]
Rows = NDArray[np.void]

# As in limits.pxd.
LIMITS: tuple[Limit | None, ...] = (None, "infinite-mean", "inverse Gaussian", "normal", "Cauchy")

# The result of one fit, as in fits.pyx. `value` and `share` are for the message of its status.
ROW = np.dtype(
    [
        *((name, float) for name in ("status", "value", "share", "limit", "observations", "log_likelihood")),
        ("parameters", float, 4),
        ("standard_errors", float, 4),
        ("covariance", float, (4, 4)),
        ("textbook_standard_errors", float, 4),
        ("textbook_covariance", float, (4, 4)),
    ]
)


class Task(enum.IntEnum):  # as in fits.pyx
    START_FOR_MOMENTS = 0
    START = 1
    MAXIMUM = 2
    MAXIMUM_AND_ERRORS = 3


class Status(enum.IntEnum):  # as in checks.pxd, up to TIES_AT_GREATEST
    FOUND = 0
    FLAT = 1
    NOT_CONVERGED = 2
    INEXPRESSIBLE = 3
    EMPTY = 4  # from here on there is no law
    NOT_FINITE = 5
    IMPOSSIBLE = 6
    OVERFLOW = 7
    CONSTANT = 8
    TOO_FEW = 9
    TOO_WIDE = 10
    TIES = 11
    TIES_AT_LEAST = 12
    TIES_AT_GREATEST = 13
    OVERLAP = 14
    PROPAGATED_NAN = 15

    @property
    def words(self) -> str:
        """For a table."""
        longer = {"TIES": "too many ties", "TOO_FEW": "too few values", "IMPOSSIBLE": "impossible parameters"}
        return longer.get(self.name.partition("_AT_")[0], self.name.lower().replace("_", " "))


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
            return without_law(Status.OVERLAP, lower if lower > -np.inf else upper)
    rows = np.empty(1, ROW)
    fits.fit_rows(task, values, weights, values.size, fixed, guesses, intervals, rows)
    return rows[0]


def without_law(status: Status, value: float = 0) -> Any:
    row = np.full(ROW.itemsize // 8, np.nan).view(ROW)[0]
    row["status"], row["value"], row["share"], row["limit"] = status, value, 0, 0
    return row


def message_of(row: Any) -> str:
    status, share = Status(int(row["status"])), float(row["share"])
    critical = abs(share - (1 / 2 if status == Status.TIES else 1 / 3)) < 2e-12  # see checks.pxd
    lack, extent = ("can lack a maximum, as here,", "just") if critical else ("is unbounded", "over")
    return _MESSAGES[status].format(value=float(row["value"]), share=share, lack=lack, extent=extent)


def error_of(row: Any) -> Exception:
    """For a row without a law."""
    if row["status"] in (Status.IMPOSSIBLE, Status.OVERFLOW):
        error: Exception = FitError(message_of(row))
        return error
    advice = " Fix the scale, or give rounded values as intervals in a CensoredData."
    return ValueError(message_of(row) + (advice if row["status"] in TIED else ""))


def condensed(sample: Sample, points: int) -> Floats:
    """Two rows: the distinct values and their weights; if there are over `points`, a summary of them."""
    both = np.empty((2, min(sample.values.size, 2 * points)))
    return both[:, : fits.condense(sample.values, sample.weights, points, both)].copy()
