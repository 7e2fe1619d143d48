"""The log-likelihood of a sample with its gradient and Hessian, in one pass. See docs/fitting-method.md.

Let the skewness be 3p and the excess kurtosis 15p^2 + 3Q. Let s be a point's distance from the mean in
standard deviations, t = 1 + p s and r = sqrt(t^2 + Q s^2). The Bessel function's argument is z = r/Q, and

    log(sd * pdf) = F(t, s, Q) = log(h(1/z) / sqrt(2 pi r^3)) - E,    E = s^2/(r + t) = (r - t)/Q,

where h(1/z) = exp(z) K1(z) sqrt(2z/pi) tends to 1. Unlike the textbook form, this one does not cancel
near the inverse Gaussian limit (Q = 0) or the normal one (p = Q = 0): it is smooth at both.
tests/fit/test_fit_kernel.py holds F to 1e-14 and its derivatives to 1e-10.
"""

from libc.math cimport M_2_PI

from nigstats._kernel.functions.sums cimport add_up
from nigstats._kernel.math.bessel cimport Bessel, small_bessel
from nigstats._kernel.math.coefficients cimport K1_EXCESS_DENOMINATOR, K1_EXCESS_NUMERATOR
from nigstats._kernel.math.elementary cimport log
from nigstats._kernel.simd.vec cimport (
    anywhere, fma, load, mask, maximum, minimum, out_of_line, polynomial, sqrt, vec, where,
)


cdef struct LinearScores:  # t = t0 + t1 (x - anchor), and s likewise
    double anchor, t0, t1, s0, s1, Q


cdef struct Derivatives:  # a function with its first two derivatives
    vec value, slope, curvature


cdef struct BesselFactor:  # for w = 1/z: h(w) = value * exp(exponent), and the derivatives of log h
    vec value, exponent, slope, curvature


