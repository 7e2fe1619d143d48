# The log-likelihood of a sample with its gradient and Hessian, in one pass.
#
# Take a distribution with skewness 3p and excess kurtosis 15p^2 + 3Q. Let y be a point's standard score,
# t = 1 + p y and r = sqrt(t^2 + Q y^2). Then
#
#     log(sd * pdf) = F(t, y, Q) = log(h(Q/r) / sqrt(2 pi r^3)) - E,    E = y^2/(r + t) = (r - t)/Q,
#
# where h(1/z) = exp(z) K1(z) sqrt(2z/pi) tends to 1. Unlike the textbook form, this one does not cancel
# near the inverse Gaussian limit (Q = 0) or the normal one (p = Q = 0): it is smooth at both.

from libc.math cimport M_2_PI

from nigstats._kernel.math.bessel cimport Bessel, small_bessel
from nigstats._kernel.math.elementary cimport log
from nigstats._kernel.simd.vec cimport (
    LANES, anywhere, fma, load, mask, maximum, minimum, out_of_line, sqrt, store, vec, where,
)
from nigstats._kernel.math.coefficients cimport K1_EXCESS_DENOMINATOR, K1_EXCESS_NUMERATOR

cdef enum:
    LIKELIHOOD_SUMS = 21  # the value, 5 first derivatives and 15 second ones


cdef struct LinearScores:  # t = t0 + t1 (x - anchor), and y likewise
    double anchor, t0, t1, y0, y1, Q


cdef struct Curve:  # a function with its first two derivatives
    vec value, slope, bend


cdef struct BesselFactor:  # h(w) = value * exp(exponent), and the derivatives of log h
    vec value, exponent, slope, bend


cdef inline Curve polynomial_curve(vec x, const double* rising, int terms) noexcept nogil:
    cdef Curve p
    cdef int n
    p.value, p.slope, p.bend = vec(rising[terms - 1]), vec(0.0), vec(0.0)
    for n in range(terms - 2, -1, -1):
        p.bend = fma(p.bend, x, p.slope)
        p.slope = fma(p.slope, x, p.value)
        p.value = fma(p.value, x, rising[n])
    p.bend = p.bend + p.bend
    return p


