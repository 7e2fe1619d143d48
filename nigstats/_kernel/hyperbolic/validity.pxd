"""The parameters for which there is a generalized hyperbolic distribution."""

from libc.math cimport INFINITY

from nigstats._kernel.functions.chunk cimport Chunk, block_of
from nigstats._kernel.simd.vec cimport magnitude, mask, vec


cdef inline mask is_valid(const Chunk* chunk, int index) noexcept nogil:
    """alpha = |beta| needs p < 0, and delta = 0 needs p > 0, for the mixing density to be integrable."""
    cdef vec p = block_of(&chunk.p, index), delta = block_of(&chunk.delta, index)
    cdef vec alpha = block_of(&chunk.alpha, index), skew = magnitude(block_of(&chunk.beta, index))
    cdef mask shape = (skew < alpha) | ((skew == alpha) & (p < 0.0))
    return shape & ((delta > 0.0) | ((delta == 0.0) & (p > 0.0))) & (magnitude(p) < INFINITY)