cdef inline Derivatives differentiate(vec x, const double* rising, size_t bytes_in_all) noexcept nogil:
    cdef Derivatives p
    cdef int n, terms = <int>(bytes_in_all // sizeof(double))
    p.value, p.slope, p.curvature = vec(rising[terms - 1]), vec(0.0), vec(0.0)
    for n in range(terms - 2, -1, -1):
        p.curvature = fma(p.curvature, x, p.slope)
        p.slope = fma(p.slope, x, p.value)
        p.value = fma(p.value, x, rising[n])
    p.curvature = p.curvature + p.curvature
    return p


cdef inline BesselFactor factor_at_large_z(vec w, bint with_derivatives) noexcept nogil:
    """h = 1 + w N(w)/D(w), differentiated as it stands: through K0/K1 it would lose z^4 ulp."""
    cdef BesselFactor h
    h.exponent = h.slope = h.curvature = vec(0.0)
    if not with_derivatives:
        h.value = fma(w, polynomial(w, K1_EXCESS_NUMERATOR) / polynomial(w, K1_EXCESS_DENOMINATOR), 1.0)
        return h
    cdef Derivatives N = differentiate(w, K1_EXCESS_NUMERATOR, sizeof(K1_EXCESS_NUMERATOR))
    cdef Derivatives D = differentiate(w, K1_EXCESS_DENOMINATOR, sizeof(K1_EXCESS_DENOMINATOR))
    cdef vec inverse = 1.0 / D.value
    cdef vec ratio = N.value * inverse
    cdef vec slope = (N.slope - ratio * D.slope) * inverse
    cdef vec curvature = (N.curvature - 2.0 * slope * D.slope - ratio * D.curvature) * inverse
    h.value = fma(w, ratio, 1.0)
    inverse = 1.0 / h.value
    h.slope = fma(w, slope, ratio) * inverse
    h.curvature = fma(w, curvature, slope + slope) * inverse - h.slope * h.slope
    return h


cdef inline BesselFactor factor_at_small_z(vec w) noexcept nogil:
    """The slope is from K1' = -K0 - K1/z, and the curvature from Bessel's equation."""
    cdef vec z = 1.0 / w
    cdef Bessel k = small_bessel(z)
    cdef vec gap = z - z * z * k.k0 / k.z_k1  # z (1 - K0/K1)
    cdef BesselFactor h
    h.value, h.exponent = k.z_k1 * sqrt(w * M_2_PI), z
    h.slope = z * (0.5 - gap)
    h.curvature = z * z * (gap * (3.0 - gap) - 0.5 - 2.0 * h.slope)
    return h


cdef inline BesselFactor bessel_factor(vec w, bint with_derivatives) noexcept nogil:
    cdef mask large = w < 1.0
    if not anywhere(~large):
        return factor_at_large_z(w, with_derivatives)
    cdef BesselFactor other, h = factor_at_small_z(maximum(w, 1.0))
    if anywhere(large):
        other = factor_at_large_z(minimum(w, 1.0), with_derivatives)
        h.value, h.exponent = where(large, other.value, h.value), where(large, other.exponent, h.exponent)
        h.slope, h.curvature = where(large, other.slope, h.slope), where(large, other.curvature, h.curvature)
    return h


cdef inline void add_pair(vec* sums, vec term, vec e) noexcept nogil:
    sums[0] = sums[0] + term
    sums[1] = fma(term, e, sums[1])


cdef inline void add_likelihood_terms(
    vec* sums, const double* points, const double* weights, const void* coefficients, bint with_derivatives
) noexcept nogil:
    cdef const LinearScores* scores = <const LinearScores*>coefficients
    cdef double Q = scores.Q
    cdef vec e = load(points) - scores.anchor, weight = load(weights)
    cdef vec t = fma(e, scores.t1, scores.t0), s = fma(e, scores.s1, scores.s0)
    cdef vec r = sqrt(fma(t, t, Q * s * s))
    cdef vec per_r = 1.0 / r
    cdef mask positive = t > 0.0
    cdef vec E = where(positive, s * s, r - t) / where(positive, r + t, Q)
    cdef vec w = Q * per_r
    cdef BesselFactor h = bessel_factor(w, with_derivatives)
    sums[0] = fma(weight, log(h.value * per_r * sqrt(per_r)) + h.exponent - E, sums[0])
    if not with_derivatives:
        return

    # F = G(r, Q) - E. A suffix is a partial derivative; the manual has the table of those of r and E.
    cdef vec G_r = -(1.5 + w * h.slope) * per_r
    cdef vec G_QQ = h.curvature * per_r * per_r
    cdef vec G_rQ = -(h.slope + w * h.curvature) * per_r * per_r
    cdef vec G_rr = -G_r * per_r - w * G_rQ
    cdef vec E_s = s * per_r, E_t = -E * per_r
    cdef vec r_t = t * per_r, r_s = Q * E_s, r_Q = 0.5 * s * E_s
    cdef vec across = (Q * G_r - 1.0) * per_r, G_r_by_Q = fma(G_rr, r_Q, G_rQ), half_square = 0.5 * E_s * E_s

    cdef vec F_t = weight * (G_r * r_t - E_t)
    cdef vec F_s = weight * (G_r * r_s - E_s)
    cdef vec F_Q = weight * (G_r * r_Q + h.slope * per_r - 0.5 * E * E_t)
    cdef vec F_tt = weight * (G_rr * r_t * r_t + across * E_s * E_s)
    cdef vec F_ts = weight * r_t * (G_rr * r_s - across * E_s)
    cdef vec F_ss = weight * (G_rr * r_s * r_s + across * r_t * r_t)
    cdef vec F_tQ = weight * (r_t * (G_r_by_Q - G_r * half_square) + E_t * (half_square - 0.5 * E_t))
    cdef vec F_sQ = weight * (G_r_by_Q * r_s + G_r * E_s - across * s * half_square)
    cdef vec F_QQ = weight * (
        r_Q * (G_r_by_Q + G_rQ - G_r * half_square) + G_QQ + 0.5 * E * E_t * (half_square - E_t)
    )

    # In (t0, t1, s0, s1, Q): the gradient, then the Hessian's lower triangle by rows.
    add_pair(&sums[1], F_t, e)
    add_pair(&sums[3], F_s, e)
    sums[5] = sums[5] + F_Q
    sums[6] = sums[6] + F_tt
    add_pair(&sums[7], F_tt * e, e)
    add_pair(&sums[9], F_ts, e)
    sums[11] = sums[11] + F_ss
    add_pair(&sums[12], F_ts * e, e)
    add_pair(&sums[14], F_ss * e, e)
    add_pair(&sums[16], F_tQ, e)
    add_pair(&sums[18], F_sQ, e)
    sums[20] = sums[20] + F_QQ


cdef inline void likelihood_sums(
    const double* points, const double* weights, Py_ssize_t size, const double* coefficients,
    bint with_derivatives, double* totals,
) noexcept nogil:
    """The weighted sum of F + log(2 pi)/2, then its gradient and Hessian in (t0, t1, s0, s1, Q).

    `coefficients` are the fields of LinearScores.
    """
    out_of_line(add_up, add_likelihood_terms, coefficients, points, weights, size, with_derivatives, totals)
