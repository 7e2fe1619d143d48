"""The contour integral with its poles taken out in closed form, for z >= 1 and poles well apart.

In the variable w = z (cosh(t) - 1), a pole at w = -v^2, v = sqrt(2z) sin(theta/2), contributes

    exp(-E) (erfcx(v)/2 - v t F(t, c)/(1 + c)),    t = 1/(2z + 1),    c = sqrt(t (2z - v^2))
    F = (1 + c)/(2 pi) * integral over w > 0 of exp(-w)/(sqrt(w) s (s + c)),    s = sqrt(1 + (w - 1) t)

and the tail is the first pole's share minus sign(M) times the second's. F is nearly constant, and a
polynomial in t and 1/(1 + c) replaces the nodes of the contour rule at half their cost.
"""

from nigstats._kernel.bessel cimport large_scaled_bessel
from nigstats._kernel.double_double cimport DoubleDouble
from nigstats._kernel.elementary cimport Scaled
from nigstats._kernel.geometry cimport Geometry, decay, exponent
from nigstats._kernel.simd cimport (
    anywhere, fma, inverse_sqrt, magnitude, mask, maximum, negated_where, polynomial, polynomial_pair,
    reciprocal, vec, where,
)
from nigstats._kernel.tables cimport (
    HALF_ERFCX_DENOMINATOR, HALF_ERFCX_NUMERATOR, REMAINDER_0, REMAINDER_0_RANGE, REMAINDER_1,
    REMAINDER_1_RANGE, REMAINDER_2, REMAINDER_2_RANGE,
)
from nigstats._kernel.tail cimport Tail, make_median_exact, set_bessel


cdef inline vec position_in(const double* table_range, vec t) noexcept nogil:
    return fma(t, table_range[1], table_range[2])


cdef inline void remainders(vec* F1, vec* F2, vec z, vec t, vec rho1, vec rho2) noexcept nogil:
    """F at both poles, given rho = 1/(1 + c), from the table for each lane's z."""
    cdef vec y1 = fma(rho1, 4.0, -3.0), y2 = fma(rho2, 4.0, -3.0), at1, at2
    cdef mask low = z < REMAINDER_1_RANGE[0], high = z >= REMAINDER_2_RANGE[0]
    cdef mask middle = ~(low | high)
    F1[0] = F2[0] = vec(0.0)
    if anywhere(middle):
        polynomial_pair(F1, F2, position_in(REMAINDER_1_RANGE, t), y1, y2, REMAINDER_1)
    if anywhere(low):
        polynomial_pair(&at1, &at2, position_in(REMAINDER_0_RANGE, t), y1, y2, REMAINDER_0)
        F1[0], F2[0] = where(low, at1, F1[0]), where(low, at2, F2[0])
    if anywhere(high):
        polynomial_pair(&at1, &at2, position_in(REMAINDER_2_RANGE, t), y1, y2, REMAINDER_2)
        F1[0], F2[0] = where(high, at1, F1[0]), where(high, at2, F2[0])


cdef inline void erfc_form_tail(Tail* tail, const Geometry* g, bint in_full) noexcept nogil:
    cdef vec root_t = inverse_sqrt(fma(g.z, 2.0, 1.0))
    cdef vec t = root_t * root_t
    # v^2 (2z - v^2) is P^2 at the first pole and M^2 at the second.
    cdef vec base = g.z + g.z_cos1
    cdef vec inverse_root1 = inverse_sqrt(base)
    cdef vec v1 = g.P * inverse_root1
    cdef vec E2 = fma(v1, v1, g.gamma + g.gamma)
    cdef vec inverse_root2 = inverse_sqrt(E2)
    cdef vec v2 = E2 * inverse_root2
    cdef vec sum1 = fma(base * inverse_root1, root_t, 1.0)  # 1 + c
    cdef vec sum2 = fma(magnitude(g.M) * inverse_root2, root_t, 1.0)

    cdef vec denominator2 = polynomial(v2, HALF_ERFCX_DENOMINATOR), sums = sum1 * sum2
    cdef vec inverse = reciprocal(sums * denominator2)
    cdef vec first = polynomial(v1, HALF_ERFCX_NUMERATOR) / polynomial(v1, HALF_ERFCX_DENOMINATOR)
    cdef vec second = polynomial(v2, HALF_ERFCX_NUMERATOR) * (sums * inverse)
    inverse = inverse * denominator2
    cdef vec rho1 = sum2 * inverse, rho2 = sum1 * inverse, F1, F2
    cdef DoubleDouble E = exponent(g, v1 * v1, fma(t, t, t))
    cdef Scaled size = decay(g, E)
    remainders(&F1, &F2, g.z, t, rho1, rho2)
    first = fma(-(v1 * t * rho1), F1, first)
    second = negated_where(g.M < 0.0, fma(-(v2 * t * rho2), F2, second))
    tail.probability.value = (first - second) * size.value
    tail.probability.power = size.power
    make_median_exact(tail, g)
    if in_full:
        tail.E = E.high
        set_bessel(tail, large_scaled_bessel(maximum(g.z, 1.0)), size.value)
        tail.drift = (first + second) * size.value * g.b * reciprocal(g.gamma)
