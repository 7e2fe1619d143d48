# What every method returns: a value, a bound on its absolute error, and the work spent.

from libc.float cimport DBL_MIN
from libc.math cimport INFINITY, NAN, exp, fabs, fmax, fmin, isfinite

from .double_double cimport DoubleDouble


cdef extern from *:
    const double ROUNDOFF "0x1p-53"


cdef struct Estimate:
    double value
    double error
    int terms


cdef inline Estimate failure() noexcept nogil:
    return Estimate(NAN, INFINITY, 0)


cdef inline Estimate exactly(double value) noexcept nogil:
    return Estimate(value, 0, 0)


cdef inline Estimate added(Estimate first, Estimate second) noexcept nogil:
    cdef double value = first.value + second.value
    return Estimate(value, first.error + second.error + ROUNDOFF * fabs(value), first.terms + second.terms)


cdef inline Estimate complement(Estimate tail) noexcept nogil:
    return added(exactly(1), Estimate(-tail.value, tail.error, tail.terms))


cdef inline Estimate scaled(
    Estimate part, double factor, DoubleDouble exponent, double exponent_error
) noexcept nogil:
    """part*factor*exp(exponent), where `exponent_error` is the absolute error of the exponent."""
    cdef double half = exp(exponent.hi / 2)  # applied twice, so that only the product can underflow
    cdef double value = part.value * factor * (1 + exponent.lo) * half * half
    cdef double error = part.error + fabs(part.value) * (exponent_error + 12 * ROUNDOFF)
    error = error * fabs(factor) * half * half
    return Estimate(value, error if exponent_error < 0.1 else INFINITY, part.terms)


cdef inline double relative_error(Estimate probability) noexcept nogil:
    """Relative to the least that the true value can be, or to DBL_MIN once that has underflowed."""
    cdef double slack = probability.error + ROUNDOFF
    if not (isfinite(slack) and -slack <= probability.value <= 1 + slack):
        return INFINITY
    return probability.error / fmax(probability.value - probability.error, DBL_MIN) + 2 * ROUNDOFF


cdef inline double probability(Estimate result) noexcept nogil:
    """The value within [0, 1], or NaN if not even its first digit is sure."""
    return fmin(fmax(result.value, 0), 1) + 0.0 if relative_error(result) < 0.05 else NAN
