"""Regions 2 and 3: power series ("The two series" in docs/kernel.md).

They serve where the contour rule is slow (small z) or cancels (both poles near 0). Each pole's share of the
contour integral is an incomplete integral of K0:

    tail = G(theta1) - exp(2 zeta) G(theta2)
    2 pi G(theta) = pi - theta - z sin(theta) H(z cos(theta))
    H(p) = integral from 0 to 1 of exp(p s) K0(z s) ds

Both series expand H, and take its divided difference between the poles, so that nothing cancels
when these are close.
"""

from nigstats._kernel.math.bessel cimport Bessel, large_scaled_bessel, small_bessel
from nigstats._kernel.math.coefficients cimport (
    INVERSE_FACTORIAL, INVERSE_ODD, SERIES_TERMS, TIMES_HIGHER, TIMES_K0, TIMES_Z_K1,
)
from nigstats._kernel.math.elementary cimport PI, angle_from_axis, clamp, exp, expm1, nearest_axis
from nigstats._kernel.simd.vec cimport fma, magnitude, maximum, minimum, negated_where, reciprocal, vec
from nigstats._kernel.tail.geometry cimport Geometry, M_of, z_cos2_of
from nigstats._kernel.tail.result cimport Tail, set_bessel

cdef extern from *:
    const double PI_ROUNDING "3.898171832519376e-17"  # pi/PI - 1


# What depends on the law alone. It is computed at first need, and kept for as long as the law stays.
cdef struct SeriesConstants:
    bint known
    vec excess  # exp(2 zeta) - 1
    vec axis  # pi/2 - psi for b > 0 is this multiple of pi/2,
    vec psi_from_axis  # less this


# H at the second pole, and (H(first) - H(second))/(2 zeta), by Horner's rule.
cdef struct Horner:
    vec value
    vec divided_difference


cdef inline void update_constants(SeriesConstants* constants, const Geometry* g) noexcept nogil:
    if g.rescaled or not constants.known:
        constants.known = not g.rescaled  # rescaling depends on x
        constants.excess = expm1(2.0 * minimum(g.zeta, 1.0))
        constants.axis = PI / 2 - nearest_axis(g.zeta, magnitude(g.b))
        constants.psi_from_axis = angle_from_axis(g.zeta, magnitude(g.b))


cdef inline Horner sum_series(const vec* coefficients, vec first, vec second) noexcept nogil:
    """A loop of its own: joined with the moments' recurrence, it would not fit in the registers."""
    cdef Horner H
    H.value, H.divided_difference = coefficients[SERIES_TERMS - 1], vec(0.0)
    cdef int n
    for n in range(SERIES_TERMS - 2, -1, -1):
        H.divided_difference = fma(H.divided_difference, first, H.value)
        H.value = fma(H.value, second, coefficients[n])
    return H


cdef inline void join_poles(
    Tail* tail, const Geometry* g, Horner H, vec phi, vec supplement, vec excess, bint with_density
) noexcept nogil:
    """phi is (theta2 - theta1)/2 and supplement is pi - theta2. A part of either may be moved to H."""
    cdef vec second = 0.5 * fma(-M_of(g), H.value, supplement)  # pi G(theta2)
    cdef vec difference = fma(g.b, H.value, fma(-g.zeta * g.P, H.divided_difference, phi))
    tail.probability.value = fma(-excess, second, difference) * (1 / PI)
    tail.probability.power = -0.5 * g.rescaling.delta_shift if g.rescaled else vec(0.0)
    if with_density:
        tail.skew_term = fma(second * (2 / PI), 1.0 + excess, tail.probability.value)
        tail.skew_term = tail.skew_term * g.b * reciprocal(g.zeta)


cdef inline vec bessel_terms(const Bessel* k, int n) noexcept nogil:
    return fma(k.k0, TIMES_K0[n], k.z_k1 * TIMES_Z_K1[n])


cdef inline void small_z_tail(
    Tail* tail, const Geometry* g, const SeriesConstants* constants, bint with_density
) noexcept nogil:
    """Region 2, z <= 1: H(p) = sum of c_n p^n, where n! c_n is the n-th moment of K0(z s). Downwards,
    c_n = z^2 c_(n+2) (n + 2)/(n + 1) + (K0 + z K1/(n + 1))/(n + 1)! is stable.

    Worst error found: 1.9e-15 at x = 15.83567774272332, a = 0.030909038669818936, b = -0.030909030728176277.
    """
    cdef vec z = minimum(g.z, 1.0)
    cdef Bessel k = small_bessel(z)
    cdef vec square = z * z, c
    cdef vec coefficients[SERIES_TERMS]
    cdef int last, n
    for last in range(SERIES_TERMS - 2, SERIES_TERMS):  # the odd orders, then the even ones
        c = bessel_terms(&k, last + 2)
        for n in range(last, 0, -2):
            c = fma(square * TIMES_HIGHER[n], c, bessel_terms(&k, n))
            coefficients[n] = c
    # Near z = 1 the tail is a quarter of its terms. So the series is that of H - 1, whose roundings are
    # smaller; the 1 goes with the angles, and each angle is taken straight from its two sides.
    coefficients[0] = fma(square + square, c, k.k0 + (k.z_k1 - 1.0))
    cdef Horner H = sum_series(coefficients, g.z_cos1, z_cos2_of(g))
    cdef vec phi = nearest_axis(g.delta, g.y) + angle_from_axis(g.delta, g.y)
    cdef vec axis = PI / 2 + negated_where(g.b < 0.0, constants.axis)  # of pi - psi
    cdef vec rest = fma(axis, -PI_ROUNDING, negated_where(g.b < 0.0, constants.psi_from_axis) + phi)
    join_poles(tail, g, H, phi + g.b, (axis - M_of(g)) - rest, constants.excess, with_density)
    tail.E = g.z - g.z_cos1
    if with_density:
        set_bessel(tail, k, exp(clamp(g.z_cos1, -1, 1)))


cdef inline void near_poles_tail(
    Tail* tail, const Geometry* g, const SeriesConstants* constants, bint with_density
) noexcept nogil:
    """Region 3, z > 1 and E + 2 zeta < 1/4: H(z - E) = sum of m_n (-E)^n/n!, with the moments m_n of
    exp(z s) K0(z s) from (2n + 1) m_n = k0 + k1 + (n k0 - n^2 m_(n-1))/z, k = exp(z) K(z).
    m_0 leaves out its term -1/z, whose series cancels theta.

    Worst error found: 2.4e-15 at x = 18429.399302478156, a = 0.26079162427493574, b = 0.26077823575004494.
    """
    cdef vec z = maximum(g.z, 1.0)
    cdef vec inverse = 1.0 / z
    cdef Bessel k = large_scaled_bessel(z)
    cdef vec coefficients[SERIES_TERMS]
    cdef vec moment = fma(k.z_k1, inverse, k.k0)
    coefficients[0] = moment
    cdef int n
    for n in range(1, SERIES_TERMS):
        moment = fma(fma(moment, -n, k.k0), inverse * n, coefficients[0]) * INVERSE_ODD[n]
        coefficients[n] = moment * INVERSE_FACTORIAL[n]

    tail.E = g.P * g.P / (g.z + g.z_cos1)
    cdef Horner H = sum_series(coefficients, -tail.E, fma(g.zeta, -2.0, -tail.E))
    join_poles(tail, g, H, vec(0.0), vec(PI), constants.excess, with_density)
    if with_density:
        set_bessel(tail, k, exp(-minimum(tail.E, 1.0)))
