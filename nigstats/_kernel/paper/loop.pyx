"""The paper's methods as one ufunc: special inputs are settled here, and doubtful results become NaN."""

cimport cython
from libc.math cimport INFINITY, NAN, exp, fabs, fmax, fmin, isfinite, isinf, isnan

from . cimport algorithms
from .algorithms cimport NO_METHOD, Method, applies, by_algorithms, by_method
from .estimate cimport Estimate, relative_error
from .point cimport Point, make_point
from .series cimport MOST_TERMS
from .symmetric cimport accelerated_series_count, log_remainder_bound, positive_series_count
from .wide cimport exact_sum, wide

CODES = {
    "symmetric_alternating": algorithms.SYMMETRIC_ALTERNATING,
    "symmetric_positive": algorithms.SYMMETRIC_POSITIVE,
    "symmetric_accelerated": algorithms.SYMMETRIC_ACCELERATED,
    "symmetric_large_x": algorithms.SYMMETRIC_LARGE_X,
    "symmetric_uniform": algorithms.SYMMETRIC_UNIFORM,
    "central_half_order": algorithms.CENTRAL_HALF_ORDER,
    "central_alternating": algorithms.CENTRAL_ALTERNATING,
    "central_positive": algorithms.CENTRAL_POSITIVE,
    "central_large_delta": algorithms.CENTRAL_LARGE_DELTA,
    "bessel": algorithms.BESSEL,
    "hermite_small_x": algorithms.HERMITE_SMALL_X,
    "hermite_small_beta": algorithms.HERMITE_SMALL_BETA,
    "large_delta": algorithms.LARGE_DELTA,
    "large_x": algorithms.LARGE_X,
    "uniform": algorithms.UNIFORM,
    "mixture_quadrature": algorithms.MIXTURE_QUADRATURE,
    "elementary_quadrature": algorithms.ELEMENTARY_QUADRATURE,
}


cdef Point point_from(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    if isinf(x - mu):  # the same point in units twice as long
        x, alpha, beta, mu, delta = x / 2, alpha * 2, beta * 2, mu / 2, delta / 2
    return make_point(exact_sum(x, -mu), wide(alpha), beta, delta)


@cython.ufunc
cdef (double, int, int, double) evaluate(
    double x, double alpha, double beta, double mu, double delta, int code, int is_upper
) noexcept nogil:
    """(value, code of the method used, terms, relative error); code 0 asks for Algorithms 1-3."""
    cdef Method method = <Method>code
    if is_upper:
        x, beta, mu = -x, -beta, -mu
    if not (fabs(beta) < alpha < INFINITY and 0 < delta < INFINITY) or isnan(x - mu):
        return NAN, NO_METHOD, 0, NAN
    if not applies(method, x - mu, beta):
        return NAN, method, 0, INFINITY
    if not (isfinite(x) and isfinite(mu)):
        return <double>(x > mu), NO_METHOD, 0, 0
    cdef Point p = point_from(x, alpha, beta, mu, delta)
    cdef Estimate result
    if method == NO_METHOD:
        result = by_algorithms(&p, &method)
    else:
        result = by_method(&p, method, MOST_TERMS)
    cdef double error = relative_error(result)
    if not error < 0.05:  # not even the first digit is sure
        return NAN, method, result.terms, INFINITY
    return fmin(fmax(result.value, 0), 1) + 0.0, method, result.terms, error


# The paper's tables are about series cut at a given length; these two let the tests redo them.

def truncated(str method, int terms, double x, double alpha, double beta, double mu, double delta):
    """The cdf from at most `terms` terms of a series, however wrong."""
    cdef Point p = point_from(x, alpha, beta, mu, delta)
    return by_method(&p, CODES[method], terms).value


def symmetric_bounds(double x, double alpha, double mu, double delta, double tolerance, int terms):
    """Terms that the positive and the accelerated series need, and the former's bound after `terms`."""
    cdef Point p = point_from(x, alpha, 0, mu, delta)
    return (
        positive_series_count(&p, tolerance),
        accelerated_series_count(&p, tolerance),
        exp(log_remainder_bound(&p, terms)),
    )
