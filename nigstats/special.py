"""The NIG distribution as NumPy ufuncs, in the textbook's parameters ``(alpha, beta, mu, delta)``.

SciPy's parameters are ``a = alpha*delta``, ``b = beta*delta``, ``loc = mu`` and ``scale = delta``.

The same names work inside ``@numba.njit``, and in Cython after ``from nigstats.special cimport nig_cdf``.
"""

import contextlib as _contextlib

import numpy as _np

from ._kernel import build as _build
from ._kernel.exports import __pyx_capi__  # noqa: F401  Cython finds the functions of special.pxd here

__all__ = [
    "nig_cdf",
    "nig_from_normal",
    "nig_ilogcdf",
    "nig_ilogsf",
    "nig_isf",
    "nig_logcdf",
    "nig_logpdf",
    "nig_logsf",
    "nig_pdf",
    "nig_ppf",
    "nig_sf",
    "nig_to_normal",
]

_DOCSTRING = """\
{summary}, in the textbook's parameters.

Called as ``nig_{function}({argument}, alpha, beta, mu, delta)``. The doubles passed in count as
exact: neither ``x - mu`` nor ``alpha*delta`` is rounded before use.

Parameters
----------
{argument} : array_like
    {meaning}.
alpha, beta : array_like
    Tail heaviness and asymmetry, ``abs(beta) < alpha``. They are SciPy's ``a/scale`` and ``b/scale``.
mu, delta : array_like
    Location and scale, ``delta > 0``.
**kwargs
    Those of any ufunc, such as `out` and `where`.

Returns
-------
float64 or ndarray
    NaN where a parameter or the argument is invalid.

Examples
--------
>>> from nigstats.special import nig_{function}
>>> print(f"{{nig_{function}({example}, 2.0, 0.5, 0.25, 1.5):.12g}}")
{result}
"""
_ARGUMENTS = {
    "ppf": ("q", "Probability"),
    "isf": ("q", "Probability"),
    "ilogcdf": ("log_q", "Logarithm of a probability"),
    "ilogsf": ("log_q", "Logarithm of a probability"),
    "from_normal": ("z", "Standard normal score"),
}


def _ufunc(function: str, summary: str, example: float, result: str) -> _np.ufunc:
    argument, meaning = _ARGUMENTS.get(function, ("x", "Position"))
    doc = _DOCSTRING.format(
        function=function, summary=summary, argument=argument, meaning=meaning, example=example, result=result
    )
    ufunc = _build.make_ufunc(function, standardised=False, name=f"nig_{function}", doc=doc)
    with _contextlib.suppress(AttributeError):  # before NumPy 2.2, pickle searches for the module
        ufunc.__module__ = __name__
    return ufunc


nig_cdf = _ufunc("cdf", "Cumulative distribution function", 1.0, "0.689415786872")
nig_sf = _ufunc("sf", "Survival function, ``1 - cdf``", 1.0, "0.310584213128")
nig_logcdf = _ufunc("logcdf", "Logarithm of the cumulative distribution function", -500.0, "-1258.13143931")
nig_logsf = _ufunc("logsf", "Logarithm of the survival function", 500.0, "-756.619914244")
nig_pdf = _ufunc("pdf", "Probability density", 1.0, "0.399132218659")
nig_logpdf = _ufunc("logpdf", "Logarithm of the probability density", 500.0, "-756.212458285")
nig_ppf = _ufunc("ppf", "Quantile function, the inverse of the cdf", 0.01, "-1.39244749897")
nig_isf = _ufunc("isf", "Inverse of the survival function", 0.01, "3.15443759344")
nig_ilogcdf = _ufunc("ilogcdf", "Inverse of the logarithm of the cdf", -1000.0, "-396.885369513")
nig_ilogsf = _ufunc("ilogsf", "Inverse of the logarithm of the survival function", -1000.0, "661.973649537")
nig_from_normal = _ufunc("from_normal", "Quantile of a normal score, ``ppf(ndtr(z))``", 40.0, "531.930661873")
nig_to_normal = _ufunc("to_normal", "Normal score of a position, ``ndtri(cdf(x))``", 500.0, "38.7825306563")
