"""Unevaluated sums of two doubles, good to about 1e-32, for the few quantities that cancel.

T. J. Dekker, "A floating-point technique for extending the available precision", 1971.
"""

from nigstats._kernel.simd.vec cimport HAS_FMA, fma, positive_sqrt, reciprocal, vec


cdef struct DoubleDouble:
    vec high
    vec low


cdef inline DoubleDouble pair(vec high, vec low) noexcept nogil:
    cdef DoubleDouble result
    result.high = high
    result.low = low
    return result


cdef inline DoubleDouble fast_two_sum(vec larger, vec smaller) noexcept nogil:
    """Dekker's exact sum, if |larger| >= |smaller|."""
    cdef vec high = larger + smaller
    return pair(high, smaller - (high - larger))


cdef inline DoubleDouble two_sum(vec a, vec b) noexcept nogil:
    """Knuth's exact sum."""
    cdef vec high = a + b
    cdef vec b_part = high - a
    return pair(high, (a - (high - b_part)) + (b - b_part))


cdef inline DoubleDouble veltkamp_split(vec a) noexcept nogil:
    """Two parts of 26 bits, by way of the factor 2^27 + 1."""
    cdef vec spread = a * 134217729.0
    cdef vec high = spread - (spread - a)
    return pair(high, a - high)


cdef inline DoubleDouble two_product(vec a, vec b) noexcept nogil:
    """The exact product."""
    cdef vec high = a * b
    if HAS_FMA:
        return pair(high, fma(a, b, -high))
    cdef DoubleDouble u = veltkamp_split(a), v = veltkamp_split(b)
    return pair(high, (((u.high * v.high - high) + u.high * v.low) + u.low * v.high) + u.low * v.low)


cdef inline vec product_minus(vec a, vec b, vec c) noexcept nogil:
    """a b - c, to an ulp or so even where it cancels."""
    if HAS_FMA:
        return fma(a, b, -c)
    cdef DoubleDouble product = two_product(a, b)
    return (product.high - c) + product.low


cdef inline DoubleDouble plus(DoubleDouble a, DoubleDouble b) noexcept nogil:
    """Not normalised: where the terms cancel, `low` may exceed an ulp of `high`."""
    cdef DoubleDouble total = two_sum(a.high, b.high)
    return pair(total.high, total.low + (a.low + b.low))


cdef inline DoubleDouble times_double(DoubleDouble a, vec b) noexcept nogil:
    cdef DoubleDouble product = two_product(a.high, b)
    return pair(product.high, fma(a.low, b, product.low))


cdef inline DoubleDouble times(DoubleDouble a, DoubleDouble b) noexcept nogil:
    cdef DoubleDouble product = times_double(a, b.high)
    return pair(product.high, fma(a.high, b.low, product.low))


cdef inline vec small_difference(DoubleDouble a, DoubleDouble b) noexcept nogil:
    """a - b, for numbers that agree in their leading bits."""
    return (a.high - b.high) + (a.low - b.low)


cdef inline DoubleDouble refined_root(DoubleDouble a, vec root) noexcept nogil:
    """One Newton step from the rounded root."""
    return pair(root, small_difference(a, two_product(root, root)) * reciprocal(root + root))


cdef inline DoubleDouble square_root(DoubleDouble a) noexcept nogil:
    return refined_root(a, positive_sqrt(a.high))
