"""Power series for the points at which the contour rule is slow (small z) or cancels (both poles near 0).

Each pole's share of the contour integral is an incomplete integral of K0:

    tail = G(theta1) - exp(2 gamma) G(theta2)
    2 pi G(theta) = pi - theta - z sin(theta) H(z cos(theta))
    H(p) = integral from 0 to 1 of exp(p s) K0(z s) ds

Both series expand H, and take its divided difference between the poles, so that nothing cancels
when these are close.
"""

from nigstats._kernel.bessel cimport Bessel, large_scaled_bessel, small_bessel
from nigstats._kernel.elementary cimport PI, atan, exp, expm1
from nigstats._kernel.geometry cimport Geometry
from nigstats._kernel.simd cimport fma, magnitude, maximum, minimum, negated_where, reciprocal, vec, where
from nigstats._kernel.tables cimport INVERSE_FACTORIAL, INVERSE_ODD, INVERSE_SQUARE, SERIES_TERMS
from nigstats._kernel.tail cimport Tail, make_median_exact, set_bessel


# H at the second pole, and (H(first) - H(second))/(2 gamma), by Horner's rule.
cdef struct Horner:
    vec value
    vec slope


cdef inline void add_coefficient(Horner* H, vec coefficient, vec first, vec second) noexcept nogil:
    H.slope = fma(H.slope, first, H.value)
    H.value = fma(H.value, second, coefficient)


cdef inline void join_poles(
    Tail* tail, const Geometry* g, Horner H, vec half_gap, vec supplement, Bessel k, vec E, bint in_full
) noexcept nogil:
    """half_gap is (theta2 - theta1)/2 and supplement is pi - theta2, as far as H does not hold them.
    `k` times exp(-E) is what Tail asks for.
    """
    cdef vec growth = expm1(2.0 * minimum(g.gamma, 1.0))
    cdef vec second = 0.5 * fma(-g.M, H.value, supplement)  # pi G(theta2)
    cdef vec difference = fma(g.b, H.value, fma(-g.gamma * g.P, H.slope, half_gap))
    tail.probability.value = fma(-growth, second, difference) * (1 / PI)
    tail.probability.power = -0.5 * g.rescaling.widening if g.rescaled else vec(0.0)
    if not in_full:
        return
    set_bessel(tail, k, exp(-minimum(E, 2.0)))
    tail.drift = fma(second * (2 / PI), 1.0 + growth, tail.probability.value) * g.b * reciprocal(g.gamma)


cdef inline void small_z_tail(Tail* tail, const Geometry* g, bint in_full) noexcept nogil:
    """For z <= 1: H(p) = sum of m_n p^n/n!, with the moments m_n of K0(z s) by their stable recurrence
    (n + 1)^2 m_n = z^2 m_(n+2) + z K1 + (n + 1) K0.
    """
    cdef vec z = minimum(g.z, 1.0)
    cdef Bessel k = small_bessel(z)
    cdef vec square = z * z, above = vec(0.0), two_above = vec(0.0), moment
    cdef Horner H
    H.value = H.slope = vec(0.0)
    cdef int n
    for n in range(SERIES_TERMS - 1, -1, -1):
        moment = fma(square, two_above, fma(k.k0, n + 1.0, k.z_k1)) * INVERSE_SQUARE[n]
        add_coefficient(&H, moment * INVERSE_FACTORIAL[n], g.z_cos1, g.z_cos2)
        two_above, above = above, moment

    # atan2(delta, y) and atan2(M, -z_cos2), through the tangents of their halves.
    cdef vec length = g.omega + magnitude(g.y), rate = g.z + magnitude(g.z_cos2)
    cdef vec inverse = reciprocal(length * rate)
    cdef vec half_gap = 2.0 * atan(g.delta * rate * inverse)
    cdef vec supplement = 2.0 * atan(g.M * length * inverse)
    half_gap = where(g.y < 0.0, PI - half_gap, half_gap)
    supplement = where(g.z_cos2 > 0.0, negated_where(g.M < 0.0, vec(PI)) - supplement, supplement)
    join_poles(tail, g, H, half_gap, supplement, k, -g.z_cos1, in_full)
    make_median_exact(tail, g)
    tail.E = g.z - g.z_cos1


cdef inline void near_poles_tail(Tail* tail, const Geometry* g, bint in_full) noexcept nogil:
    """For z > 1 and E + 2 gamma < 1/4: H(z - E) = sum of m_n (-E)^n/n!, with the moments m_n of
    exp(z s) K0(z s) from (2n + 1) m_n = k0 + k1 + (n k0 - n^2 m_(n-1))/z, k = exp(z) K(z).
    m_0 leaves out its term -1/z, whose series cancels theta.
    """
    cdef vec z = maximum(g.z, 1.0)
    cdef vec inverse = 1.0 / z
    cdef Bessel k = large_scaled_bessel(z)
    cdef vec moments[SERIES_TERMS]
    moments[0] = fma(k.z_k1, inverse, k.k0)
    cdef int n
    for n in range(1, SERIES_TERMS):
        moments[n] = fma(fma(moments[n - 1], -n, k.k0), inverse * n, moments[0]) * INVERSE_ODD[n]

    tail.E = g.P * g.P / (g.z + g.z_cos1)
    cdef Horner H
    H.value = H.slope = vec(0.0)
    for n in range(SERIES_TERMS - 1, -1, -1):
        add_coefficient(&H, moments[n] * INVERSE_FACTORIAL[n], -tail.E, fma(g.gamma, -2.0, -tail.E))
    join_poles(tail, g, H, vec(0.0), vec(PI), k, tail.E, in_full)
