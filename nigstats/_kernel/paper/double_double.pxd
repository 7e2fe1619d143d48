# Scalar double-double numbers, for exponents in the hundreds that must be right to 1e-16.
# Deliberately not the vector kernel's: the two cdfs check each other, so they share no arithmetic.

from libc.math cimport fma, ldexp, sqrt


cdef struct DoubleDouble:
    double hi
    double lo


cdef inline DoubleDouble dd(double value) noexcept nogil:
    return DoubleDouble(value, 0)


cdef inline DoubleDouble two_sum(double p, double q) noexcept nogil:
    cdef double total = p + q
    cdef double from_q = total - p
    return DoubleDouble(total, (p - (total - from_q)) + (q - from_q))


cdef inline DoubleDouble dd_neg(DoubleDouble p) noexcept nogil:
    return DoubleDouble(-p.hi, -p.lo)


cdef inline DoubleDouble dd_ldexp(DoubleDouble p, int bits) noexcept nogil:
    return DoubleDouble(ldexp(p.hi, bits), ldexp(p.lo, bits))


cdef inline DoubleDouble dd_add(DoubleDouble p, DoubleDouble q) noexcept nogil:
    cdef DoubleDouble total = two_sum(p.hi, q.hi)
    return two_sum(total.hi, total.lo + (p.lo + q.lo))


cdef inline DoubleDouble dd_sub(DoubleDouble p, DoubleDouble q) noexcept nogil:
    return dd_add(p, dd_neg(q))


cdef inline DoubleDouble dd_mul(DoubleDouble p, DoubleDouble q) noexcept nogil:
    cdef double product = p.hi * q.hi
    return two_sum(product, fma(p.hi, q.hi, -product) + (p.hi * q.lo + p.lo * q.hi))


cdef inline DoubleDouble dd_div(DoubleDouble p, DoubleDouble q) noexcept nogil:
    cdef double quotient = p.hi / q.hi
    return two_sum(quotient, (fma(-quotient, q.hi, p.hi) + (p.lo - quotient * q.lo)) / q.hi)


cdef inline DoubleDouble dd_sqrt(DoubleDouble p) noexcept nogil:
    cdef double guess = sqrt(p.hi)
    return two_sum(guess, (fma(-guess, guess, p.hi) + p.lo) / (2 * guess))


cdef inline DoubleDouble sum_of_squares(DoubleDouble p, DoubleDouble q) noexcept nogil:
    return dd_add(dd_mul(p, p), dd_mul(q, q))
