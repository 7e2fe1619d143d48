"""The mode of the standardised distribution.

The density's slope vanishes where b = (a + c) x/omega, with c = (2 - bessel_slope(z))/omega. So
x = b/sqrt((a + c)^2 - b^2), and iterating this at least halves the relative error.
"""

from nigstats._kernel.math.bessel cimport bessel_slope
from nigstats._kernel.functions.chunk cimport Chunk, block_of, set_block
from nigstats._kernel.math.elementary cimport clamp
from nigstats._kernel.simd.vec cimport anywhere, fma, magnitude, mask, sqrt, vec, where


cdef inline void mode(Chunk* chunk) noexcept nogil:
    """Takes delta = 1 and mu = 0, and ignores the argument."""
    cdef vec a, b, x, previous, omega, c
    cdef mask running
    cdef int index
    for index in range(chunk.blocks):
        a, b = block_of(&chunk.alpha, index), block_of(&chunk.beta, index)
        x = vec(0.0)
        running = a > 0.0
        for _ in range(64):  # more halvings than a double has bits
            omega = sqrt(fma(x, x, 1.0))
            c = (2.0 - bessel_slope(clamp(a * omega, 1e-100, 1e100))) / omega
            previous = x
            x = 0.5 * b / sqrt((a - magnitude(b)) + c) / sqrt(fma(a + c, 0.25, 0.25 * magnitude(b)))
            x = where(running, x, previous)
            running = magnitude(x) > magnitude(previous)  # it rises until rounding stops it
            if not anywhere(running):
                break
        set_block(&chunk.result, index, x)
