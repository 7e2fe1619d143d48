"""cdf, sf, pdf, their logarithms and the normal score."""

from libc.math cimport INFINITY

from nigstats._kernel.functions.chunk cimport LOGARITHM, LOWER, SCORE, Chunk, block_of, set_block
from nigstats._kernel.functions.smaller_tail cimport log_probability_of, probability_of
from nigstats._kernel.hyperbolic.arithmetic cimport scaled, scaled_ratio
from nigstats._kernel.hyperbolic.geometry cimport Distribution, Point, move_to_block, set_point
from nigstats._kernel.hyperbolic.integrand cimport TAIL
from nigstats._kernel.hyperbolic.tail cimport Tail, set_density, set_tail
from nigstats._kernel.math.elementary cimport LN2, Scaled, log_scaled, split_off_exponent, unscaled
from nigstats._kernel.math.normal cimport normal_score
from nigstats._kernel.simd.vec cimport (
    mask, negated_where, out_of_line, sqrt, vec, vec_out_of_line, where,
)


cdef inline vec score_of(const Scaled* tail) noexcept nogil:
    """The standard normal point that has this upper tail."""
    cdef vec value = unscaled(tail[0])
    cdef mask larger = value > 0.5
    cdef Scaled smaller = scaled(where(larger, 1.0 - value, tail.value), where(larger, 0.0, tail.power))
    cdef vec score = normal_score(smaller)
    # Here all that counts of the normal tail is exp(-score^2/2).
    score = where(tail.power < -1e25, sqrt(-tail.power) * sqrt(vec(4 * LN2)), score)
    return negated_where(larger, score)


cdef inline vec finished(const Tail* tail, const Chunk* chunk) noexcept nogil:
    cdef mask smaller = tail.lower if chunk.side == LOWER else ~tail.lower
    if chunk.form == SCORE:
        return negated_where(tail.lower, vec_out_of_line(score_of, &tail.probability))
    if chunk.form == LOGARITHM:
        return log_probability_of(tail.probability, smaller)
    return probability_of(tail.probability, smaller)


cdef inline void probability(Chunk* chunk) noexcept nogil:
    cdef Distribution d
    cdef Point point
    cdef Tail tail
    cdef int index
    for index in range(chunk.blocks):
        if move_to_block(&d, chunk, index):
            out_of_line(set_point, &point, &d, block_of(&chunk.argument, index), d.mu)
            out_of_line(set_tail, &tail, &d, &point, TAIL, <Scaled*>NULL, chunk.wanted[index])
            set_block(&chunk.result, index, finished(&tail, chunk))


cdef inline void density(Chunk* chunk) noexcept nogil:
    cdef Distribution d
    cdef Point point
    cdef Scaled value, scale
    cdef int index
    for index in range(chunk.blocks):
        if index == 0 or chunk.scale.step:
            scale = split_off_exponent(block_of(&chunk.scale, index))
            scale.value = where(block_of(&chunk.scale, index) == INFINITY, 1.0, scale.value)
            scale.power = where(block_of(&chunk.scale, index) == INFINITY, INFINITY, scale.power)
        if move_to_block(&d, chunk, index):
            out_of_line(set_point, &point, &d, block_of(&chunk.argument, index), d.mu)
            out_of_line(set_density, &value, &d, &point, -0.5, chunk.wanted[index])
            value = scaled_ratio(value, scale)
            if chunk.form == LOGARITHM:
                set_block(&chunk.result, index, log_scaled(value.value, value.power))
            else:
                set_block(&chunk.result, index, unscaled(value))