cdef inline BesselFactor factor_at_large_z(vec w) noexcept nogil:
    """h = 1 + w N(w)/D(w), differentiated as it stands: by way of K0/K1 the bend would lose z^4 ulp."""
    cdef Curve N = polynomial_curve(w, K1_EXCESS_NUMERATOR, sizeof(K1_EXCESS_NUMERATOR) // sizeof(double))
    cdef Curve D = polynomial_curve(w, K1_EXCESS_DENOMINATOR, sizeof(K1_EXCESS_DENOMINATOR) // sizeof(double))
    cdef vec inverse = 1.0 / D.value
    cdef vec ratio = N.value * inverse
    cdef vec slope = (N.slope - ratio * D.slope) * inverse
    cdef vec bend = (N.bend - 2.0 * slope * D.slope - ratio * D.bend) * inverse
    cdef BesselFactor h
    h.value, h.exponent = fma(w, ratio, 1.0), vec(0.0)
    inverse = 1.0 / h.value
    h.slope = fma(w, slope, ratio) * inverse
    h.bend = fma(w, bend, slope + slope) * inverse - h.slope * h.slope
    return h


cdef inline BesselFactor factor_at_small_z(vec w) noexcept nogil:
    cdef vec z = 1.0 / w
    cdef Bessel k = small_bessel(z)
    cdef vec gap = z - z * z * k.k0 / k.z_k1  # z (1 - K0/K1)
    cdef BesselFactor h
    h.value, h.exponent = k.z_k1 * sqrt(w * M_2_PI), z
    h.slope = z * (0.5 - gap)
    h.bend = z * z * (gap * (3.0 - gap) - 0.5 - 2.0 * h.slope)
    return h


cdef inline BesselFactor bessel_factor(vec w) noexcept nogil:
    cdef mask large = w < 1.0
    if not anywhere(~large):
        return factor_at_large_z(w)
    cdef BesselFactor other, h = factor_at_small_z(maximum(w, 1.0))
    if anywhere(large):
        other = factor_at_large_z(minimum(w, 1.0))
        h.value, h.exponent = where(large, other.value, h.value), where(large, other.exponent, h.exponent)
        h.slope, h.bend = where(large, other.slope, h.slope), where(large, other.bend, h.bend)
    return h


cdef inline void add_pair(vec* sums, vec term, vec e) noexcept nogil:
    sums[0] = sums[0] + term
    sums[1] = fma(term, e, sums[1])


cdef inline void add_likelihood_terms(
    vec* sums, const double* points, const double* weights, const LinearScores* scores
) noexcept nogil:
    cdef double Q = scores.Q
    cdef vec e = load(points) - scores.anchor, weight = load(weights)
    cdef vec t = fma(e, scores.t1, scores.t0), y = fma(e, scores.y1, scores.y0)
    cdef vec r = sqrt(fma(t, t, Q * y * y))
    cdef vec per_r = 1.0 / r
    cdef mask positive = t > 0.0
    cdef vec E = where(positive, y * y, r - t) / where(positive, r + t, Q)
    cdef vec w = Q * per_r
    cdef BesselFactor h = bessel_factor(w)
    sums[0] = fma(weight, log(h.value * per_r * sqrt(per_r)) + h.exponent - E, sums[0])

    # F = G(r, Q) - E. A suffix is a partial derivative.
    cdef vec G_r = -(1.5 + w * h.slope) * per_r
    cdef vec G_QQ = h.bend * per_r * per_r
    cdef vec G_rQ = -(h.slope + w * h.bend) * per_r * per_r
    cdef vec G_rr = -G_r * per_r - w * G_rQ
    cdef vec E_y = y * per_r, E_t = -E * per_r
    cdef vec r_t = t * per_r, r_y = Q * E_y, r_Q = 0.5 * y * E_y
    cdef vec turn = (Q * G_r - 1.0) * per_r, G_r_by_Q = fma(G_rr, r_Q, G_rQ), half_square = 0.5 * E_y * E_y

    cdef vec F_t = weight * (G_r * r_t - E_t)
    cdef vec F_y = weight * (G_r * r_y - E_y)
    cdef vec F_Q = weight * (G_r * r_Q + h.slope * per_r - 0.5 * E * E_t)
    cdef vec F_tt = weight * (G_rr * r_t * r_t + turn * E_y * E_y)
    cdef vec F_ty = weight * r_t * (G_rr * r_y - turn * E_y)
    cdef vec F_yy = weight * (G_rr * r_y * r_y + turn * r_t * r_t)
    cdef vec F_tQ = weight * (r_t * (G_r_by_Q - G_r * half_square) + E_t * (half_square - 0.5 * E_t))
    cdef vec F_yQ = weight * (G_r_by_Q * r_y + G_r * E_y - turn * y * half_square)
    cdef vec F_QQ = weight * (
        r_Q * (G_r_by_Q + G_rQ - G_r * half_square) + G_QQ + 0.5 * E * E_t * (half_square - E_t)
    )

    # In (t0, t1, y0, y1, Q): the gradient, then the Hessian's lower triangle by rows.
    add_pair(&sums[1], F_t, e)
    add_pair(&sums[3], F_y, e)
    sums[5] = sums[5] + F_Q
    sums[6] = sums[6] + F_tt
    add_pair(&sums[7], F_tt * e, e)
    add_pair(&sums[9], F_ty, e)
    sums[11] = sums[11] + F_yy
    add_pair(&sums[12], F_ty * e, e)
    add_pair(&sums[14], F_yy * e, e)
    add_pair(&sums[16], F_tQ, e)
    add_pair(&sums[18], F_yQ, e)
    sums[20] = sums[20] + F_QQ


cdef inline void likelihood_sums(
    const double* points, const double* weights, Py_ssize_t size, const double* coefficients,
    bint with_derivatives, double* totals,
) noexcept nogil:
    """The weighted sum of F + log(2 pi)/2, then its gradient and Hessian in (t0, t1, y0, y1, Q).

    `coefficients` are the fields of LinearScores.
    """
    cdef const LinearScores* scores = <const LinearScores*>coefficients
    cdef vec sums[LIKELIHOOD_SUMS]
    cdef double last_points[LANES]
    cdef double last_weights[LANES]
    cdef double lanes[LANES]
    cdef Py_ssize_t start = 0
    cdef int index, lane
    for index in range(LIKELIHOOD_SUMS):
        sums[index] = vec(0.0)
    while start + LANES <= size:
        out_of_line(add_likelihood_terms, sums, &points[start], &weights[start], scores)
        start += LANES
    if start < size:
        for lane in range(LANES):
            last_points[lane] = points[min(start + lane, size - 1)]
            last_weights[lane] = weights[start + lane] if start + lane < size else 0.0
        out_of_line(add_likelihood_terms, sums, last_points, last_weights, scores)
    for index in range(LIKELIHOOD_SUMS if with_derivatives else 1):
        store(lanes, sums[index])
        totals[index] = 0
        for lane in range(LANES):
            totals[index] += lanes[lane]
