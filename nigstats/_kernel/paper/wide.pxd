# Scalar double-double numbers, for exponents in the hundreds that must be right to 1e-16.
# Deliberately not the vector kernel's: the two cdfs check each other, so they share no arithmetic.

from libc.math cimport fma, ldexp, sqrt


cdef struct Wide:
    double hi
    double lo


cdef inline Wide wide(double value) noexcept nogil:
    return Wide(value, 0)


cdef inline Wide exact_sum(double p, double q) noexcept nogil:
    cdef double total = p + q
    cdef double from_q = total - p
    return Wide(total, (p - (total - from_q)) + (q - from_q))


cdef inline Wide negative(Wide p) noexcept nogil:
    return Wide(-p.hi, -p.lo)


cdef inline Wide shifted(Wide p, int bits) noexcept nogil:
    return Wide(ldexp(p.hi, bits), ldexp(p.lo, bits))


cdef inline Wide plus(Wide p, Wide q) noexcept nogil:
    cdef Wide total = exact_sum(p.hi, q.hi)
    return exact_sum(total.hi, total.lo + (p.lo + q.lo))


cdef inline Wide minus(Wide p, Wide q) noexcept nogil:
    return plus(p, negative(q))


cdef inline Wide times(Wide p, Wide q) noexcept nogil:
    cdef double product = p.hi * q.hi
    return exact_sum(product, fma(p.hi, q.hi, -product) + (p.hi * q.lo + p.lo * q.hi))


cdef inline Wide over(Wide p, Wide q) noexcept nogil:
    cdef double quotient = p.hi / q.hi
    return exact_sum(quotient, (fma(-quotient, q.hi, p.hi) + (p.lo - quotient * q.lo)) / q.hi)


cdef inline Wide root(Wide p) noexcept nogil:
    cdef double guess = sqrt(p.hi)
    return exact_sum(guess, (fma(-guess, guess, p.hi) + p.lo) / (2 * guess))


cdef inline Wide sum_of_squares(Wide p, Wide q) noexcept nogil:
    return plus(times(p, p), times(q, q))
