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
    INVERSE_ERFCX_DENOMINATOR, INVERSE_ERFCX_NUMERATOR, NEAR_INVERSE_ERFCX_DENOMINATOR,
    NEAR_INVERSE_ERFCX_NUMERATOR, REMAINDER_0, REMAINDER_1, REMAINDER_2, REMAINDER_3, REMAINDER_4,
    REMAINDER_OFFSET, REMAINDER_SLOPE,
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


# erfcx(v2)/2 is second * inverse, and erfcx(v1)/2 is greater by difference * inverse.
cdef struct Drop:
    vec second
    vec difference
    vec inverse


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


cdef inline Drop half_erfcx_drop(const Poles* poles, bint is_small) noexcept nogil:
    """erfcx(v)/2 is D/W, with W = 2 sqrt(pi) x D(x) + N(x) and x = v + 1/2. N/D is small and nearly constant,
    so that its roundings count little. Indices name the poles, and brackets a divided difference:

        D1/W1 - D2/W2 = (v2 - v1) (2 sqrt(pi) D1 D2 + [N] D1 - N1 [D])/(W1 W2)
    """
    cdef vec x1 = poles.v1 + 0.5, x2 = poles.v2 + 0.5, bounded1 = x1, bounded2 = x2
    cdef Secant N, D
    if is_small:
        N = polynomial_secant(x1, x2, NEAR_INVERSE_ERFCX_NUMERATOR)
        D = polynomial_secant(x1, x2, NEAR_INVERSE_ERFCX_DENOMINATOR)
    else:
        bounded1, bounded2 = minimum(x1, 1e9), minimum(x2, 1e17)  # beyond, N/D and its slope no longer change
        N = polynomial_secant(bounded1, bounded2, INVERSE_ERFCX_NUMERATOR)
        D = polynomial_secant(bounded1, bounded2, INVERSE_ERFCX_DENOMINATOR)
    cdef vec gap = bounded2 - bounded1
    cdef vec N2 = fma(N.slope, gap, N.value), D2 = fma(D.slope, gap, D.value)
    cdef vec scaled_D1 = TWO_SQRT_PI * D.value
    cdef vec W1 = fma(x1, scaled_D1, N.value), W2 = fma(x2 * TWO_SQRT_PI, D2, N2)
    cdef Drop drop
    drop.inverse = reciprocal(W1 * W2)
    drop.second = D2 * W1
    drop.difference = poles.v_gap * fma(scaled_D1, D2, fma(N.slope, D.value, -N.value * D.slope))
    return drop


cdef inline Secant remainder(int z_range, vec e, vec u1, vec u2) noexcept nogil:
    """F at the second pole, and its divided difference in u."""
    cdef vec s1 = fma(e, -0.75, u1), s2 = fma(e, -0.75, u2)  # within e/4 of 0
    cdef vec position = fma(e, REMAINDER_SLOPE[z_range], REMAINDER_OFFSET[z_range])
    if z_range == 0:
        return polynomial_secant(s2, s1, position, REMAINDER_0)
    if z_range == 1:
        return polynomial_secant(s2, s1, position, REMAINDER_1)
    if z_range == 2:
        return polynomial_secant(s2, s1, position, REMAINDER_2)
    if z_range == 3:
        return polynomial_secant(s2, s1, position, REMAINDER_3)
    return polynomial_secant(s2, s1, position, REMAINDER_4)


cdef inline void erfcx_form_tail(Tail* tail, Geometry* g, int z_range, bint with_density) noexcept nogil:
    cdef bint is_small = z_range <= 1  # z <= 2: then v <= 2, and plain doubles hold E well enough
    # In this order, each root and division has other work to run beside it.
    cdef HalfAngles h = half_angles(g)
    cdef DoubleDouble E = pair(g.z - g.z_cos1, vec(0.0)) if is_small else exponent_in_absolute_terms(g)
    cdef vec root = positive_sqrt(fma(g.z, 2.0, 1.0))
    cdef Scaled factor = exponential_factor(g, E)
    cdef Poles poles = poles_of(g, h, root)
    cdef Drop erfcx = half_erfcx_drop(&poles, is_small)
    cdef Secant F = remainder(z_range, poles.e, poles.u1, poles.u2)

    # S(v1) - S(v2) and S(v1) + S(v2). v2 u2 F2 - v1 u1 F1 is (v2 - v1) u2 F2 + v1 (u2 - u1) (F2 + u1 [F]).
    cdef vec second_u_F = poles.u2 * F.value
    cdef vec difference = poles.v1 * poles.u_gap * fma(poles.u1, F.slope, F.value)
    difference = fma(erfcx.difference, erfcx.inverse, fma(poles.v_gap, second_u_F, difference))
    cdef vec total = fma(fma(erfcx.second, erfcx.inverse, -poles.v2 * second_u_F), 2.0, difference)
    cdef mask added = M_of(g) < 0.0
    tail.probability.value = where(added, total, difference) * factor.value
    tail.probability.power = factor.power
    tail.E = E.high + E.low
    if with_density:
        set_bessel(tail, large_scaled_bessel(g.z), factor.value)
        tail.skew_term = where(added, difference, total) * factor.value * g.b * reciprocal(g.zeta)
