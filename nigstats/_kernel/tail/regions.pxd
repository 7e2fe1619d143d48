"""Which method serves a point ("The regions" in docs/kernel.md). It depends on that point alone.

- SMALL_Z, z <= 1/2: the series. Its terms cancel more as z grows.
- LIGHT_SIDE, z > 1/2 with |beta| > alpha/2, beta y < 0 and |y| > 1.25 delta (1 - |beta|/alpha): the contour
  rule. Both angles exceed pi/3 here, and the two terms of a share in the erfcx form would cancel.
- The rest takes the erfcx form, and is one region for each range of z that has its own polynomial.
"""

from nigstats._kernel.math.coefficients cimport (
    REMAINDER_0_RANGE, REMAINDER_1_RANGE, REMAINDER_2_RANGE, REMAINDER_3_RANGE,
)
from nigstats._kernel.simd.vec cimport bits, fma, lanes_t, magnitude, negated_where, out_of_line, vec, where
from nigstats._kernel.tail.contour cimport contour_tail
from nigstats._kernel.tail.erfcx_form cimport erfcx_form_tail
from nigstats._kernel.tail.geometry cimport Geometry, Parameters
from nigstats._kernel.tail.result cimport Tail
from nigstats._kernel.tail.series cimport SeriesConstants, small_z_tail, update_constants

cdef enum:
    SMALL_Z
    ERFCX_0
    ERFCX_1
    ERFCX_2
    ERFCX_3
    LIGHT_SIDE
    REGIONS


cdef inline lanes_t lanes_from(const double* fitted_range, vec half_z_squared) noexcept nogil:
    return bits(half_z_squared > 0.25 * fitted_range[0] * fitted_range[0])


cdef inline void classify(lanes_t* members, const Parameters* given, vec x, lanes_t wanted) noexcept nogil:
    """Share the wanted lanes out among the regions.

    It takes no root and needs no rescaling: a z that overflows or underflows still falls in its region.
    Lengths are halved, so that x - mu is finite.
    """
    cdef vec y = fma(x, 0.5, -0.5 * given.mu), delta = 0.5 * given.delta
    cdef vec alpha_y = given.alpha * y, a = given.alpha * delta
    cdef vec square = fma(alpha_y, alpha_y, a * a), excess
    cdef lanes_t from_0 = wanted & lanes_from(REMAINDER_0_RANGE, square)
    cdef lanes_t light = bits(2.0 * magnitude(given.beta) > given.alpha)
    if light:
        excess = 1.0 - magnitude(given.beta) / given.alpha
        light &= from_0 & bits(negated_where(given.beta > 0.0, y) > 1.25 * excess * delta)
    members[SMALL_Z], members[LIGHT_SIDE] = wanted & ~from_0, light
    from_0 &= ~light
    cdef lanes_t from_1 = from_0 & lanes_from(REMAINDER_1_RANGE, square)
    cdef lanes_t from_2 = from_0 & lanes_from(REMAINDER_2_RANGE, square)
    cdef lanes_t from_3 = from_0 & lanes_from(REMAINDER_3_RANGE, square)
    members[ERFCX_0], members[ERFCX_1] = from_0 & ~from_1, from_1 & ~from_2
    members[ERFCX_2], members[ERFCX_3] = from_2 & ~from_3, from_3


cdef inline void set_tail(
    Tail* tail, const Geometry* g, SeriesConstants* constants, int region, bint with_density
) noexcept nogil:
    """For mirrored points that all lie in this region."""
    if region == SMALL_Z:
        update_constants(constants, g)
        out_of_line(small_z_tail, tail, g, constants, with_density)
    elif region == LIGHT_SIDE:
        out_of_line(contour_tail, tail, g, with_density)
    else:
        out_of_line(erfcx_form_tail, tail, g, region - ERFCX_0, with_density)
    if g.dist.any_symmetric:  # then the median is exact
        tail.probability.value = where((g.y == 0.0) & (g.b == 0.0), 0.5, tail.probability.value)
