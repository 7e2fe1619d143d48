# The methods by number, and the paper's Algorithms 1-3, which choose among them.

from libc.math cimport fabs, isfinite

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
from .sine_transform cimport sine_transform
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
    SINE_TRANSFORM


cdef struct Route:
    Method method  # gave the answer
    Method first_term  # gave the first term of a Hermite series


cdef enum:
    MOST_FIRST_TERMS = 1000  # of a series for a first term: more would cost as much as the quadrature


cdef extern from *:
    const double TOLERANCE "5e-13"  # the paper's, on the relative error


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


cdef inline Method published_choice(const Point* p) noexcept nogil:
    return algorithm_1(p) if p.beta == 0 else algorithm_2(p) if p.y.hi == 0 else algorithm_3(p)


cdef inline Estimate by_algorithms(const Point* p, Route* route) noexcept nogil:
    """The published series if it meets the tolerance without quadrature, and else quadrature alone."""
    route[0] = Route(NO_METHOD, NO_METHOD)
    if p.beta == 0 and p.y.hi == 0:
        return exactly(0.5)
    route.method = published_choice(p)
    cdef Estimate chosen = by_method(p, route, MOST_TERMS, False)
    if route.method == MIXTURE_QUADRATURE or relative_error(chosen) <= TOLERANCE:
        return chosen
    route[0] = Route(MIXTURE_QUADRATURE, NO_METHOD)
    cdef Estimate fallback = mixture_quadrature(p)
    fallback.terms += chosen.terms
    return fallback


cdef inline bint applies(Method method, double y, double beta) noexcept nogil:
    if SYMMETRIC_ALTERNATING <= method <= SYMMETRIC_UNIFORM:
        return beta == 0
    if CENTRAL_HALF_ORDER <= method <= CENTRAL_LARGE_DELTA:
        return y == 0
    return method != SINE_TRANSFORM or y != 0


cdef inline Estimate by_method(
    const Point* p, Route* route, int most_terms, bint may_integrate
) noexcept nogil:
    """The cdf by route.method, which `applies`. `may_integrate` is for a Hermite series' first term."""
    cdef Point special
    cdef Estimate series
    if not (is_moderate(p) and (route.method == HERMITE_SMALL_X or route.method == HERMITE_SMALL_BETA)):
        return by_single_method(p, route.method, most_terms)
    if route.method == HERMITE_SMALL_X:
        special = at_centre(p)
        series = hermite_from_centre(p, &special, most_terms)
    else:
        special = without_skew(p)
        series = hermite_from_symmetric(p, &special, most_terms)
    return with_first_term(series, &special, &route.first_term, may_integrate)


cdef inline Estimate with_first_term(
    Estimate series, const Point* special, Method* used, bint may_integrate
) noexcept nogil:
    """A Hermite series plus the cdf at its special point, by the first of these methods that is good enough.

    The paper calls Algorithm 1 or 2 here, which mostly integrate. Then the series would save nothing.
    """
    if not isfinite(series.error):
        return series
    if special.beta == 0 and special.y.hi == 0:
        return added(exactly(0.5), series)
    cdef Method candidates[5]  # the asymptotic series first: it is the cheapest, and the quickest to fail
    if special.beta == 0:
        candidates[:] = [
            SYMMETRIC_LARGE_X, SYMMETRIC_POSITIVE, SYMMETRIC_UNIFORM, SYMMETRIC_ACCELERATED,
            MIXTURE_QUADRATURE,
        ]
    else:
        candidates[:] = [
            CENTRAL_LARGE_DELTA, CENTRAL_POSITIVE, CENTRAL_HALF_ORDER, UNIFORM, MIXTURE_QUADRATURE
        ]
    cdef Estimate best = failure(), first
    cdef bint cut_short
    cdef int i
    for i in range(5 if may_integrate else 4):
        first = by_single_method(special, candidates[i], MOST_FIRST_TERMS)
        series.terms += first.terms
        # Unlike a bound on rounding, the remainder of a series cut short is sharp, and shows in the result.
        cut_short = i == 0 or (first.terms == MOST_FIRST_TERMS and candidates[i] != MIXTURE_QUADRATURE)
        if cut_short and not first.error < TOLERANCE / 8 * fabs(first.value + series.value):
            continue
        if first.error < best.error or candidates[i] == MIXTURE_QUADRATURE:
            best, used[0] = Estimate(first.value, first.error, 0), candidates[i]
        # Done if the sum is good enough, or if no first term could make it so.
        if relative_error(added(best, series)) <= TOLERANCE or best.error <= series.error / 8:
            break
    return added(best, series)


cdef inline Estimate by_single_method(const Point* p, Method method, int most_terms) noexcept nogil:
    """Any method but the Hermite series, which need a second one."""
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
    if method == LARGE_DELTA or method == CENTRAL_LARGE_DELTA:
        return large_delta_expansion(p, most_terms)
    if method == LARGE_X or method == SYMMETRIC_LARGE_X:
        return large_x_expansion(p, most_terms)
    if method == UNIFORM or method == SYMMETRIC_UNIFORM:
        return uniform_expansion(p, most_terms)
    return sine_transform(p) if method == SINE_TRANSFORM else elementary_quadrature(p)
