"""One step of fifth order towards a quantile ("The step" in docs/kernel.md).

It inverts the Taylor series of Y = -log(tail) in u = asinh(y/delta). Y is nearly linear in u where the tail
is a power, and nearly quadratic where it is normal.
"""

from nigstats._kernel.functions.evaluation cimport Block
from nigstats._kernel.math.elementary cimport PI, Scaled, clamp, expm1, ldexp, log, log_scaled, unscaled
from nigstats._kernel.simd.vec cimport (
    anywhere, fma, magnitude, mask, minimum, negated_where, reciprocal, vec, vec_out_of_line, where,
)
from nigstats._kernel.tail.geometry cimport Geometry
from nigstats._kernel.tail.result cimport Tail

cdef extern from *:
    const double LONGEST_STEP "30.0"  # in u: a factor of 1e13, after which the search looks again
    const double SHORT_STEP "4e-3"  # its sixth power over 720 is 6e-18
    const double LARGE_E "1e5"  # m is about -1/E, as a difference of terms near 1, and its derivatives less


# The first three derivatives of the log density of u.
cdef struct Derivatives:
    vec first
    vec second
    vec third


cdef inline Derivatives log_density_derivatives(const Geometry* g, const Tail* tail) noexcept nogil:
    """Of -E + log(z exp(z) K1(z)) - log(omega). E' = E''' = D, E'' = E + zeta and log(z)' = T = tanh(u)."""
    cdef vec inverse = reciprocal(g.a * g.omega)
    cdef vec D = fma(g.zeta, g.P, -g.b * tail.E) * g.omega * inverse, T = g.y * g.a * inverse
    # k = z (1 - K0/K1) and its derivatives in log(z). Each loses a factor z to cancellation, and is
    # replaced by its form for large z, 1/2 - 3/(8z) or 0, when that is the better value.
    cdef vec k = g.z - g.z * g.z * tail.bessel.k0 * reciprocal(tail.bessel.z_k1)
    k = where(g.z > 1e5, fma(inverse * g.delta, -0.375, 0.5), k)
    cdef vec excess = g.z * fma(k, 2.0, -1.0)
    cdef vec k1 = where(g.z > 1e5, 0.0, fma(k, 2.0 - k, excess))
    cdef vec k2 = where(g.z > 3e3, 0.0, fma(k1 + k1, g.z + 1.0 - k, excess))
    cdef vec T1 = fma(-T, T, 1.0)
    cdef Derivatives d
    d.first = fma(k - 1.0, T, -D)
    d.second = fma(k - 1.0, T1, fma(k1, T * T, -(tail.E + g.zeta)))
    d.third = fma(T, fma(T1, fma(k1, 3.0, 2.0 * (1.0 - k)), k2 * T * T), -D)
    return d


cdef inline vec exponential_model_factor(vec product) noexcept nogil:
    """The step over Newton's, if Y = c + exp(c' u). `product` is m times the residual."""
    cdef vec bounded = clamp(product, -1e300, 0.999)
    cdef vec series = fma(product, fma(product, 1.0 / 3, 0.5), 1.0)
    return where(magnitude(product) > 1e-4, -log(1.0 - bounded) / bounded, series)


cdef inline vec inverse_taylor_step(vec residual, vec mills, Derivatives d, vec E) noexcept nogil:
    """u(Y + residual) - u(Y), to the fourth power. `mills` = du/dY = tail/density, Mills's ratio."""
    cdef vec m = -fma(mills, d.first, 1.0)  # d log(mills)/dY, and then its derivatives
    cdef vec curvature = mills * mills * d.second
    cdef vec m1 = fma(m, m, m) - curvature
    cdef vec m2 = fma(m + m, m1 - curvature, m1) - mills * mills * mills * d.third
    cdef vec fourth = fma(m, fma(m, m, 3.0 * m1), m2)
    cdef vec correction = fma(0.25 * residual, fourth, fma(m, m, m1))
    correction = 0.5 * residual * fma(residual * (1.0 / 3), correction, m)
    cdef vec factor = 1.0 + correction
    # The series is trusted while its terms are well below the first. For large E, m tends to `curvature`.
    cdef mask doubtful = ~(magnitude(correction) < 0.4) | (magnitude(m * residual) > 0.5) | (E > LARGE_E)
    if anywhere(doubtful):
        m = where(E > LARGE_E, curvature, m)
        factor = where(doubtful, vec_out_of_line(exponential_model_factor, m * residual), factor)
    return mills * residual * factor


