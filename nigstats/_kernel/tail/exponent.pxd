"""E and exp(-E). E runs up to 745 before the tail underflows, and needs an absolute error of 1e-16."""

from nigstats._kernel.math.double_double cimport (
    DoubleDouble, fast_two_sum, small_difference, times, times_double, two_sum,
)
from nigstats._kernel.math.elementary cimport Scaled, exp_of_minus, ldexp
from nigstats._kernel.simd.vec cimport fma, magnitude, reciprocal, vec, where
from nigstats._kernel.tail.geometry cimport Angle, Geometry, exact_angle


# E, with two quantities that share its division.
cdef struct Exponent:
    DoubleDouble E
    vec half_tangent  # tan(theta1/2), where cos(theta1) > 0
    vec inverse_z


cdef inline DoubleDouble refined_exponent(const Geometry* g, vec rough, vec inverse_2z) noexcept nogil:
    """One Newton step on E (E + 2z cos(theta1)) = P^2, whose slope is 2z."""
    cdef Angle angle
    if g.rescaled:
        angle = g.angle
    else:
        angle = exact_angle(g.law, g.exact_y)
    cdef DoubleDouble other = two_sum(rough, angle.cosine.high + angle.cosine.high)
    other.low = fma(angle.cosine.low, 2.0, other.low)
    cdef vec residual = small_difference(times(angle.sine, angle.sine), times_double(other, rough))
    return fast_two_sum(rough, residual * inverse_2z)


cdef inline Exponent exponent(const Geometry* g, vec z) noexcept nogil:
    """`z` is g.z in the lanes that count. E is P tan(theta1/2), or z + |z cos(theta1)| past a right angle."""
    cdef vec total = g.z + magnitude(g.z_cos1)
    cdef vec inverse = reciprocal(z * total)
    cdef Exponent result
    result.half_tangent = g.P * (z * inverse)
    result.inverse_z = total * inverse
    cdef vec rough = where(g.z_cos1 > 0.0, g.P * result.half_tangent, total)
    result.E = refined_exponent(g, rough, 0.5 * result.inverse_z)
    return result


cdef inline Scaled exponential_factor(const Geometry* g, DoubleDouble E) noexcept nogil:
    """exp(-E), with the rescaling that tail and density share undone."""
    cdef Scaled result = exp_of_minus(E)
    if g.rescaled:
        result.power = ldexp(result.power, g.rescaling.E_shift) - 0.5 * g.rescaling.delta_shift
    return result
