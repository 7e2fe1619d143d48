"""The parameters for which there is a NIG distribution."""

from nigstats._kernel.functions.chunk cimport Chunk, block_of
from nigstats._kernel.simd.vec cimport magnitude, mask


cdef inline mask is_valid(const Chunk* chunk, int index) noexcept nogil:
    cdef mask shape = magnitude(block_of(&chunk.beta, index)) < block_of(&chunk.alpha, index)
    return shape & (block_of(&chunk.delta, index) > 0.0)
