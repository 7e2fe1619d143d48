"""The results of many fits."""

import datetime
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._distribution import norminvgauss_fast, norminvgauss_fast_frozen
from .._fit.arguments import Given
from .._fit.maximum import LIMITS, ROW, Rows, Status
from .._parameters import Floats, Textbook, quietly, to_textbook
from .digits import scipy_texts
from .labels import Labels, from_plain, import_pandas, product_index, to_plain
from .samples import Samples
from .single import estimate_of, note_of

_SHOWN_AT_EACH_END = 5  # rows of the printed table


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Estimates:
    """What `estimate` returns for many samples: the attributes of `Estimate`, as arrays.

    It is immutable, can be pickled, and prints as a short table. A position, name or date for each
    dimension gives one `Estimate`; slices, or fewer indices, give a smaller batch. It keeps one copy of
    the data, for those results' plots.

    Attributes
    ----------
    shape : tuple of int
        That of the data, without the axis or with the windows in its place.
    distribution : frozen distribution
        One `norminvgauss_fast` with arrays of this shape as its parameters.
    parameters, standard_errors : ndarray
        SciPy's ``a, b, loc, scale`` along the first axis, so that they unpack. NaN where there is no fit.
    covariance : ndarray
        A 4 by 4 matrix for each fit, in the last two axes.
    textbook, textbook_standard_errors : Textbook
        The same as ``(alpha, beta, mu, delta)``.
    textbook_covariance : ndarray
        In the textbook's order.
    fixed : tuple of str
        SciPy's names of the parameters that were fixed.
    observations, log_likelihood, aic, bic : ndarray
        As in `Estimate`.
    limit : ndarray of object
        None, or the limit of the family at which the likelihood is highest.
    converged : ndarray of bool
        False where the fit fell short of the maximum, or there is none.
    note : ndarray of object
        Why the errors or the parameters are NaN, where they are; else empty.

    Examples
    --------
    >>> import nigstats
    >>> x = nigstats.norminvgauss_fast.rvs(1.25, 0.5, size=(1000, 3), random_state=1)
    >>> result = nigstats.estimate(x, axis=0)
    >>> result.distribution.ppf(0.01).shape
    (3,)
    >>> result[2].parameters == nigstats.estimate(x[:, 2]).parameters
    True
    """

    fixed: tuple[str, ...]
    _rows: Rows
    _labels: tuple[Labels, ...]
    _samples: Samples
    _places: NDArray[np.intp]  # of each fit among all of `_samples`

    def __post_init__(self) -> None:
        self._rows.setflags(write=False)

    @property
    def shape(self) -> tuple[int, ...]:
        return self._rows.shape

    @property
    def distribution(self) -> norminvgauss_fast_frozen[Floats]:
        return norminvgauss_fast.freeze(*np.ascontiguousarray(self.parameters))

    @property
    def parameters(self) -> Floats:
        return np.moveaxis(self._field("parameters"), -1, 0)

    @property
    def standard_errors(self) -> Floats:
        return np.moveaxis(self._field("standard_errors"), -1, 0)

    @property
    def covariance(self) -> Floats:
        return self._field("covariance")

    @property
    def textbook(self) -> Textbook:
        return to_textbook(*self.parameters)

    @property
    def textbook_standard_errors(self) -> Textbook:
        return Textbook(*np.moveaxis(self._field("textbook_standard_errors"), -1, 0))

    @property
    def textbook_covariance(self) -> Floats:
        return self._field("textbook_covariance")

    @property
    def observations(self) -> Floats:
        return self._field("observations")

    @property
    def log_likelihood(self) -> Floats:
        return self._field("log_likelihood")

    @property
    def aic(self) -> Floats:
        return 2 * (4 - len(self.fixed)) - 2 * self.log_likelihood

    @property
    @quietly
    def bic(self) -> Floats:
        penalty: Floats = np.log(self.observations) * (4 - len(self.fixed))
        return penalty - 2 * self.log_likelihood

    @property
    def limit(self) -> NDArray[np.object_]:
        return np.array(LIMITS, dtype=object)[self._field("limit").astype(np.intp)]

    @property
    def converged(self) -> NDArray[np.bool_]:
        return self._field("status") < Status.NOT_CONVERGED

    @property
    def note(self) -> NDArray[np.object_]:
        notes = np.full(self.shape, "", dtype=object)
        noted = (self._field("status") != Status.FOUND) | (self._field("limit") != 0)
        notes[noted] = [note_of(row) for row in self._rows[noted]]
        return notes

    def _field(self, name: str) -> Floats:
        field: Any = self._rows[name]
        return np.asarray(field)

    def to_frame(self) -> Any:
        """Lay the results out as a table, with a row for each fit.

        Returns
        -------
        pandas.DataFrame
            The columns are SciPy's ``a``, ``b``, ``loc`` and ``scale``, their standard errors ``a_error``
            and so on, ``log_likelihood``, ``observations``, ``limit``, ``converged`` and ``note``. The
            index has a level for each dimension of the batch, with the input's column names and dates, or
            else positions. A window has the date or position of its last value.

        Raises
        ------
        ImportError
            Without pandas.

        Examples
        --------
        >>> import nigstats
        >>> x = nigstats.norminvgauss_fast.rvs(1.25, 0.5, size=1000, random_state=1)
        >>> nigstats.estimate(x, window=500, step=250).to_frame().index.tolist()
        [499, 749, 999]
        """
        columns: dict[str, Any] = dict(zip(Given._fields, self.parameters, strict=True))
        columns |= zip((f"{name}_error" for name in Given._fields), self.standard_errors, strict=True)
        for name in ("log_likelihood", "observations", "limit", "converged", "note"):
            columns[name] = getattr(self, name)
        pandas = import_pandas()
        # With the types given, or pandas would make a column of None and names one of text, with NaN.
        series = {name: pandas.Series(x.ravel(), dtype=x.dtype, copy=True) for name, x in columns.items()}
        return pandas.DataFrame(series).set_axis(product_index(self._labels))

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(len(self)))

    def __getitem__(self, key: Any) -> Any:
        keys = list(key) if isinstance(key, tuple) else [key]
        if isinstance(key, str) and len(self.shape) == 2 and self._samples.axis == 0:  # windows of a table
            keys = [slice(None), key]
        if len(keys) > len(self.shape):
            raise IndexError(f"Too many indices: the batch has shape {self.shape}.")
        rows, places, labels = self._rows, self._places, list(self._labels)
        for dimension in reversed(range(len(keys))):
            chosen = _position(keys[dimension], labels[dimension])
            index = (slice(None),) * dimension + (chosen,)
            rows, places = rows[index], places[index]
            if isinstance(chosen, int):
                del labels[dimension]
            elif isinstance(chosen, slice) or not isinstance(labels[dimension], range | list):
                labels[dimension] = labels[dimension][chosen]
            else:
                labels[dimension] = [labels[dimension][k] for k in np.arange(len(labels[dimension]))[chosen]]
        if not labels:
            return estimate_of(rows, self.fixed, self._samples.at(places))
        return Estimates(
            fixed=self.fixed, _rows=rows, _labels=tuple(labels), _samples=self._samples, _places=places
        )

    def __repr__(self) -> str:
        count, shown = math.prod(self.shape), _SHOWN_AT_EACH_END
        places = [*range(shown), None, *range(count - shown, count)] if count > 2 * shown else range(count)
        table = [["", *Given._fields, "log-likelihood", ""]]
        table += (["...", *[""] * 6] if place is None else self._cells(place) for place in places)
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = (
            "  ".join([label.ljust(widths[0]), *map(str.rjust, numbers, widths[1:]), remark]).rstrip()
            for label, *numbers, remark in table
        )
        at_limit, failed = np.count_nonzero(self._field("limit")), np.count_nonzero(~self.converged)
        title = f"{count} normal inverse Gaussian fits, {at_limit} at a limit, {failed} failed"
        return "\n".join([title, *lines])

    def _cells(self, place: int) -> list[str]:
        index = np.unravel_index(place, self.shape)
        row = self._rows[index]
        labels = (
            str(labels[k]).removesuffix(" 00:00:00") for labels, k in zip(self._labels, index, strict=True)
        )
        status, limit = Status(int(row["status"])), LIMITS[int(row["limit"])]
        remark = status.words if status else f"{limit} limit" if limit else ""
        return [
            ", ".join(labels),
            *scipy_texts(row["parameters"].tolist()),
            f"{row['log_likelihood']:.3f}",
            remark,
        ]

    def __getstate__(self) -> dict[str, Any]:
        """Plain values, with names in place of the search's codes."""
        samples = self._samples
        state: dict[str, Any] = {name: self._field(name).ravel().tolist() for name in ROW.names or ()}
        state["status"] = [Status(int(code)).name for code in state["status"]]
        state["limit"] = self.limit.ravel().tolist()
        return state | {
            "shape": self.shape,
            "fixed": self.fixed,
            "labels": [to_plain(labels) for labels in self._labels],
            "places": self._places.ravel().tolist(),
            "data": (samples.values.shape, samples.values.ravel().tolist()),
            "weights": None
            if samples.weights is None
            else (samples.weights.shape, samples.weights.ravel().tolist()),
            "layout": (samples.axis, samples.window, samples.step),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        codes: dict[str, Any] = {
            "status": [Status[name] for name in state["status"]],
            "limit": [LIMITS.index(name) for name in state["limit"]],
        }
        rows = np.empty(state["shape"], ROW)
        for name in ROW.names or ():
            rows[name] = np.reshape(codes.get(name, state[name]), rows[name].shape)
        values, weights = (
            pair and np.reshape(pair[1], pair[0]) for pair in (state["data"], state["weights"])
        )
        vars(self).update(
            fixed=state["fixed"],
            _rows=rows,
            _labels=tuple(map(from_plain, state["labels"])),
            _samples=Samples(values, weights, *state["layout"]),
            _places=np.array(state["places"], np.intp).reshape(state["shape"]),
        )
        self.__post_init__()


Estimates.__module__ = "nigstats"  # for pickles


def _position(key: Any, labels: Labels) -> Any:
    """An integer, a slice or a vector, from one of those or from a name or a date."""
    if isinstance(key, str | datetime.date) and hasattr(labels, "get_loc"):
        key = labels.get_loc(key)
    if isinstance(key, str):
        found = [place for place, label in enumerate(labels) if label == key]
        if not found:
            raise KeyError(key)
        return found[0] if len(found) == 1 else np.array(found)
    if isinstance(key, slice):
        return key
    array = np.asarray(key)
    if array.dtype.kind in "iu" and array.ndim == 0:
        return int(array)
    if array.dtype.kind in "biu" and array.ndim == 1:
        return array
    raise IndexError(f"An index must be an integer, a slice, a vector of positions or a name, not {key!r}.")
