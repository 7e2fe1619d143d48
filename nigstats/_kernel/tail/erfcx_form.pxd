"""Region 1: the contour integral with its poles taken out in closed form ("The erfcx form", docs/kernel.md).

In the variable w = z (cosh(t) - 1), the poles lie at w = -v^2, with v1^2 = E and v2^2 = E + 2 zeta. A pole's
share of the tail is

    exp(-E) (erfcx(v)/2 - v e F(e, c)/(1 + c)),    e = 1/(2z + 1),    c = sqrt(e (2z - v^2))
    F = (1 + c)/(2 pi) * integral over w > 0 of exp(-w)/(sqrt(w) r (r + c)),    r = sqrt(1 + (w - 1) e)

times sign(M) for the second. F is nearly constant, and a polynomial in e and e/(1 + c) replaces the nodes of
the contour rule at half their cost.

Region: 1 < z < 1e12, with the poles well apart.
Worst error found: 2.8e-15 at x = 3.7606197622621536, a = 595.1682755415989, b = 352.00953601072314.
"""

from nigstats._kernel.math.bessel cimport large_scaled_bessel
from nigstats._kernel.math.coefficients cimport (
    FAR_ERFCX_DENOMINATOR, FAR_ERFCX_NUMERATOR, REMAINDER_0, REMAINDER_0_RANGE, REMAINDER_1,
    REMAINDER_1_RANGE, REMAINDER_2, REMAINDER_2_RANGE,
)
from nigstats._kernel.math.double_double cimport DoubleDouble
from nigstats._kernel.math.elementary cimport Scaled
from nigstats._kernel.math.normal cimport half_erfcx
from nigstats._kernel.simd.vec cimport (
    bits, fma, inverse_sqrt, lanes_t, magnitude, mask, maximum, negated_where, polynomial, polynomial_pair,
    reciprocal, vec, where,
)
from nigstats._kernel.tail.exponent cimport exponent_by_difference, exponential_factor
from nigstats._kernel.tail.geometry cimport Geometry, M_of
from nigstats._kernel.tail.result cimport Tail, set_bessel


cdef inline vec position_in(const double* fitted_range, vec e) noexcept nogil:
    return fma(e, fitted_range[1], fitted_range[2])


cdef inline void remainders(vec* F1, vec* F2, vec z, vec e, vec u1, vec u2, lanes_t members) noexcept nogil:
    """F at both poles, given their u = e/(1 + c), from the polynomial for each member's z."""
    cdef vec s1 = fma(e, -0.75, u1), s2 = fma(e, -0.75, u2), at1, at2  # within e/4 of 0
    cdef mask low = z < REMAINDER_1_RANGE[0], high = z >= REMAINDER_2_RANGE[0]
    cdef lanes_t low_members = members & bits(low), high_members = members & bits(high)
    if members & ~(low_members | high_members):
        polynomial_pair(F1, F2, position_in(REMAINDER_1_RANGE, e), s1, s2, REMAINDER_1)
    else:
        F1[0] = F2[0] = vec(0.0)
    if low_members:
        polynomial_pair(&at1, &at2, position_in(REMAINDER_0_RANGE, e), s1, s2, REMAINDER_0)
        F1[0], F2[0] = where(low, at1, F1[0]), where(low, at2, F2[0])
    if high_members:
        polynomial_pair(&at1, &at2, position_in(REMAINDER_2_RANGE, e), s1, s2, REMAINDER_2)
        F1[0], F2[0] = where(high, at1, F1[0]), where(high, at2, F2[0])


cdef inline void erfcx_form_tail(
    Tail* tail, const Geometry* g, lanes_t members, bint with_density
) noexcept nogil:
    cdef vec root_e = inverse_sqrt(fma(g.z, 2.0, 1.0))
    cdef vec e = root_e * root_e
    cdef DoubleDouble E = exponent_by_difference(g, fma(e, e, e))  # e + e^2 is near enough to 1/(2z)
    cdef vec square2 = fma(g.zeta, 2.0, E.high + E.low)
    cdef Scaled factor = exponential_factor(g, E)

    # v^2 (2z - v^2) is P^2 at the first pole and M^2 at the second.
    cdef vec cofactor = g.z + g.z_cos1  # 2z - v1^2
    cdef vec inverse_root1 = inverse_sqrt(cofactor), inverse_v2 = inverse_sqrt(square2), M = M_of(g)
    cdef vec v1 = g.P * inverse_root1, v2 = square2 * inverse_v2
    cdef vec sum1 = fma(cofactor * inverse_root1, root_e, 1.0)  # 1 + c
    cdef vec sum2 = fma(magnitude(M) * inverse_v2, root_e, 1.0)
    cdef vec ratio = e * reciprocal(sum1 * sum2)
    cdef vec u1 = sum2 * ratio, u2 = sum1 * ratio, F1, F2
    cdef vec first = half_erfcx(v1)
    cdef vec second = polynomial(v2, FAR_ERFCX_NUMERATOR) / polynomial(v2, FAR_ERFCX_DENOMINATOR)
    remainders(&F1, &F2, g.z, e, u1, u2, members)
    first = fma(-(v1 * u1), F1, first)
    second = negated_where(M < 0.0, fma(-(v2 * u2), F2, second))
    tail.probability.value = (first - second) * factor.value
    tail.probability.power = factor.power
    tail.E = v1 * v1
    if with_density:
        set_bessel(tail, large_scaled_bessel(maximum(g.z, 1.0)), factor.value)
        tail.skew_term = (first + second) * factor.value * g.b * reciprocal(g.zeta)
