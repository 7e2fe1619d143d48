# The methods by number, and the paper's Algorithms 1-3, which choose among them.

from libc.math cimport fabs

from .central cimport central_alternating_series, central_half_order_series, central_positive_series
from .elementary cimport elementary_quadrature
from .estimate cimport Estimate, added, exactly, failure, relative_error
from .general cimport (
    bessel_expansion,
    hermite_from_centre,
    hermite_from_symmetric,
    large_delta_expansion,
    large_x_expansion,
    uniform_expansion,
)
from .mixture cimport mixture_quadrature
from .point cimport Point, at_centre, is_moderate, without_skew
from .series cimport MOST_TERMS
from .symmetric cimport accelerated_series, alternating_series, positive_series


cdef enum Method:
    NO_METHOD  # asked for: let the algorithms choose; reported: the answer needed none
    SYMMETRIC_ALTERNATING
    SYMMETRIC_POSITIVE
    SYMMETRIC_ACCELERATED
    SYMMETRIC_LARGE_X
    SYMMETRIC_UNIFORM
    CENTRAL_HALF_ORDER
    CENTRAL_ALTERNATING
    CENTRAL_POSITIVE
    CENTRAL_LARGE_DELTA
    BESSEL
    HERMITE_SMALL_X
    HERMITE_SMALL_BETA
    LARGE_DELTA
    LARGE_X
    UNIFORM
    MIXTURE_QUADRATURE
    ELEMENTARY_QUADRATURE


cdef inline Method algorithm_1(const Point* p) noexcept nogil:
    """beta = 0"""
    cdef double y = fabs(p.y.hi), alpha = p.alpha.hi, delta = p.delta, steepness = alpha / p.omega
    cdef bint broad = y <= 5 and steepness <= 0.25 and delta / 2 >= y
    cdef bint near = y * y <= 1.25 and steepness <= 1
    if (broad or near) and delta >= 1:
        return SYMMETRIC_POSITIVE
    if y * y <= 2.5 and alpha >= 5 and delta >= 10 and delta * alpha >= 200:
        return SYMMETRIC_UNIFORM
    if y * y >= 70 and steepness >= 1:
        return SYMMETRIC_LARGE_X
    return MIXTURE_QUADRATURE


cdef inline Method algorithm_2(const Point* p) noexcept nogil:
    """x = mu"""
    cdef double alpha = p.alpha.hi, beta = fabs(p.beta), delta = p.delta
    if alpha <= 10 and delta <= 10 and beta <= 1.5 and beta / alpha <= 0.9:
        return CENTRAL_POSITIVE
    if beta / alpha >= 0.75 and delta * alpha >= 300 and delta >= 15:
        return CENTRAL_LARGE_DELTA
    return MIXTURE_QUADRATURE


cdef inline Method algorithm_3(const Point* p) noexcept nogil:
    """The general case."""
    cdef double y2 = p.y.hi * p.y.hi, alpha = p.alpha.hi, beta = fabs(p.beta)
    cdef double gamma = p.gamma.hi, delta = p.delta
    if (beta <= 1 and gamma >= 1.5) or (beta <= 0.5 and gamma >= 0.75):
        return HERMITE_SMALL_BETA
    if y2 <= 2.25 and delta >= 2.5:
        return HERMITE_SMALL_X
    if y2 <= 3 and delta >= 1 and beta <= 1.5 and gamma >= 0.75:
        return BESSEL
    if y2 <= 20 and alpha >= 5 and beta / alpha >= 0.5 and delta >= 15:
        return LARGE_DELTA
    if y2 >= 100 and alpha / p.omega >= 0.25 and gamma >= 10 and delta <= 10 and alpha / beta >= 5:
        return LARGE_X
    return MIXTURE_QUADRATURE


cdef inline Estimate by_algorithms(const Point* p, Method* used) noexcept nogil:
    """The published choice, and quadrature if that cannot vouch for the paper's 5e-13."""
    if p.beta == 0 and p.y.hi == 0:
        used[0] = NO_METHOD
        return exactly(0.5)
    used[0] = algorithm_1(p) if p.beta == 0 else algorithm_2(p) if p.y.hi == 0 else algorithm_3(p)
    cdef Estimate chosen = by_method(p, used[0], MOST_TERMS)
    if used[0] == MIXTURE_QUADRATURE or relative_error(chosen) <= 5e-13:
        return chosen
    used[0] = MIXTURE_QUADRATURE
    cdef Estimate fallback = mixture_quadrature(p)
    fallback.terms += chosen.terms
    return fallback


cdef inline bint applies(Method method, double y, double beta) noexcept nogil:
    if SYMMETRIC_ALTERNATING <= method <= SYMMETRIC_UNIFORM:
        return beta == 0
    return y == 0 or not CENTRAL_HALF_ORDER <= method <= CENTRAL_LARGE_DELTA


cdef inline Estimate by_method(const Point* p, Method method, int most_terms) noexcept nogil:
    """The cdf by a method that `applies`. The Hermite series get their first term from the algorithms."""
    cdef Point special
    cdef Method nested = NO_METHOD
    if method == MIXTURE_QUADRATURE:
        return mixture_quadrature(p)
    if not is_moderate(p):
        return failure()
    if method == SYMMETRIC_ALTERNATING:
        return alternating_series(p, most_terms)
    if method == SYMMETRIC_POSITIVE:
        return positive_series(p, most_terms)
    if method == SYMMETRIC_ACCELERATED:
        return accelerated_series(p, most_terms)
    if method == CENTRAL_HALF_ORDER:
        return central_half_order_series(p, most_terms)
    if method == CENTRAL_ALTERNATING:
        return central_alternating_series(p, most_terms)
    if method == CENTRAL_POSITIVE:
        return central_positive_series(p, most_terms)
    if method == BESSEL:
        return bessel_expansion(p, most_terms)
    if method == HERMITE_SMALL_X:
        special = at_centre(p)
        return added(by_algorithms(&special, &nested), hermite_from_centre(p, &special, most_terms))
    if method == HERMITE_SMALL_BETA:
        special = without_skew(p)
        return added(by_algorithms(&special, &nested), hermite_from_symmetric(p, &special, most_terms))
    if method == LARGE_DELTA or method == CENTRAL_LARGE_DELTA:
        return large_delta_expansion(p, most_terms)
    if method == LARGE_X or method == SYMMETRIC_LARGE_X:
        return large_x_expansion(p, most_terms)
    if method == UNIFORM or method == SYMMETRIC_UNIFORM:
        return uniform_expansion(p, most_terms)
    return elementary_quadrature(p)
