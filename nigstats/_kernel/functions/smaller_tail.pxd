"""The probability of either side, from the smaller tail. `smaller` marks the lanes that want that tail."""

from nigstats._kernel.math.elementary cimport Scaled, log_scaled, unscaled
from nigstats._kernel.simd.vec cimport mask, vec, where


cdef inline vec probability_of(Scaled tail, mask smaller) noexcept nogil:
    cdef vec value = unscaled(tail)
    return where(smaller, value, 1.0 - value)


cdef inline vec log_probability_of(Scaled tail, mask smaller) noexcept nogil:
    cdef vec value = unscaled(tail)
    cdef vec rest = 1.0 - value
    cdef vec logarithm = log_scaled(where(smaller, tail.value, rest), where(smaller, tail.power, 0.0))
    # What rounding took from `rest`, times about 1/rest.
    return logarithm + where(smaller, 0.0, ((1.0 - rest) - value) * (2.0 - rest))
