"""The hooks of ``with_method("paper")``, in SciPy's parameters."""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import paper, special
from ..._kernel.paper import compiled
from ..._parameters import Floats, as_floats


def completed(values: Any, default: Callable[..., Any], *arguments: Floats) -> Any:
    """The values, with the default kernel's in place of NaN: the paper's methods have no answer there."""
    missing = np.isnan(values)
    if not missing.any():
        return values
    values = np.array(values)
    values[missing] = default(*(part[missing] for part in np.broadcast_arrays(*arguments)), 0, 1)
    return values[()]


def log_cdf(x: Floats, a: Floats, b: Floats) -> Any:
    """From the smaller tail, so that it keeps its digits near 0 too."""
    x, a, b = np.broadcast_arrays(x, a, b)
    tail = np.array(paper.cdf(x, a, b, 0, 1))
    upper = tail > 0.5
    tail[upper] = paper.sf(x[upper], a[upper], b[upper], 0, 1)
    tail[tail < sys.float_info.min] = np.nan  # underflow has taken digits, or all of them
    with np.errstate(all="ignore"):
        return completed(np.where(upper, np.log1p(-tail), np.log(tail))[()], special.nig_logcdf, x, a, b)


def ppf(q: Floats, a: Floats, b: Floats) -> Any:
    return completed(compiled().quantile(q, a, b), special.nig_ppf, q, a, b)


class PaperMethod:
    """Mixed in before the NIG class. The upper tail is the lower one of the mirrored distribution."""

    def _cdf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return paper.cdf(x, a, b, 0, 1)

    def _sf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return paper.sf(x, a, b, 0, 1)

    def _logcdf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return log_cdf(*as_floats(x, a, b))

    def _logsf(self, x: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        x, a, b = as_floats(x, a, b)
        return log_cdf(-x, a, -b)

    def _ppf(self, q: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        return ppf(*as_floats(q, a, b))

    def _isf(self, q: ArrayLike, a: ArrayLike, b: ArrayLike) -> Any:
        q, a, b = as_floats(q, a, b)
        return 0.0 - ppf(q, a, -b)
