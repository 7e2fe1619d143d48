# Quantiles of the standardised distribution (mu = 0, delta = 1), as roots of the cdf of Algorithms 1-3.
#
# Newton's method solves log(F/q) = 0 in u = asinh(x). There E = zeta (cosh(u - u_mean) - 1), so
# Chernoff's bound gives a bracket in closed form, and log F is nearly linear in a tail like Cauchy's.

from libc.float cimport DBL_MAX
from libc.math cimport INFINITY, M_LN2, M_PI, NAN, asinh, cosh, exp, fabs, fmax, fmin, isnan, log, sinh, sqrt
from scipy.special.cython_special cimport k1e

from .algorithms cimport Route, by_algorithms
from .double_double cimport dd
from .estimate cimport probability
from .point cimport Point, make_point


cdef enum:
    MOST_ITERATIONS = 200  # Newton's method takes about 6; a distribution narrower than an ulp is bisected


cdef inline double lower_quantile(double q, double a, double b) noexcept nogil:
    """For DBL_MIN <= q <= 1/2. NaN if the cdf is, on the way."""
    cdef Point p = make_point(dd(0), dd(a), b, 1)
    cdef double low = chernoff_point(&p, -log(q), -1), high = chernoff_point(&p, M_LN2, 1)
    cdef double x = low, cdf, residual, proposal
    cdef Route route
    cdef int _iteration
    for _iteration in range(MOST_ITERATIONS):
        p = make_point(dd(x), dd(a), b, 1)
        cdf = probability(by_algorithms(&p, &route))
        if isnan(cdf):
            return NAN
        if cdf < q:
            low = x
        elif x == -DBL_MAX:
            return -INFINITY
        else:
            high = x
        residual = log(cdf / q)
        proposal = moved(&p, -residual * exp(log(cdf) - log_density_in_u(&p)))
        if fabs(residual) < 1e-9 or proposal == x:  # the step leaves an error of residual^2
            return proposal
        x = proposal if low < proposal < high else midpoint(low, high)
        if not low < x < high:
            return high
    return NAN


cdef inline double chernoff_point(const Point* p, double E, double side) noexcept nogil:
    """An x on that side of the mean whose tail is below exp(-E), with a margin for rounding."""
    cdef double u = asinh(p.beta / p.gamma.hi) + side * 2 * asinh(sqrt(E / 2) / sqrt(p.gamma.hi))
    return fmax(fmin(sinh(u + side * 1e-14 * fabs(u)), DBL_MAX), -DBL_MAX)


cdef inline double log_density_in_u(const Point* p) noexcept nogil:
    """log(omega pdf) = log(cosine z K(1)/pi) - E. At either end, z K(1) has reached its limiting form."""
    cdef double z = fmax(p.z, 1e-20)
    cdef double bessel = z * k1e(z) if z < 1e20 else sqrt(M_PI / 2) * p.root_z
    return log(p.cosine * bessel / M_PI) + p.minus_E.hi


cdef inline double moved(const Point* p, double step) noexcept nogil:
    """sinh(asinh(y) + step). A short step takes the addition theorem, which keeps the last digits of y."""
    if fabs(step) < 0.5:
        return p.y.hi * cosh(step) + p.omega * sinh(step)
    return sinh(asinh(p.y.hi) + step)


cdef inline double midpoint(double low, double high) noexcept nogil:
    """In u while the bracket is wide, and then in x."""
    cdef double u_low = asinh(low), u_high = asinh(high)
    return sinh((u_low + u_high) / 2) if u_high - u_low > 1 else low + (high - low) / 2
