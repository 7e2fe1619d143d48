"""Which method serves a point ("The regions" in docs/kernel.md). It depends on that point alone.

- LIGHT_SIDE takes the contour rule: z > 0.3, |beta| > 0.45 alpha, beta y < 0 and
  |y| > 0.8 delta (1 - |beta|/alpha). Both angles exceed 50 degrees here, and the terms of the other methods
  would cancel. The constants, found with tools/hunt_errors.py, keep their errors below 2e-15.
- SMALL_Z takes the series: the other points with z <= 1/2.
- The rest takes the erfcx form, and is one region for each range of z that has its own polynomial.
"""

from nigstats._kernel.math.coefficients cimport REMAINDER_LEAST_Z
from nigstats._kernel.simd.vec cimport (
    bits, fma, lanes_t, magnitude, mask, negated_where, out_of_line, vec, where,
)
from nigstats._kernel.tail.contour cimport CONTOUR_LEAST_Z, contour_tail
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
    ERFCX_4
    LIGHT_SIDE
    REGIONS


cdef inline lanes_t lanes_from(int region, vec half_z_squared) noexcept nogil:
    """Those whose z is large enough for this region of the erfcx form."""
    cdef double half_z = 0.5 * REMAINDER_LEAST_Z[region - ERFCX_0]
    return bits(half_z_squared > half_z * half_z)


cdef inline lanes_t light_side(const Parameters* given, vec y, vec delta, vec half_z_squared) noexcept nogil:
    cdef lanes_t skewed = bits(magnitude(given.beta) > 0.45 * given.alpha)
    if not skewed:
        return 0
    cdef vec gap = 1.0 - magnitude(given.beta) / given.alpha
    cdef mask outside = negated_where(given.beta > 0.0, y) > 0.8 * gap * delta
    return skewed & bits(outside & (half_z_squared > 0.25 * CONTOUR_LEAST_Z * CONTOUR_LEAST_Z))


cdef inline void classify(lanes_t* members, const Parameters* given, vec x, lanes_t wanted) noexcept nogil:
    """Share the wanted lanes out among the regions.

    It takes no root and needs no rescaling: a z that overflows or underflows still falls in its region.
    Lengths are halved, so that x - mu is finite.
    """
    cdef vec y = fma(x, 0.5, -0.5 * given.mu), delta = 0.5 * given.delta
    cdef vec alpha_y = given.alpha * y, a = given.alpha * delta
    cdef vec square = fma(alpha_y, alpha_y, a * a)
    cdef lanes_t from_2 = wanted & lanes_from(ERFCX_2, square)
    cdef lanes_t from_0 = wanted, from_1 = wanted, from_3 = 0, from_4 = 0
    if from_2 != wanted:  # many blocks lie on one side of z = 2, and skip two comparisons
        from_0, from_1 = wanted & lanes_from(ERFCX_0, square), wanted & lanes_from(ERFCX_1, square)
    if from_2:
        from_3, from_4 = wanted & lanes_from(ERFCX_3, square), wanted & lanes_from(ERFCX_4, square)
    cdef lanes_t light = wanted & light_side(given, y, delta, square)
    members[SMALL_Z], members[LIGHT_SIDE] = wanted & ~from_0 & ~light, light
    members[ERFCX_0], members[ERFCX_1] = from_0 & ~from_1 & ~light, from_1 & ~from_2 & ~light
    members[ERFCX_2], members[ERFCX_3] = from_2 & ~from_3 & ~light, from_3 & ~from_4 & ~light
    members[ERFCX_4] = from_4 & ~light


cdef inline bint needs_exact_geometry(int region) noexcept nogil:
    """Up to z = 4.5, an error of b/1e16 in P moves v1 by less than an ulp of 1."""
    return region > ERFCX_2


cdef inline void set_tail(
    Tail* tail, Geometry* g, SeriesConstants* constants, int region, bint with_density
) noexcept nogil:
    """By one region's method, for mirrored points. The lanes of other regions get meaningless values."""
    if region == SMALL_Z:
        update_constants(constants, g)
        out_of_line(small_z_tail, tail, g, constants, with_density)
    elif region == LIGHT_SIDE:
        out_of_line(contour_tail, tail, g, with_density)
    else:
        erfcx_form_tail(tail, g, region - ERFCX_0, with_density)
    if g.dist.any_symmetric:  # then the median is exact
        tail.probability.value = where((g.y == 0.0) & (g.b == 0.0), 0.5, tail.probability.value)
