# Convergent series for x = mu, where z = alpha delta and E = delta (alpha - gamma).

from libc.math cimport M_PI, fabs

from .estimate cimport Estimate, added, complement, exactly, failure, scaled
from .point cimport Point
from .series cimport Bessel, bessel_from, power_series
from .double_double cimport DoubleDouble, dd


cdef inline Estimate central_half_order_series(const Point* p, int most_terms) noexcept nogil:
    """sqrt(z/(2 pi)) exp(-E) * sum of (skew^2 z/2)^(k/2) K((k - 1)/2)/Gamma(k/2 + 1).

    That sum of positive terms is F for beta < 0 and 1 - F for beta > 0. Even and odd k have a
    recurrence each.
    """
    cdef DoubleDouble exponent = p.minus_E
    cdef Bessel half_orders = Bessel(p.z, -0.5, 1, p.z)  # in units of K(-1/2) = K(1/2)
    cdef Estimate even = power_series(half_orders, p.skew * p.skew, 2, &exponent, (most_terms + 1) // 2)
    cdef Estimate total = added(
        scaled(even, 0.5, exponent, p.E_error), integer_orders(p, fabs(p.beta), most_terms // 2)
    )
    return complement(total) if p.beta > 0 else total


cdef inline Estimate central_alternating_series(const Point* p, int most_terms) noexcept nogil:
    """F = 1/2 - beta delta/pi * sum of (-beta^2 delta/gamma)^k K(k)/(2^k k! (2k + 1)), K at gamma delta.

    Converges for |beta| < gamma.
    """
    if not fabs(p.beta) < p.gamma.hi:
        return failure()
    cdef DoubleDouble exponent = dd(0)
    cdef Bessel bessel = bessel_from(0, p.gamma.hi * p.delta)
    cdef Estimate total = power_series(bessel, -(p.beta / p.gamma.hi) ** 2, 3, &exponent, most_terms)
    return added(exactly(0.5), scaled(total, -p.beta * p.delta / M_PI, exponent, 0))


cdef inline Estimate central_positive_series(const Point* p, int most_terms) noexcept nogil:
    """F = 1/2 - beta delta exp(-E)/pi * sum of (skew^2 z)^k K(k)/(2k + 1)!!; converges like skew^(2k)."""
    return added(exactly(0.5), integer_orders(p, -p.beta, most_terms))


cdef inline Estimate integer_orders(const Point* p, double signed_beta, int most_terms) noexcept nogil:
    cdef DoubleDouble exponent = p.minus_E
    cdef Estimate total = power_series(bessel_from(0, p.z), p.skew * p.skew, 3, &exponent, most_terms)
    return scaled(total, signed_beta * p.delta / M_PI, exponent, p.E_error)
