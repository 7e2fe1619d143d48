"""Partial means and expected shortfalls ("The partial mean" in docs/hyperbolic-method.md).

    E[X - mu; X > x] = beta E[W erfc(-v)/2] + E[sqrt(W) exp(-v^2)]/sqrt(2 pi)

A mean that diverges is infinite, and one over both tails of a Student's t that has none is NaN.
"""

from libc.math cimport INFINITY, NAN

from nigstats._kernel.functions.chunk cimport LOWER, Chunk, Side, block_of, parameters_vary, set_block
from nigstats._kernel.hyperbolic.arithmetic cimport scaled, scaled_ratio
from nigstats._kernel.hyperbolic.geometry cimport Distribution, Point, lanes_served, move_to_block, set_point
from nigstats._kernel.hyperbolic.integrand cimport TAIL
from nigstats._kernel.hyperbolic.peak cimport Peak, set_peak
from nigstats._kernel.hyperbolic.quadrature cimport bessel_integral
from nigstats._kernel.hyperbolic.quantile cimport find_offset
from nigstats._kernel.hyperbolic.tail cimport Tail, set_density, set_height, set_tail
from nigstats._kernel.math.double_double cimport DoubleDouble, pair
from nigstats._kernel.math.elementary cimport Scaled, unscaled
from nigstats._kernel.simd.vec cimport (
    bits, fma, lanes_t, magnitude, mask, out_of_line, vec, vec_out_of_line, where,
)


# One side of a point.
cdef struct Part:
    Scaled probability
    Scaled drift  # beta E[W; that side]
    Scaled diffusion  # the other term, with its sign


cdef inline void set_mean_w(Scaled* mean, const Distribution* d, lanes_t wanted) noexcept nogil:
    cdef Peak peak
    cdef DoubleDouble zero = pair(vec(0.0), vec(0.0))
    cdef mask diverges = (d.gamma.exponent == -INFINITY) & (d.p >= -1.0)
    out_of_line(set_peak, &peak, d.p + 1.0, &d.gamma, &d.delta)
    out_of_line(set_height, mean, &peak, d, &zero)
    cdef vec area = vec_out_of_line(bessel_integral, &peak, wanted & ~bits(diverges))
    mean.value = where(diverges, 1.0, mean.value * peak.w.value * area)
    mean.power = where(diverges, INFINITY, mean.power + peak.w.power)


cdef inline void set_share(Scaled* share, const Tail* tail, Side side, const Scaled* whole) noexcept nogil:
    """The tail if it lies on that side, or else the rest of the whole."""
    cdef mask smaller = tail.lower if side == LOWER else ~tail.lower
    cdef vec rest = whole.value * (1.0 - unscaled(scaled_ratio(tail.probability, whole[0])))
    share.value = where(smaller, tail.probability.value, rest)
    share.power = where(smaller, tail.probability.power, whole.power)


cdef inline void set_part(
    Part* part, const Distribution* d, const Scaled* mean_w, Side side, vec x, vec mu, lanes_t wanted
) noexcept nogil:
    """x may be infinite."""
    cdef mask infinite = magnitude(x) == INFINITY, symmetric = d.given_beta == 0.0
    cdef mask whole = x == (INFINITY if side == LOWER else -INFINITY)
    cdef Scaled one = scaled(vec(1.0), vec(0.0)), share
    cdef Point point
    cdef Tail tail
    wanted &= ~bits(infinite)
    out_of_line(set_point, &point, d, x, mu)
    out_of_line(set_tail, &tail, d, &point, TAIL, <Scaled*>NULL, wanted)
    out_of_line(set_share, &share, &tail, side, &one)
    part.probability.value = where(infinite, where(whole, 1.0, 0.0), share.value)
    part.probability.power = where(infinite, 0.0, share.power)

    out_of_line(set_tail, &tail, d, &point, TAIL, mean_w, wanted & ~bits(symmetric))
    out_of_line(set_share, &share, &tail, side, mean_w)
    cdef mask none = symmetric | (infinite & ~whole)
    part.drift.value = where(none, 0.0, d.beta * where(whole, mean_w.value, share.value))
    part.drift.power = where(none, 0.0, fma(d.alpha.exponent, 0.5, where(whole, mean_w.power, share.power)))

    out_of_line(set_density, &share, d, &point, 0.5, wanted)
    cdef mask undefined = whole & (d.alpha.exponent == -INFINITY) & (d.p >= -0.5)
    share.value = -share.value if side == LOWER else share.value
    part.diffusion.value = where(infinite, where(undefined, NAN, 0.0), share.value)
    part.diffusion.power = where(infinite, 0.0, share.power)


cdef inline vec mean_over(const Part* part, const Scaled* divisor) noexcept nogil:
    return unscaled(scaled_ratio(part.drift, divisor[0])) + unscaled(scaled_ratio(part.diffusion, divisor[0]))


cdef inline bint move_with_mean(
    Distribution* d, Scaled* mean_w, const Chunk* chunk, int index
) noexcept nogil:
    cdef bint is_wanted = move_to_block(d, chunk, index)
    if index == 0 or parameters_vary(chunk):
        out_of_line(set_mean_w, mean_w, d, lanes_served(chunk, index))
    return is_wanted


cdef inline void partial_mean(Chunk* chunk) noexcept nogil:
    """It takes infinite arguments too, and applies loc and scale itself."""
    cdef Distribution d
    cdef Part part
    cdef Scaled mean_w, one = scaled(vec(1.0), vec(0.0))
    cdef vec partial, location
    cdef int index
    for index in range(chunk.blocks):
        if move_with_mean(&d, &mean_w, chunk, index):
            out_of_line(
                set_part, &part, &d, &mean_w, chunk.side, block_of(&chunk.argument, index), d.mu,
                chunk.wanted[index],
            )
            partial = vec_out_of_line(mean_over, &part, &one) * block_of(&chunk.scale, index)
            location = d.mu + block_of(&chunk.loc, index)
            set_block(&chunk.result, index, partial + location * unscaled(part.probability))


cdef inline void shortfall(Chunk* chunk) noexcept nogil:
    """It divides by the tail at the quantile and not by q, so that the quantile's rounding hardly counts."""
    cdef Distribution d
    cdef Part part
    cdef Scaled mean_w
    cdef DoubleDouble offset
    cdef vec q, y, mean, ratio
    cdef int index
    for index in range(chunk.blocks):
        if not move_with_mean(&d, &mean_w, chunk, index):
            continue
        out_of_line(find_offset, &offset, &d, chunk, index)
        q = block_of(&chunk.argument, index)
        y = where(q == 1.0, INFINITY if chunk.side == LOWER else -INFINITY, offset.high + offset.low)
        out_of_line(set_part, &part, &d, &mean_w, chunk.side, y, vec(0.0), chunk.wanted[index])
        mean = vec_out_of_line(mean_over, &part, &part.probability)
        # At a cusp, one ulp of y can hold much probability. What the tail lacks of q lies at y.
        ratio = unscaled(part.probability) / q
        mean = where((magnitude(y) < 1e-300) & (magnitude(ratio - 1.0) > 1e-14), mean * ratio, mean)
        # No q has so small a tail: the distribution is narrower than an ulp of y, or y has overflowed.
        mean = where((part.probability.power < -1000.0) | (part.probability.value == 0.0), y, mean)
        set_block(&chunk.result, index, d.mu + mean)
