"""What a method of the tail returns."""

from nigstats._kernel.math.bessel cimport Bessel
from nigstats._kernel.math.elementary cimport Scaled
from nigstats._kernel.simd.vec cimport vec


# The upper tail of a mirrored point, G1 - G2, where G1 and G2 are the shares of the two poles.
# The last two fields are filled only `with_density`, and share the power of 4 of `probability`.
cdef struct Tail:
    Scaled probability
    vec E
    Bessel bessel  # times exp(z - E); the density is delta z_k1/(pi omega^2)
    vec skew_term  # (G1 + G2) b/zeta; the standardised partial mean is this plus k0/pi


cdef inline void set_bessel(Tail* tail, Bessel k, vec factor) noexcept nogil:
    tail.bessel.k0 = k.k0 * factor
    tail.bessel.z_k1 = k.z_k1 * factor
