"""Which method serves a mirrored point. It depends on that point alone, and so do its bits.

1. ERFCX_FORM: 1 < z < 1e12, zeta > 0.75 and E (1 + max(b, 0)/a) < 1.7 zeta. These bounds keep the second
   pole's share, which cancels, below about half of the first's. Past z = 1e12, `classify` does not know E
   well enough.
2. SMALL_Z: z <= 1 and E + zeta <= min(1, max(1.55, a + 1.05) - z), which holds for all z <= 1/2. The contour
   rule would take log(1/z) nodes. The series' terms cancel more as z, E + zeta and |x| grow: this bound,
   found with tools/hunt_errors.py, keeps its error below 2e-15.
3. NEAR_POLES: z > 1, M > 0 and E + 2 zeta < 1/4. With both poles so near 0, the contour rule's pole terms
   would be many times the tail.
4. CONTOUR: the rest.
"""

from nigstats._kernel.simd.vec cimport (
    anywhere, bits, fma, lanes_t, mask, maximum, minimum, out_of_line, vec, where,
)
from nigstats._kernel.tail.contour cimport contour_tail
from nigstats._kernel.tail.erfcx_form cimport erfcx_form_tail
from nigstats._kernel.tail.geometry cimport Geometry, M_of, z_cos2_of
from nigstats._kernel.tail.result cimport Tail
from nigstats._kernel.tail.series cimport SeriesConstants, near_poles_tail, small_z_tail, update_constants

cdef enum:
    ERFCX_FORM
    SMALL_Z
    NEAR_POLES
    CONTOUR
    REGIONS


cdef inline void classify(lanes_t* members, const Geometry* g, lanes_t wanted) noexcept nogil:
    """Share the wanted lanes out among the regions."""
    cdef vec E = g.z - g.z_cos1  # to an absolute error of z/1e16
    cdef vec cancellation, limit, M, z_cos2
    cdef mask near
    cdef lanes_t small = bits(g.z <= 1.0)
    members[ERFCX_FORM] = members[SMALL_Z] = members[NEAR_POLES] = 0
    if wanted & small:
        limit = minimum(maximum(g.a + 1.05, 1.55) - g.z, 1.0)
        members[SMALL_Z] = wanted & small & bits(E + g.zeta <= limit)
    if wanted & ~small:
        cancellation = fma(maximum(g.b, 0.0), E, g.a * fma(g.zeta, -1.7, E))
        members[ERFCX_FORM] = wanted & ~small & bits((g.zeta > 0.75) & (cancellation < 0.0) & (g.z < 1e12))
    wanted &= ~(members[SMALL_Z] | members[ERFCX_FORM])
    if wanted & ~small and anywhere(g.zeta < 0.13):
        # E + 2 zeta = M^2/(z + z cos(theta2)); the difference z - z cos(theta2) would cancel.
        M, z_cos2 = M_of(g), z_cos2_of(g)
        near = (M > 0.0) & (z_cos2 > 0.0) & (4.0 * M * M < g.z + z_cos2)
        members[NEAR_POLES] = wanted & ~small & bits(near)
    members[CONTOUR] = wanted & ~members[NEAR_POLES]


cdef inline void set_tail(
    Tail* tail, const Geometry* g, SeriesConstants* constants, int region, lanes_t members, bint with_density
) noexcept nogil:
    """By one region's method. The lanes that are not its members get something harmless."""
    if region == ERFCX_FORM:
        out_of_line(erfcx_form_tail, tail, g, members, with_density)
    elif region == CONTOUR:
        out_of_line(contour_tail, tail, g, members, with_density)
    else:
        update_constants(constants, g)
        if region == SMALL_Z:
            out_of_line(small_z_tail, tail, g, constants, with_density)
        else:
            out_of_line(near_poles_tail, tail, g, constants, with_density)
    if g.law.any_symmetric:  # then the median is exact
        tail.probability.value = where((g.y == 0.0) & (g.b == 0.0), 0.5, tail.probability.value)
