"""A chunk of points: what the ufunc loop hands to the mathematics."""

from nigstats._kernel.geometry cimport Parameters
from nigstats._kernel.simd cimport LANES, lanes_t, load, vec

cdef enum:
    CHUNK = 1024  # points: enough to fill gathered blocks, few enough for the first-level cache and the stack
    BLOCKS = CHUNK // LANES


cdef struct Column:
    double values[CHUNK]
    int step  # 1; or 0 if one value, which fills the first block, serves every point


cdef struct Chunk:
    int blocks
    Column argument  # x or q
    Column alpha
    Column beta
    Column mu
    Column delta
    Column scale  # divides the density
    lanes_t wanted[BLOCKS]  # the points with valid parameters and a regular argument
    double result[CHUNK]  # the others' may be anything


ctypedef void (*Kernel)(Chunk* chunk) noexcept nogil


cdef inline vec block_of(const Column* column, int block) noexcept nogil:
    return load(&column.values[block * LANES * column.step])


cdef inline Parameters parameters_of(const Chunk* chunk, int block) noexcept nogil:
    cdef Parameters given
    given.alpha = block_of(&chunk.alpha, block)
    given.beta = block_of(&chunk.beta, block)
    given.mu = block_of(&chunk.mu, block)
    given.delta = block_of(&chunk.delta, block)
    return given


cdef inline bint parameters_vary(const Chunk* chunk) noexcept nogil:
    return chunk.alpha.step | chunk.beta.step | chunk.mu.step | chunk.delta.step