cdef inline vec long_step_in_offset(const Block* block, vec step) noexcept nogil:
    """delta (sinh(u + step) - sinh(u)) = y expm1(sign(y) step) + delta sinh(step) exp(-|u|)"""
    cdef const Geometry* g = &block.geometry
    cdef vec growth = expm1(minimum(magnitude(step), LONGEST_STEP))
    cdef vec length = g.omega + magnitude(g.y)
    cdef vec inverse = reciprocal((1.0 + growth) * length)
    cdef vec shrinkage = growth * length * inverse  # 1 - exp(-|step|)
    cdef vec central = 0.5 * growth * (2.0 + growth) * inverse * g.delta * g.dist.given.delta
    cdef mask outward = (step < 0.0) ^ (block.x > 0.0)
    return negated_where(step < 0.0, fma(magnitude(block.x), where(outward, growth, shrinkage), central))


cdef inline vec step_in_offset(const Block* block, vec step) noexcept nogil:
    """A last step is short, and takes the series of y (cosh(step) - 1) + omega sinh(step)."""
    cdef const Geometry* g = &block.geometry
    cdef vec square = step * step
    cdef vec result = g.omega * fma(step * square, fma(square, 1.0 / 120, 1.0 / 6), step)
    if g.rescaled:
        result = ldexp(result, g.rescaling.length_shift)
    result = fma(block.x, square * fma(square, 1.0 / 24, 0.5), result)
    cdef mask is_short = magnitude(step) < SHORT_STEP
    return where(is_short, result, long_step_in_offset(block, step)) if anywhere(~is_short) else result


cdef inline vec log_ratio(Scaled tail, vec target, vec target_power) noexcept nogil:
    """Near the target, five terms of the series of log(1 + r) are enough."""
    cdef vec r = (tail.value - target) / target
    cdef vec series = fma(r * r, fma(r, fma(r, fma(r, 0.2, -0.25), 1.0 / 3), -0.5), r)
    cdef mask close = (magnitude(r) < 1e-3) & (tail.power == target_power)
    if anywhere(~close):
        return where(close, series, log_scaled(tail.value / target, tail.power - target_power))
    return series


cdef inline void finish_step(Block* block) noexcept nogil:
    """The inputs are the target's value, negative for a lower tail, and its power of 4. The outputs are
    the step in the offset and log(tail/target), both with the sign of the way to go.
    """
    cdef const Geometry* g = &block.geometry
    cdef mask lower = block.inputs[0] < 0.0
    cdef mask other_side = lower ^ g.mirrored  # of the median: the tail that we want is the complement
    cdef Scaled tail = block.tail.probability, density = block.tail.probability
    density.value = block.tail.bessel.z_k1 * g.delta
    cdef Derivatives d = log_density_derivatives(g, &block.tail)
    if anywhere(other_side):
        density.power = where(other_side, tail.power, 0.0)
        density.value = unscaled(density)
        tail.value = where(other_side, 1.0 - unscaled(tail), tail.value)
        tail.power = where(other_side, 0.0, tail.power)
        d.first = negated_where(other_side, d.first)
        d.third = negated_where(other_side, d.third)
    cdef vec residual = log_ratio(tail, magnitude(block.inputs[0]), block.inputs[1])
    block.outputs[1] = negated_where(lower, residual)
    if g.rescaled:
        residual = ldexp(residual, -g.rescaling.E_shift)
    cdef vec step = inverse_taylor_step(residual, PI * g.omega * tail.value / density.value, d, block.tail.E)
    if g.rescaled:
        step = ldexp(step, -g.rescaling.angle_shift)
    block.outputs[0] = step_in_offset(block, negated_where(lower, step))
