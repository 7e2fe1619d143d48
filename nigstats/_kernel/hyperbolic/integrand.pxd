"""The integrands, relative to their value at the peak ("The integrand" in docs/hyperbolic-method.md).

With t = log(w/w at the peak), each exponent is nu t less the square of a Curve. A Bessel integral has one
Curve. A tail has two more: that of the mixing density, and v, where the normal factor is erfc(-v)/2.
"""

from nigstats._kernel.hyperbolic.peak cimport Curve, Peak
from nigstats._kernel.math.elementary cimport Scaled, exp
from nigstats._kernel.math.normal cimport half_erfcx
from nigstats._kernel.simd.vec cimport anywhere, fma, magnitude, mask, minimum, vec, where

cdef extern from *:
    const double NEGLIGIBLE "-37.0"  # an exponent: exp(-37) = 9e-17
    const double LARGEST_V "1e25"  # for erfcx. Beyond, that factor is below the rounding of log(tail).


cdef enum Integral:
    BESSEL
    TAIL
    TAIL_AND_DENSITY


cdef struct Integrand:
    vec nu
    Curve bessel
    # The rest is for tails alone. bessel^2 - mixing^2 - v^2 is constant in t.
    Curve mixing
    Curve v
    # The rising parts of v and the mixing curve, and then their falling parts, over the Bessel curve's.
    vec cos_psi
    vec sin_psi
    vec cos_phi
    Scaled sin_phi


cdef struct Node:
    vec t
    vec up  # expm1(t/2)
    vec down  # expm1(-t/2)


# With `falling` as the Bessel curve's falling part at the node, and J as exp(its exponent):
cdef struct Sums:
    vec integral
    vec density  # of J falling
    vec slope  # of J falling^2 v


cdef inline vec change(const Curve* curve, const Node* node) noexcept nogil:
    """From the peak. For a Bessel or mixing curve, the two terms have the same sign."""
    return fma(curve.rising, node.up, -curve.falling * node.down)


cdef inline vec exponent_at(const Curve* curve, vec nu, const Node* node) noexcept nogil:
    """nu t - curve^2, less its value at the peak."""
    cdef vec difference = change(curve, node)
    return fma(-difference, fma(curve.at_peak, 2.0, difference), nu * node.t)


cdef inline vec v_at(const Integrand* f, const Node* node) noexcept nogil:
    return f.v.at_peak + change(&f.v, node)


cdef inline vec mixing_exponent(const Integrand* f, const Node* node) noexcept nogil:
    """Of the mixing density alone, on the scale of the Bessel exponent."""
    return fma(f.v.at_peak, f.v.at_peak, exponent_at(&f.mixing, f.nu, node))


cdef inline vec envelope(const Integrand* f, Integral integral, const Node* node) noexcept nogil:
    """A bound on the integrand's logarithm. It is concave in t."""
    cdef vec exponent = exponent_at(&f.bessel, f.nu, node)
    if integral == BESSEL:
        return exponent
    return where(v_at(f, node) > 0.0, mixing_exponent(f, node), exponent)


cdef inline mask add_node(
    Sums* sums, const Integrand* f, Integral integral, const Node* node, vec weight, mask running
) noexcept nogil:
    """Returns the lanes in which the node counts. The others add an exact zero."""
    cdef vec exponent = exponent_at(&f.bessel, f.nu, node)
    cdef mask counts = running & (exponent > NEGLIGIBLE)
    cdef vec term = where(counts, exp(exponent), 0.0), v, falling
    if integral == BESSEL:
        sums.integral = fma(term, weight, sums.integral)
        return counts
    v = v_at(f, node)
    if integral == TAIL_AND_DENSITY:
        falling = where(counts, fma(f.bessel.falling, node.down, f.bessel.falling), 0.0)
        sums.density = fma(term * falling, weight, sums.density)
        sums.slope = fma(term * falling * falling, where(counts, weight * v, 0.0), sums.slope)
    term = term * half_erfcx(minimum(magnitude(v), LARGEST_V))
    cdef mask complement = running & (v > 0.0)  # erfc(-v)/2 = 1 - exp(-v^2) erfcx(v)/2
    if anywhere(complement):
        exponent = mixing_exponent(f, node)
        complement = complement & (exponent > NEGLIGIBLE)
        term = where(complement, exp(exponent) - term, term)
        counts = counts | complement
    sums.integral = fma(term, weight, sums.integral)
    return counts


cdef inline void set_bessel_integrand(Integrand* f, const Peak* peak) noexcept nogil:
    f.nu, f.bessel = peak.nu, peak.bessel
