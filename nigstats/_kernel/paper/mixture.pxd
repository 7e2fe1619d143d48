# Quadrature of the normal variance-mean mixture, the method of last resort:
#
#     F = delta/sqrt(2 pi) * integral of Phi(score) exp(-eta^2/2) t^(-3/2) dt,
#     score = (y - beta t)/sqrt(t),   eta = (delta - gamma t)/sqrt(t).
#
# With t = s^2 omega/alpha and w = sqrt(z) (s - 1/s), score^2 + eta^2 = w^2 + 2E. So exp(-E) comes out in
# front, and what is left of the exponent is small wherever the integrand counts. The rule runs in
# v = log(s/origin), where origin = min(1, sqrt(z)) keeps the saddle point near v = 0.

from libc.math cimport M_PI, M_SQRT1_2, asinh, exp, expm1, fabs, fmax, fmin, hypot, log, log1p, sqrt
from scipy.special.cython_special cimport erfcx, wrightomega

from .estimate cimport ROUNDOFF, Estimate, added, complement, failure, scaled
from .point cimport Point, mirrored
from .tanh_sinh cimport Sample, tanh_sinh


cdef struct Node:
    double score
    double w
    double eta_shift  # eta, less its value at s = 1
    double jacobian  # sqrt(z)/s


cdef inline Estimate mixture_quadrature(const Point* p) noexcept nogil:
    """Integrate the smaller tail. The median of y is close to beta delta/(gamma + 1/(2 delta))."""
    cdef double a = p.root_z * p.cosine * p.root_z  # alpha delta
    cdef bint is_upper = p.sine_gap > 0
    # The mean serves as well far out, and near the normal limit, where only the gap has the digits.
    if p.least_E < 1 and a * p.coskew < 100:
        is_upper = p.sine * (a * p.coskew + 0.5) > p.skew * p.cosine * a
    cdef double deepest = 38 if is_upper else 746  # past these, Chernoff's bound rounds F to 1 or 0
    if p.least_E > deepest:
        return Estimate(is_upper, exp(-deepest), 0)
    cdef Point mirror = mirrored(p)
    return complement(lower_tail(&mirror)) if is_upper else lower_tail(p)


cdef inline Estimate lower_tail(const Point* p) noexcept nogil:
    # The saddle point of Phi's Gaussian factor times the mixing density. In the smaller tail the
    # integrand peaks there, or Phi steps there from 0 to 1; either takes about `width` in v.
    cdef double saddle = -0.5 * (asinh(0.5 / p.z) if p.root_z > 1 else log(0.5 + hypot(0.5, p.z)))
    cdef double width = 0.5 / hypot(1, p.root_z)
    cdef double rough = mixture_sample(p, saddle).value * width  # at most about the integral
    if not rough > 0:
        return failure()
    cdef double cutoff = -log(ROUNDOFF / 8 * fmin(rough, 1))
    cdef double low = cut(p, cutoff, -1), high = fmin(cut(p, cutoff, 1), paper_cut(p, cutoff))
    cdef Estimate total
    if high - low < 120 * width:
        total = tanh_sinh(mixture_sample, p, low, high, rough, 2 * width)
    else:  # a narrow step beside a broad slope: put it where the nodes cluster
        total = added(
            tanh_sinh(mixture_sample, p, low, saddle, rough, (saddle - low) / 8),
            tanh_sinh(mixture_sample, p, saddle, high, rough, (high - saddle) / 8),
        )
    return scaled(total, p.cosine / sqrt(2 * M_PI), p.minus_E, p.E_error)


cdef inline Node node_at(const Point* p, double v) noexcept nogil:
    """Every difference is formed from the gaps, which are exact, and from the side that does not cancel."""
    cdef double s, excess  # s - 1
    if p.root_z > 1 and v > -0.5:
        excess = expm1(v)
        s = 1 + excess
    else:
        s = fmin(1, p.root_z) * exp(v)
        excess = s - 1
    cdef double jacobian = p.root_z / s, w = jacobian * excess * (s + 1)
    if s > 1:
        return Node(p.sine_gap / s - p.skew * w, w, -p.cosine_gap * excess / s - p.coskew * w, jacobian)
    return Node(p.sine_gap * s - p.sine * w, w, p.cosine_gap * excess - p.cosine * w, jacobian)


cdef inline Sample mixture_sample(const void* context, double v) noexcept nogil:
    """2 Phi(score) exp(E - eta^2/2) sqrt(z)/s"""
    cdef const Point* p = <const Point*>context
    cdef Node node = node_at(p, v)
    cdef double exponent = node.w * node.w / 2
    cdef double value = erfcx(fabs(node.score) * M_SQRT1_2) * exp(-exponent)
    if node.score > 0:
        exponent = node.eta_shift * (p.cosine_gap + node.eta_shift / 2) - p.sine_gap * p.sine_gap / 2
        value = 2 * exp(-exponent) - value
    value *= node.jacobian
    return Sample(value, value * (16 + 4 * fabs(exponent)))


cdef inline double cut(const Point* p, double cutoff, double side) noexcept nogil:
    """The v on that side beyond which the exponential factors of the integrand are below exp(-cutoff)."""
    cdef double log_origin = log(fmin(1, p.root_z))
    cdef double v = side * asinh(sqrt(cutoff / 2) / p.root_z) - log_origin  # w^2/2 = cutoff
    if node_at(p, v).score <= 0:
        return v
    # Phi is near 1 out there and only the mixing density falls: solve eta^2/2 = E + cutoff.
    cdef double root_shape = p.root_z * sqrt(p.cosine) * sqrt(p.coskew)
    cdef double offset = p.cosine_gap / (p.root_z * p.coskew)  # cosine/coskew - 1
    cdef double mean = (log1p(offset) if fabs(offset) < 0.5 else log(p.cosine / p.coskew)) / 2
    return mean + side * asinh(sqrt((cutoff - p.minus_E.hi) / 2) / root_shape) - log_origin


cdef inline double paper_cut(const Point* p, double cutoff) noexcept nogil:
    """The v of the paper's truncation point N, for the tolerance cosine exp(-E - cutoff).

    The tail beyond N is below 2 C exp(-gamma^2 N/2)/(gamma^2 N^(3/2)), C = delta exp(delta gamma)/sqrt(2 pi),
    whence N by Lambert's W_0. That is the sharper cut for small delta gamma, until the plain bound
    2 C/sqrt(N) takes over.
    """
    cdef double log_rate = log(p.root_z) + log(p.coskew)  # gamma sqrt(t) = exp(log_rate) s
    cdef double excess = p.z * p.cosine * p.coskew - p.minus_E.hi + cutoff + log(p.root_z * sqrt(2 / M_PI))
    cdef double log_argument = 2 * (excess + log_rate) / 3 - log(3), log_s = excess
    if log_argument > -690:  # below, W_0 underflows, which scipy.special.errstate can make an exception
        log_s = 0.5 * log(3 * wrightomega(log_argument)) - log_rate
    return fmin(log_s, excess) - log(fmin(1, p.root_z))
