# Quadrature of the paper's oscillatory sine transform. In units of delta, with a = alpha delta,
# b = beta delta, x = y/delta > 0 and S = hypot(s, a),
#
#     1 - F = exp(delta gamma - (alpha - beta) y)/pi * integral over s > 0 of
#             exp(-x (S - a)) s sin(s)/(S (S - b)).
#
# The factor in front is exp(-E + alpha (omega - y)), and the tail is about exp(-E): the waves cancel the
# rest. So the method holds where alpha (omega - |y|) is a few at most, however small the tail.

from libc.math cimport M_PI, exp, fabs, fmin, hypot, sin, sqrt

from .double_double cimport dd, dd_add
from .estimate cimport ROUNDOFF, Estimate, complement, failure, scaled
from .point cimport Point, mirrored
from .tanh_sinh cimport MOST_RADIANS, Sample, tanh_sinh


cdef struct SineTransform:
    double a
    double a_minus_b
    double x


cdef inline Estimate sine_transform(const Point* p) noexcept nogil:
    """For y != 0. Below mu, the cdf is the upper tail of the mirrored point."""
    cdef Point mirror = mirrored(p)
    return complement(transformed_tail(p)) if p.y.hi > 0 else transformed_tail(&mirror)


cdef inline Estimate transformed_tail(const Point* p) noexcept nogil:
    cdef SineTransform t = SineTransform(
        p.alpha.hi * p.delta, (p.alpha.hi - p.beta) * p.delta, p.y.hi / p.delta
    )
    cdef double cancelled = t.a * p.cosine / (1 + p.sine)  # alpha (omega - y)
    cdef double last = 42 / t.x  # S - a at the cut: exp(-42) is far below the integral's rounding error
    cdef double end = sqrt(last) * sqrt(last + 2 * t.a)
    if not (end < MOST_RADIANS and cancelled < 36):  # exp(36) ROUNDOFF is nearly 1
        return failure()
    cdef double length = fmin(end / 42, 1)  # the exponential and the sine are both still large here
    cdef double scale = fabs(sine_sample(&t, length).value) * length
    cdef Estimate total = tanh_sinh(sine_sample, &t, 0, end, scale, fmin(end / 16, 1))
    return scaled(total, 1 / M_PI, dd_add(p.minus_E, dd(cancelled)), p.E_error + 6 * ROUNDOFF * cancelled)


cdef inline Sample sine_sample(const void* context, double s) noexcept nogil:
    cdef const SineTransform* t = <const SineTransform*>context
    cdef double S = hypot(s, t.a), S_minus_a = s * (s / (S + t.a)), exponent = t.x * S_minus_a
    cdef double envelope = exp(-exponent) * (s / S) / (S_minus_a + t.a_minus_b)
    return Sample(envelope * sin(s), envelope * (fmin(1, s) * (12 + 6 * exponent) + 2 * s))
