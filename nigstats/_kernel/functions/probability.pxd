"""cdf, sf, their logarithms and the normal score, from the smaller tail."""

from nigstats._kernel.functions.chunk cimport LOGARITHM, LOWER, SCORE, Chunk
from nigstats._kernel.functions.evaluation cimport Block, Task, run, task_on_argument
from nigstats._kernel.functions.smaller_tail cimport log_probability_of, probability_of
from nigstats._kernel.math.elementary cimport ldexp
from nigstats._kernel.math.normal cimport normal_score
from nigstats._kernel.simd.vec cimport anywhere, mask, negated_where, sqrt, vec, where
from nigstats._kernel.tail.geometry cimport Geometry


cdef inline mask wants_smaller_tail(const Block* block) noexcept nogil:
    return block.geometry.mirrored if block.side == LOWER else ~block.geometry.mirrored


cdef inline void finish_probability(Block* block) noexcept nogil:
    block.outputs[0] = probability_of(block.tail.probability, wants_smaller_tail(block))


cdef inline void finish_logarithm(Block* block) noexcept nogil:
    block.outputs[0] = log_probability_of(block.tail.probability, wants_smaller_tail(block))


cdef inline void finish_score(Block* block) noexcept nogil:
    cdef const Geometry* g = &block.geometry
    cdef vec score = normal_score(block.tail.probability), root
    # Here the other terms of log(tail) are lost beside E, and log(tail) itself may have overflowed.
    cdef mask remote = block.tail.E > 1e25
    if anywhere(remote):
        root = sqrt(2.0 * block.tail.E)
        if g.rescaled:
            root = ldexp(root, 0.5 * g.rescaling.E_shift)
        score = where(remote, root, score)
    block.outputs[0] = negated_where(g.mirrored, score)


cdef inline void probability(Chunk* chunk) noexcept nogil:
    cdef Task task = task_on_argument(chunk, finish_probability)
    if chunk.form == LOGARITHM:
        task.finish = finish_logarithm
    elif chunk.form == SCORE:
        task.finish = finish_score
    run(&task)


cdef inline void finish_region(Block* block) noexcept nogil:
    block.outputs[0] = vec(block.region + 1.0)


cdef inline void region_number(Chunk* chunk) noexcept nogil:
    """The number of the method that serves each point."""
    cdef Task task = task_on_argument(chunk, finish_region)
    run(&task)
