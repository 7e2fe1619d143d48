"""Partial means and expected shortfalls ("The partial mean" in docs/kernel.md). Standardised,

    E[X; X > x] = (G1 + G2) b/zeta + exp(z - E) K0(z)/pi,

where G1 - G2 is the tail. The mean of the other side follows by subtraction.
"""

from libc.float cimport DBL_MAX
from libc.math cimport INFINITY

from nigstats._kernel.functions.chunk cimport LOWER, Chunk, Column, block_of, scratch_column, set_block
from nigstats._kernel.functions.evaluation cimport Block, Task, run, task_on_argument
from nigstats._kernel.functions.quantile cimport MOST_STEPS, Search, find_offsets, set_rough_distribution_of
from nigstats._kernel.functions.quantile_start cimport RoughDistribution
from nigstats._kernel.math.elementary cimport LN2, PI, Scaled, ldexp, unscaled
from nigstats._kernel.simd.vec cimport anywhere, fma, magnitude, mask, negated_where, out_of_line, vec, where
from nigstats._kernel.tail.geometry cimport Geometry


cdef inline Scaled mean_over_smaller_tail(const Block* block) noexcept nogil:
    """E[X; X > x], mirrored and standardised."""
    cdef const Geometry* g = &block.geometry
    cdef Scaled partial = block.tail.probability
    cdef vec k0 = block.tail.bessel.k0
    if g.rescaled:  # K0 is -log(z) for tiny z; raising delta has changed the probability, but not this
        k0 = ldexp(fma(g.rescaling.z_shift, LN2, k0), -g.rescaling.angle_shift)
        partial.power = fma(g.rescaling.delta_shift, 0.5, partial.power)
    partial.value = fma(k0, 1 / PI, block.tail.skew_term)
    return partial


cdef inline mask wants_larger_side(const Block* block) noexcept nogil:
    return ~block.geometry.mirrored if block.side == LOWER else block.geometry.mirrored


cdef inline vec mean_offset(const Chunk* chunk, int index) noexcept nogil:
    cdef RoughDistribution dist
    set_rough_distribution_of(&dist, chunk, index)
    return dist.mean * dist.delta


cdef inline void finish_partial_mean(Block* block) noexcept nogil:
    """The outputs are the partial mean of y, and the probability of the same side."""
    cdef const Geometry* g = &block.geometry
    cdef mask larger = wants_larger_side(block)
    cdef vec partial = unscaled(mean_over_smaller_tail(block)), tail = unscaled(block.tail.probability)
    partial = negated_where(g.mirrored, where(larger, g.b / g.zeta - partial, partial))
    block.outputs[0] = partial * g.dist.given.delta
    block.outputs[1] = where(larger, 1.0 - tail, tail)


cdef inline void partial_mean(Chunk* chunk) noexcept nogil:
    """It takes infinite arguments too, and applies loc and scale itself."""
    cdef Column probabilities = scratch_column(chunk, 0)
    cdef Task task = task_on_argument(chunk, finish_partial_mean)
    task.with_density, task.output_count, task.outputs[1] = True, 2, probabilities
    run(&task)
    cdef double whole_line = INFINITY if chunk.side == LOWER else -INFINITY
    cdef vec x, partial, probability, location
    cdef int index
    for index in range(chunk.blocks):
        x = block_of(&chunk.argument, index)
        partial, probability = block_of(&chunk.result, index), block_of(&probabilities, index)
        if anywhere(magnitude(x) == INFINITY):
            partial = where(x == whole_line, mean_offset(chunk, index), where(x == -whole_line, 0.0, partial))
            probability = where(x == whole_line, 1.0, where(x == -whole_line, 0.0, probability))
        location = block_of(&chunk.mu, index) + block_of(&chunk.loc, index)
        set_block(&chunk.result, index, partial * block_of(&chunk.scale, index) + location * probability)


cdef inline void finish_shortfall(Block* block) noexcept nogil:
    """It divides by the tail at x and not by q, so that the quantile's rounding hardly counts."""
    cdef const Geometry* g = &block.geometry
    cdef Scaled partial = mean_over_smaller_tail(block)
    cdef vec within = g.delta * partial.value / block.tail.probability.value
    if g.rescaled:
        within = ldexp(within, g.rescaling.length_shift)
    cdef vec outside = (g.b / g.zeta - unscaled(partial)) / (1.0 - unscaled(block.tail.probability))
    cdef mask larger = wants_larger_side(block)
    cdef vec value = negated_where(g.mirrored, where(larger, outside * g.dist.given.delta, within))
    # No q has so large an E: the distribution is narrower than an ulp of x, or x has overflowed.
    block.outputs[0] = where((block.tail.E > 1000.0) | (magnitude(block.x) > DBL_MAX), block.x, value)


cdef inline void shortfall(Chunk* chunk) noexcept nogil:
    """The mean beyond a quantile, from one more evaluation of the tail there."""
    cdef Search search
    cdef int index
    out_of_line(find_offsets, &search, chunk, MOST_STEPS)
    for index in range(chunk.blocks):
        set_block(&search.offset, index, block_of(&search.offset, index) + block_of(&search.last_step, index))
    cdef Task task = task_on_argument(chunk, finish_shortfall)
    task.x, task.x_is_offset, task.with_density = search.offset, True, True
    run(&task)
    cdef vec offset
    cdef mask whole
    for index in range(chunk.blocks):
        offset = block_of(&chunk.result, index)
        whole = block_of(&chunk.argument, index) == 1.0
        if anywhere(whole):
            offset = where(whole, mean_offset(chunk, index), offset)
        set_block(&chunk.result, index, block_of(&chunk.mu, index) + offset)
