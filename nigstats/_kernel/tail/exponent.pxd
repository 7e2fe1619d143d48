"""E and exp(-E). E runs up to 745 before the tail underflows, and needs an absolute error of 1e-16."""

from nigstats._kernel.math.double_double cimport (
    DoubleDouble, fast_two_sum, pair, product_minus, small_difference, times, times_double, two_product,
    two_sum,
)
from nigstats._kernel.math.elementary cimport Scaled, exp_of_minus, ldexp
from nigstats._kernel.simd.vec cimport anywhere, fma, magnitude, mask, out_of_line, reciprocal, vec, where
from nigstats._kernel.tail.geometry cimport Angle, Geometry, Distribution, exact_angle, make_exact


# E, and a quantity that shares its division.
cdef struct Exponent:
    DoubleDouble E
    vec inverse_z


cdef inline DoubleDouble refined_exponent(const Geometry* g, vec rough, vec inverse_2z) noexcept nogil:
    """One Newton step on E (E + 2z cos(theta1)) = P^2, whose slope is 2z."""
    cdef Angle angle
    if g.rescaled:
        angle = g.angle
    else:
        angle = exact_angle(&g.dist, g.exact_y)
    cdef DoubleDouble other = two_sum(rough, angle.cosine.high + angle.cosine.high)
    other.low = fma(angle.cosine.low, 2.0, other.low)
    cdef vec residual = small_difference(times(angle.sine, angle.sine), times_double(other, rough))
    return fast_two_sum(rough, residual * inverse_2z)


cdef inline Exponent exponent(const Geometry* g, vec z) noexcept nogil:
    """`z` is g.z in the lanes that count. E is P tan(theta1/2), or z + |z cos(theta1)| past a right angle."""
    cdef vec total = g.z + magnitude(g.z_cos1)
    cdef vec inverse = reciprocal(z * total)
    cdef Exponent result
    result.inverse_z = total * inverse
    cdef vec rough = where(g.z_cos1 > 0.0, g.P * (g.P * (z * inverse)), total)
    result.E = refined_exponent(g, rough, 0.5 * result.inverse_z)
    return result


cdef inline DoubleDouble exponent_by_difference(Geometry* g) noexcept nogil:
    """z - beta y - zeta with every rounding put back, in fewer operations than `exponent`.

    Its error is absolute, z/1e32, and its low part is as large as z/1e16: so it is for z < 1e12 only.
    """
    cdef Distribution* dist = &g.rescaled_dist if g.rescaled else &g.dist
    cdef vec root_slope = (0.5 * dist.given.alpha) / g.omega  # dz/d(omega^2)
    make_exact(dist)
    cdef vec y = g.exact_y.high, alpha = dist.given.alpha
    # delta^2 + y^2 - omega^2 is what the root left out.
    cdef DoubleDouble omega2 = two_product(g.omega, g.omega), delta2 = dist.delta_squared
    cdef DoubleDouble y2 = fast_two_sum(omega2.high, -delta2.high)
    cdef vec rest = fma(y + y, g.exact_y.low, (delta2.low - omega2.low) - y2.low)
    rest = product_minus(y, y, y2.high) + rest
    cdef vec z_low = fma(rest, root_slope, product_minus(alpha, g.omega, g.z))
    cdef DoubleDouble beta_y = times_double(g.exact_y, dist.given.beta)
    cdef DoubleDouble difference = fast_two_sum(g.z, -beta_y.high)
    cdef DoubleDouble E = fast_two_sum(difference.high, -dist.zeta.high)
    return pair(E.high, (E.low + difference.low) + (z_low - (beta_y.low + dist.zeta.low)))


cdef inline void set_exponent(DoubleDouble* E, const Geometry* g) noexcept nogil:
    E[0] = exponent(g, g.z).E


cdef inline DoubleDouble exponent_in_absolute_terms(Geometry* g) noexcept nogil:
    """For any z, by the cheaper way where that holds."""
    cdef DoubleDouble E = exponent_by_difference(g), general
    cdef mask huge = g.z > 1e12
    if anywhere(huge):
        out_of_line(set_exponent, &general, g)
        E = pair(where(huge, general.high, E.high), where(huge, general.low, E.low))
    return E


cdef inline Scaled exponential_factor(const Geometry* g, DoubleDouble E) noexcept nogil:
    """exp(-E), with the rescaling that tail and density share undone."""
    cdef Scaled result = exp_of_minus(E)
    if g.rescaled:
        result.power = ldexp(result.power, g.rescaling.E_shift) - 0.5 * g.rescaling.delta_shift
    return result
