"""Where the search for a quantile starts, and between which bounds it stays.

Everything is in the variable tau = asinh(x) - asinh(mean), in which E = gamma W, W = cosh(tau) - 1.
The results are offsets from mu, for the upper tail; the caller reflects them for the lower.
"""

from libc.float cimport DBL_MAX

from nigstats._kernel.elementary cimport LN2, PI, binary_exponent, clamp, expm1, ldexp, log
from nigstats._kernel.geometry cimport Parameters
from nigstats._kernel.simd cimport (
    anywhere, fma, magnitude, mask, maximum, minimum, positive_sqrt, reciprocal, sqrt, vec, where,
)


cdef struct Outline:
    vec mean  # standardised: b/gamma
    vec gamma  # clamped to [1e-300, 1e30]
    vec narrowing  # sqrt(1e30/gamma) beyond the clamp, where tau is proportional to it; else 1
    vec delta


cdef inline Outline outline(Parameters given) noexcept nogil:
    cdef vec rate = binary_exponent(given.alpha)
    cdef vec alpha = ldexp(given.alpha, -rate), beta = ldexp(given.beta, -rate)
    cdef vec root = sqrt((alpha - beta) * (alpha + beta))
    cdef vec gamma = given.alpha * given.delta * (root / alpha)
    cdef Outline result
    result.mean = beta / root
    result.gamma = clamp(gamma, 1e-300, 1e30)
    result.narrowing = vec(1.0)
    result.delta = given.delta
    if anywhere(gamma > 1e30):
        root = sqrt(given.alpha) * sqrt(root / alpha)
        result.narrowing = where(gamma > 1e30, 1e15 / root / sqrt(given.delta), 1.0)
    return result


cdef inline vec offset_above(const Outline* shape, vec centre, vec W) noexcept nogil:
    """delta sinh(asinh(centre) + tau) for tau >= 0, free of cancellation and overflow."""
    cdef vec bounded = minimum(W, 1e100)
    cdef vec sinh_tau = maximum(sqrt(bounded * (bounded + 2.0)), W) * shape.narrowing
    cdef vec exp_tau = 1.0 + sinh_tau + W * shape.narrowing
    cdef vec exp_centre = positive_sqrt(fma(centre, centre, 1.0)) + magnitude(centre)
    cdef vec factor = where(centre < 0.0, reciprocal(exp_tau), exp_tau)
    cdef vec standard = fma(centre, factor, sinh_tau * reciprocal(exp_centre))
    cdef vec offset = shape.delta * standard
    if anywhere(standard > DBL_MAX):  # delta may be small enough to bring it back
        offset = where(standard > DBL_MAX, (shape.delta * exp_tau) * (centre + 0.5 / exp_centre), offset)
    return clamp(offset, -DBL_MAX, DBL_MAX)


cdef inline vec first_guess(const Outline* shape, vec q) noexcept nogil:
    """For b = 0, t = -log(4q(1 - q)) is close to E/ratio + log(1 + 0.82 W) at every gamma and q: the
    first term is the normal limit, in which the ratio runs from pi/4 to 1, the second the Cauchy limit.
    """
    cdef vec t = maximum(-log(maximum(4.0 * q * (1.0 - q), 1e-304)), 0.0)
    cdef vec g = shape.gamma * (t + 9.7) * reciprocal(0.82 * (t + 9.7 * PI / 4))
    # One Halley step on g (exp(s) - 1) + s = t, from the lesser of two upper bounds.
    cdef vec inverse = reciprocal(g * (1.0 + g))
    cdef vec s = minimum(t * g * inverse, log(fma(t * (1.0 + g), inverse, 1.0)))
    cdef vec m = expm1(s)
    cdef vec curvature = fma(g, m, g), residual = t - fma(g, m, s)
    cdef vec slope = curvature + 1.0
    cdef vec step = residual * slope / fma(slope, slope, 0.5 * residual * curvature)
    m = fma((1.0 + m) * step, fma(step, fma(step, 1.0 / 6, 0.5), 1.0), m)
    cdef vec W = maximum(m, 0.0) * (1 / 0.82)
    # The centre is the median b/(gamma + 1/2) at first, and the mean far out.
    cdef vec E = shape.gamma * W
    cdef vec weight = fma(E * minimum(W, 1.0), fma(E, 0.02, shape.gamma), shape.gamma)
    return offset_above(shape, shape.mean * weight * reciprocal(weight + 0.5), W)


cdef inline vec bound_above(const Outline* shape, vec log_q) noexcept nogil:
    """An offset whose upper tail is below q, by Chernoff's bound exp(-E), with room for rounding."""
    cdef vec bound = offset_above(shape, shape.mean, (LN2 - log_q) / shape.gamma)
    cdef mask clamped = shape.gamma == 1e-300
    return where(clamped, DBL_MAX, minimum(fma(magnitude(bound), 4e-15, bound + 1e-320), DBL_MAX))
