"""The power series for z <= 1/2 ("The series" in docs/kernel.md).

Each pole's share of the contour integral is an incomplete integral of K0:

    tail = G(theta1) - exp(2 zeta) G(theta2)
    2 pi G(theta) = pi - theta - z sin(theta) H(z cos(theta))
    H(p) = integral from 0 to 1 of exp(p s) K0(z s) ds

The series expands H, and takes its divided difference between the poles, so that nothing cancels
when these are close.
"""

from nigstats._kernel.math.bessel cimport Bessel, small_bessel
from nigstats._kernel.math.coefficients cimport SERIES_TERMS, TIMES_HIGHER, TIMES_K0, TIMES_Z_K1
from nigstats._kernel.math.elementary cimport PI, angle_from_axis, exp, expm1, nearest_axis
from nigstats._kernel.simd.vec cimport (
    Secant, fma, magnitude, negated_where, polynomial_secant, reciprocal, vec,
)
from nigstats._kernel.tail.geometry cimport Geometry, M_of, z_cos2_of
from nigstats._kernel.tail.result cimport Tail, set_bessel

cdef extern from *:
    const double PI_ROUNDING "3.898171832519376e-17"  # pi/PI - 1


# What depends on the distribution alone. It is computed at first need, and kept until that changes.
cdef struct SeriesConstants:
    bint known
    vec excess  # exp(2 zeta) - 1
    vec axis  # pi/2 - psi for b > 0 is this multiple of pi/2,
    vec psi_from_axis  # less this


cdef inline void update_constants(SeriesConstants* constants, const Geometry* g) noexcept nogil:
    if g.rescaled or not constants.known:
        constants.known = not g.rescaled  # rescaling depends on x
        constants.excess = expm1(2.0 * g.zeta)
        constants.axis = PI / 2 - nearest_axis(g.zeta, magnitude(g.b))
        constants.psi_from_axis = angle_from_axis(g.zeta, magnitude(g.b))


cdef inline vec bessel_terms(const Bessel* k, int n) noexcept nogil:
    return fma(k.k0, TIMES_K0[n], k.z_k1 * TIMES_Z_K1[n])


cdef inline Secant series_less_one(const Geometry* g, const Bessel* k) noexcept nogil:
    """H - 1 at the second pole, and its divided difference. H(p) is the sum of c_n p^n, where n! c_n is the
    n-th moment of K0(z s). This recurrence is stable downwards:

        c_n = z^2 c_(n+2) (n + 2)/(n + 1) + (K0 + z K1/(n + 1))/(n + 1)!
    """
    cdef vec square = g.z * g.z
    cdef vec c[SERIES_TERMS]
    cdef vec even = bessel_terms(k, SERIES_TERMS - 1), odd = bessel_terms(k, SERIES_TERMS - 2)
    cdef int n
    c[SERIES_TERMS - 1], c[SERIES_TERMS - 2] = even, odd
    for n in range(SERIES_TERMS - 3, 0, -2):
        c[n] = even = fma(square * TIMES_HIGHER[n], even, bessel_terms(k, n))
        c[n - 1] = odd = fma(square * TIMES_HIGHER[n - 1], odd, bessel_terms(k, n - 1))
    c[0] = fma(square + square, c[2], k.k0 + (k.z_k1 - 1.0))
    return polynomial_secant(z_cos2_of(g), g.z_cos1, c)


cdef inline void small_z_tail(
    Tail* tail, const Geometry* g, const SeriesConstants* constants, bint with_density
) noexcept nogil:
    """On the light side, the tail is a third of its terms. So the series is that of H - 1, whose roundings
    are smaller; the 1 goes with the angles, and each angle is taken straight from its two sides.
    """
    cdef vec phi = nearest_axis(g.delta, g.y) + angle_from_axis(g.delta, g.y)
    cdef Bessel k = small_bessel(g.z)
    cdef Secant H = series_less_one(g, &k)
    cdef vec axis = PI / 2 + negated_where(g.b < 0.0, constants.axis)  # of pi - psi
    cdef vec rest = fma(axis, -PI_ROUNDING, negated_where(g.b < 0.0, constants.psi_from_axis) + phi)
    cdef vec M = M_of(g)
    cdef vec second = 0.5 * fma(-M, H.value, (axis - M) - rest)  # pi G(theta2)
    cdef vec difference = fma(g.b, H.value, fma(-g.zeta * g.P, H.slope, phi + g.b))
    tail.probability.value = fma(-constants.excess, second, difference) * (1 / PI)
    tail.probability.power = -0.5 * g.rescaling.delta_shift if g.rescaled else vec(0.0)
    tail.E = g.z - g.z_cos1
    if with_density:
        set_bessel(tail, k, exp(g.z_cos1))
        tail.skew_term = fma(second * (2 / PI), 1.0 + constants.excess, tail.probability.value)
        tail.skew_term = tail.skew_term * g.b * reciprocal(g.zeta)
