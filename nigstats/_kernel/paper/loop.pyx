"""The paper's methods as ufuncs: special inputs are settled here, and doubtful results become NaN."""

cimport cython
from libc.float cimport DBL_MIN
from libc.math cimport INFINITY, NAN, exp, fabs, isfinite, isinf, isnan

from nigstats._kernel.simd.environment cimport (
    restore_environment, saved_environment, use_default_environment,
)

from . cimport algorithms
from .algorithms cimport NO_METHOD, Method, Route, applies, by_algorithms, by_method
from .estimate cimport Estimate, probability, relative_error
from .point cimport Point, make_point
from .quantile cimport lower_quantile
from .series cimport MOST_TERMS
from .symmetric cimport accelerated_series_count, log_remainder_bound, positive_series_count
from .double_double cimport dd, two_sum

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
    "sine_transform": algorithms.SINE_TRANSFORM,
}


cdef Point point_from(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    if isinf(x - mu):  # the same point in units twice as long
        x, alpha, beta, mu, delta = x / 2, alpha * 2, beta * 2, mu / 2, delta / 2
    return make_point(two_sum(x, -mu), dd(alpha), beta, delta)


cdef struct Result:
    double value
    double error
    int terms
    Method method
    Method first_term


cdef Result cdf_of(
    double x, double alpha, double beta, double mu, double delta, Method method
) noexcept nogil:
    cdef Route route = Route(method, NO_METHOD)
    if not (fabs(beta) < alpha < INFINITY and 0 < delta < INFINITY) or isnan(x - mu):
        return Result(NAN, NAN, 0, NO_METHOD, NO_METHOD)
    if not applies(method, x - mu, beta):
        return Result(NAN, INFINITY, 0, method, NO_METHOD)
    if not (isfinite(x) and isfinite(mu)):
        return Result(x > mu, 0, 0, NO_METHOD, NO_METHOD)
    cdef Point p = point_from(x, alpha, beta, mu, delta)
    cdef Estimate result
    if method == NO_METHOD:
        result = by_algorithms(&p, &route)
    else:
        result = by_method(&p, &route, MOST_TERMS, True)
    cdef double value = probability(result)
    cdef double error = INFINITY if isnan(value) else relative_error(result)
    return Result(value, error, result.terms, route.method, route.first_term)


cdef double quantile_of(double q, double a, double b) noexcept nogil:
    if not (fabs(b) < a < INFINITY and DBL_MIN <= q < 1):
        return NAN
    if q == 0.5 and b == 0:
        return 0
    return lower_quantile(q, a, b) if q <= 0.5 else -lower_quantile(1 - q, a, -b)


# The ufuncs call those two through volatile pointers, so that no arithmetic can be moved out of the guard.
ctypedef Result (*Cdf)(double, double, double, double, double, Method) noexcept nogil
ctypedef double (*Quantile)(double, double, double) noexcept nogil
cdef volatile Cdf guarded_cdf = cdf_of
cdef volatile Quantile guarded_quantile = quantile_of


@cython.ufunc
cdef (double, int, int, double, int) evaluate(
    double x, double alpha, double beta, double mu, double delta, int code, int is_upper
) noexcept nogil:
    """(value, code of its method, terms, relative error, code of the first term's method).

    Code 0 asks for Algorithms 1-3.
    """
    cdef saved_environment saved
    if is_upper:
        x, beta, mu = -x, -beta, -mu
    use_default_environment(&saved)
    cdef Result result = guarded_cdf(x, alpha, beta, mu, delta, <Method>code)
    restore_environment(&saved)
    return result.value, result.method, result.terms, result.error, result.first_term


@cython.ufunc
cdef double quantile(double q, double a, double b) noexcept nogil:
    """The root of cdf(x, a, b, 0, 1) = q. NaN unless DBL_MIN <= q < 1 and the shape is valid."""
    cdef saved_environment saved
    use_default_environment(&saved)
    cdef double x = guarded_quantile(q, a, b)
    restore_environment(&saved)
    return x


# The paper's tables are about series cut at a given length; these two let the tests redo them.

def truncated(str method, int terms, double x, double alpha, double beta, double mu, double delta):
    """The cdf from at most `terms` terms of a series, however wrong."""
    cdef Point p = point_from(x, alpha, beta, mu, delta)
    cdef Route route = Route(CODES[method], NO_METHOD)
    return by_method(&p, &route, terms, True).value


def symmetric_bounds(double x, double alpha, double mu, double delta, double tolerance, int terms):
    """Terms that the positive and the accelerated series need, and the former's bound after `terms`."""
    cdef Point p = point_from(x, alpha, 0, mu, delta)
    return (
        positive_series_count(&p, tolerance),
        accelerated_series_count(&p, tolerance),
        exp(log_remainder_bound(&p, terms)),
    )
