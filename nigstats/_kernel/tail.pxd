"""What a method of the tail returns."""

from nigstats._kernel.bessel cimport Bessel
from nigstats._kernel.elementary cimport Scaled
from nigstats._kernel.geometry cimport Geometry
from nigstats._kernel.simd cimport vec, where


# The upper tail of a mirrored point. The fields after `probability` are filled on request;
# those of them that hold exp(-E) share its power of 4.
cdef struct Tail:
    Scaled probability
    vec E
    Bessel bessel  # times exp(z - E); the standardised density is z_k1/(pi omega^2)
    vec drift  # the standardised E[X; X > x] is drift + k0/pi


cdef inline void set_bessel(Tail* tail, Bessel k, vec factor) noexcept nogil:
    tail.bessel.k0 = k.k0 * factor
    tail.bessel.z_k1 = k.z_k1 * factor


cdef inline void make_median_exact(Tail* tail, const Geometry* g) noexcept nogil:
    """Of a symmetric shape. The contour rule gets it exactly by itself."""
    tail.probability.value = where((g.y == 0.0) & (g.b == 0.0), 0.5, tail.probability.value)
