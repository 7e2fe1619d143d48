# The mode of the standardised distribution. The density's slope vanishes where
#     x = b/sqrt((a + k)^2 - b^2),    k = (2 - gap(z))/omega,    gap(z) = z (1 - K0(z)/K1(z)),
# and iterating this at least halves the relative error.

from nigstats._kernel.bessel cimport bessel_gap
from nigstats._kernel.chunk cimport Chunk, block_of
from nigstats._kernel.elementary cimport clamp
from nigstats._kernel.simd cimport LANES, anywhere, fma, magnitude, mask, sqrt, store, vec, where


cdef void mode(Chunk* chunk) noexcept nogil:
    """Takes delta = 1 and mu = 0, and ignores the argument."""
    cdef vec a, b, x, previous, omega, k
    cdef mask running
    cdef int index
    for index in range(chunk.blocks):
        a, b = block_of(&chunk.alpha, index), block_of(&chunk.beta, index)
        x = vec(0.0)
        running = a > 0.0
        for _ in range(64):
            omega = sqrt(fma(x, x, 1.0))
            k = (2.0 - bessel_gap(clamp(a * omega, 1e-100, 1e100))) / omega
            previous = x
            x = 0.5 * b / sqrt((a - magnitude(b)) + k) / sqrt(fma(a + k, 0.25, 0.25 * magnitude(b)))
            x = where(running, x, previous)
            running = magnitude(x) > magnitude(previous)  # it rises until rounding stops it
            if not anywhere(running):
                break
        store(&chunk.result[index * LANES], x)
