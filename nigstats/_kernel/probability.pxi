# cdf, sf and their logarithms, from the smaller tail.

from nigstats._kernel.chunk cimport Chunk
from nigstats._kernel.elementary cimport log_scaled, unscaled
from nigstats._kernel.simd cimport mask, vec, where


cdef inline vec tail_or_complement(const Block* block, mask smaller) noexcept nogil:
    cdef vec tail = unscaled(block.tail.probability)
    return where(smaller, tail, 1.0 - tail)


cdef inline vec log_tail_or_complement(const Block* block, mask smaller) noexcept nogil:
    cdef vec tail = unscaled(block.tail.probability)
    cdef vec rest = 1.0 - tail
    cdef vec logarithm = log_scaled(
        where(smaller, block.tail.probability.value, rest), where(smaller, block.tail.probability.power, 0.0)
    )
    # What rounding took from `rest`, times about 1/rest.
    return logarithm + where(smaller, 0.0, ((1.0 - rest) - tail) * (2.0 - rest))


cdef void finish_cdf(Block* block) noexcept nogil:
    block.value = tail_or_complement(block, block.geometry.mirrored)


cdef void finish_sf(Block* block) noexcept nogil:
    block.value = tail_or_complement(block, ~block.geometry.mirrored)


cdef void finish_logcdf(Block* block) noexcept nogil:
    block.value = log_tail_or_complement(block, block.geometry.mirrored)


cdef void finish_logsf(Block* block) noexcept nogil:
    block.value = log_tail_or_complement(block, ~block.geometry.mirrored)


cdef void run_on_argument(Chunk* chunk, void (*finish)(Block*) noexcept nogil) noexcept nogil:
    cdef Task task = Task(chunk, &chunk.argument, &chunk.wanted[0], finish, &chunk.result[0], NULL, NULL)
    run(&task)


cdef void cdf(Chunk* chunk) noexcept nogil:
    run_on_argument(chunk, finish_cdf)


cdef void sf(Chunk* chunk) noexcept nogil:
    run_on_argument(chunk, finish_sf)


cdef void logcdf(Chunk* chunk) noexcept nogil:
    run_on_argument(chunk, finish_logcdf)


cdef void logsf(Chunk* chunk) noexcept nogil:
    run_on_argument(chunk, finish_logsf)
