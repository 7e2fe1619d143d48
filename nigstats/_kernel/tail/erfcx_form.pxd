"""The contour integral with its poles taken out in closed form ("The erfcx form" in docs/kernel.md).

In the variable w = z (cosh(t) - 1), the poles lie at w = -v^2, with v1^2 = E and v2^2 = E + 2 zeta. A pole's
share of the tail is exp(-E) S(v), times sign(M) for the second, with

    S(v) = erfcx(v)/2 - v u F(e, u),    e = 1/(2z + 1),    c = sqrt(e (2z - v^2)),    u = e/(1 + c)
    F = (1 + c)/(2 pi) * integral over w > 0 of exp(-w)/(sqrt(w) r (r + c)),    r = sqrt(1 + (w - 1) e)

F is nearly constant, and a polynomial gives it. S(v1) - S(v2) is formed from divided differences, so that
nothing cancels when the poles are close.
"""

from nigstats._kernel.math.bessel cimport large_scaled_bessel
from nigstats._kernel.math.coefficients cimport (
    INVERSE_ERFCX_DENOMINATOR, INVERSE_ERFCX_NUMERATOR, REMAINDER_0, REMAINDER_0_RANGE, REMAINDER_1,
    REMAINDER_1_RANGE, REMAINDER_2, REMAINDER_2_RANGE, REMAINDER_3, REMAINDER_3_RANGE,
)
from nigstats._kernel.math.double_double cimport DoubleDouble, pair
from nigstats._kernel.math.elementary cimport Scaled
from nigstats._kernel.simd.vec cimport (
    Secant, fma, magnitude, mask, minimum, negated_where, polynomial_secant, positive_sqrt, reciprocal, vec,
    where,
)
from nigstats._kernel.tail.exponent cimport exponent_in_absolute_terms, exponential_factor
from nigstats._kernel.tail.geometry cimport Distribution, Geometry, M_of
from nigstats._kernel.tail.result cimport Tail, set_bessel

cdef extern from *:
    const double TWO_SQRT_PI "0x1.c5bf891b4ef6bp+1"


# sqrt(2z) times a sine or cosine of psi/2 and one of phi/2, for the point that is mirrored to y >= 0.
cdef struct HalfAngles:
    vec sin_cos
    vec cos_cos
    vec tangent  # of phi/2


cdef struct Poles:
    vec v1
    vec v2
    vec v_gap  # v2 - v1
    vec u1
    vec u2
    vec u_gap  # u2 - u1
    vec e


cdef inline HalfAngles half_angles(const Geometry* g) noexcept nogil:
    cdef const Distribution* dist = &g.rescaled_dist if g.rescaled else &g.dist
    cdef vec beta = negated_where(g.exact_y.high < 0.0, dist.given.beta)
    cdef vec length = g.omega + magnitude(g.y)
    cdef HalfAngles h
    h.tangent = g.delta / length
    h.sin_cos = positive_sqrt(0.5 * length * (dist.given.alpha - beta))
    h.cos_cos = positive_sqrt(0.5 * length * (dist.given.alpha + beta))
    return h


cdef inline Poles poles_of(const Geometry* g, HalfAngles h, vec root) noexcept nogil:
    """v = sqrt(2z) sin(theta/2) and C = c/sqrt(e) = sqrt(2z) |cos(theta/2)|, by the addition theorems for
    theta/2 = psi/2 -+ phi/2. They give the gaps without a subtraction. With root = 1/sqrt(e), u is
    1/(root (root + C)).
    """
    cdef vec sin_sin = h.sin_cos * h.tangent, cos_sin = h.cos_cos * h.tangent
    cdef vec C1 = h.cos_cos + sin_sin, C_gap = 2.0 * minimum(h.cos_cos, sin_sin)
    cdef Poles poles
    poles.v1, poles.v2 = g.P / C1, h.sin_cos + cos_sin
    # Mirroring changes the sign of v1 alone.
    poles.v_gap = 2.0 * where(g.mirrored ^ (g.exact_y.high < 0.0), h.sin_cos, cos_sin)
    cdef vec sum1 = root + C1, sum2 = sum1 - C_gap
    cdef vec inverse = reciprocal(root * sum1 * sum2)
    poles.u1, poles.u2, poles.u_gap = sum2 * inverse, sum1 * inverse, C_gap * inverse
    poles.e = (poles.u1 * sum1) * (poles.u1 * sum1)
    return poles


