"""What a method of the tail returns."""

from nigstats._kernel.bessel cimport Bessel
from nigstats._kernel.elementary cimport Scaled
from nigstats._kernel.simd cimport vec


# The upper tail of a mirrored point. The fields after `probability` are filled on request;
# those of them that hold exp(-E) share its power of 4.
cdef struct Tail:
    Scaled probability
    vec E
    Bessel bessel  # times exp(z - E); the standardised density is z_k1/(pi omega^2)
    vec drift  # the standardised E[X; X > x] is drift + k0/pi