cdef inline Secant inverse_erfcx(vec v1, vec v2) noexcept nogil:
    """2/erfcx(v) = 2 sqrt(pi) x + N(x)/D(x), x = v + 1/2. The rational is small and nearly constant, so that
    its roundings count little. Beyond the limits, where D would overflow, it no longer counts at all.
    """
    cdef vec x1 = minimum(v1 + 0.5, 1e9), x2 = minimum(v2 + 0.5, 1e17)
    cdef Secant N = polynomial_secant(x1, x2, INVERSE_ERFCX_NUMERATOR)
    cdef Secant D = polynomial_secant(x1, x2, INVERSE_ERFCX_DENOMINATOR), result
    cdef vec second_D = fma(D.slope, x2 - x1, D.value)
    cdef vec inverse = reciprocal(D.value * second_D)
    result.value = fma(N.value * second_D, inverse, (v1 + 0.5) * TWO_SQRT_PI)
    result.slope = fma(fma(N.slope, D.value, -N.value * D.slope), inverse, TWO_SQRT_PI)
    return result


cdef inline vec position_in(const double* fitted_range, vec e) noexcept nogil:
    return fma(e, fitted_range[1], fitted_range[2])


cdef inline Secant remainder(int z_range, vec e, vec u1, vec u2) noexcept nogil:
    """F at the second pole, and its divided difference in u."""
    cdef vec s1 = fma(e, -0.75, u1), s2 = fma(e, -0.75, u2)  # within e/4 of 0
    if z_range == 0:
        return polynomial_secant(s2, s1, position_in(REMAINDER_0_RANGE, e), REMAINDER_0)
    if z_range == 1:
        return polynomial_secant(s2, s1, position_in(REMAINDER_1_RANGE, e), REMAINDER_1)
    if z_range == 2:
        return polynomial_secant(s2, s1, position_in(REMAINDER_2_RANGE, e), REMAINDER_2)
    return polynomial_secant(s2, s1, position_in(REMAINDER_3_RANGE, e), REMAINDER_3)


cdef inline void erfcx_form_tail(
    Tail* tail, const Geometry* g, int z_range, bint with_density
) noexcept nogil:
    # In this order, each root and division has other work to run beside it.
    cdef vec inverse_2z = 0.5 / g.z if z_range else g.z
    cdef HalfAngles h = half_angles(g)
    cdef vec root = positive_sqrt(fma(g.z, 2.0, 1.0))
    cdef DoubleDouble E = pair(g.z - g.z_cos1, vec(0.0))  # enough for z <= 1
    if z_range:
        E = exponent_in_absolute_terms(g, inverse_2z)
    cdef Poles poles = poles_of(g, h, root)
    cdef Scaled factor = exponential_factor(g, E)
    cdef Secant W = inverse_erfcx(poles.v1, poles.v2)
    cdef Secant F = remainder(z_range, poles.e, poles.u1, poles.u2)
    cdef vec rise = W.slope * poles.v_gap
    cdef vec inverse = reciprocal(W.value * (W.value + rise))

    cdef vec second_u_F = poles.u2 * F.value
    cdef vec difference = poles.v1 * poles.u_gap * fma(poles.u1, F.slope, F.value)
    difference = fma(rise, inverse, fma(poles.v_gap, second_u_F, difference))
    cdef vec total = fma(poles.v1 * poles.u1, fma(-poles.u_gap, F.slope, F.value), poles.v2 * second_u_F)
    total = fma(fma(W.value, 2.0, rise), inverse, -total)
    cdef mask added = M_of(g) < 0.0
    tail.probability.value = where(added, total, difference) * factor.value
    tail.probability.power = factor.power
    tail.E = E.high + E.low
    if with_density:
        set_bessel(tail, large_scaled_bessel(g.z), factor.value)
        tail.skew_term = where(added, difference, total) * factor.value * g.b * reciprocal(g.zeta)
