"""The integrands, relative to their value at the peak ("The integrand" in docs/hyperbolic-method.md).

With t = log(w/w at the peak), each exponent is nu t less the square of a Curve. A Bessel integral has one
Curve. A tail has two more: that of the mixing density, and v, where the normal factor is erfc(-v)/2.
"""

from nigstats._kernel.hyperbolic.peak cimport Curve, Peak
from nigstats._kernel.math.elementary cimport LOG2_E, Ratio, Scaled, exp2_ratio
from nigstats._kernel.math.normal cimport half_erfcx
from nigstats._kernel.simd.vec cimport anywhere, fma, magnitude, mask, minimum, negated_where, vec, where

cdef extern from *:
    const double NEGLIGIBLE "-36.0"  # an exponent: exp(-36) = 2e-16
    const double LARGEST_V "1e25"  # for erfcx. Beyond, that factor is below the rounding of log(tail).


cdef enum Integral:
    BESSEL
    TAIL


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


# J is the exponential of the Bessel exponent, and F the Bessel curve's falling part, at the node.
cdef struct Sums:
    vec integral
    vec f  # of J F for a tail; unused for a Bessel integral
    vec g  # of J F^3 for a tail, and of J F^2 for a Bessel integral


cdef inline vec rising_at(const Curve* curve, const Node* node) noexcept nogil:
    return fma(curve.rising, node.up, curve.rising)


cdef inline vec falling_at(const Curve* curve, const Node* node) noexcept nogil:
    return fma(curve.falling, node.down, curve.falling)


cdef inline vec change(const Curve* curve, const Node* node) noexcept nogil:
    """From the peak. For a Bessel or mixing curve, the two terms have the same sign."""
    return fma(curve.rising, node.up, -(curve.falling * node.down))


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


cdef inline mask add_bessel_node(
    Sums* sums, const Integrand* f, const Node* node, vec weight, vec image, mask running
) noexcept nogil:
    """Returns the lanes in which the node counts. The others add an exact zero.

    `image` is the weight of the node's mirror image, at which the rising and falling parts change places.
    """
    cdef vec exponent = exponent_at(&f.bessel, f.nu, node)
    cdef mask counts = running & (exponent > NEGLIGIBLE)
    cdef Ratio J = exp2_ratio(exponent * LOG2_E)
    cdef vec term = J.numerator / J.denominator
    cdef vec rising = rising_at(&f.bessel, node), falling = falling_at(&f.bessel, node)
    sums.integral = sums.integral + where(counts, term * (weight + image), 0.0)
    sums.g = sums.g + where(counts, term * fma(weight * falling, falling, image * rising * rising), 0.0)
    return counts


cdef inline mask add_tail_node(
    Sums* sums, const Integrand* f, const Node* node, vec weight, mask running
) noexcept nogil:
    cdef vec v = v_at(f, node), exponent
    cdef vec size = minimum(magnitude(v), LARGEST_V), whole = vec(0.0)
    cdef mask complement = running & (v > 0.0)  # erfc(-v)/2 = 1 - exp(-v^2) erfcx(v)/2
    cdef Ratio J
    if anywhere(complement):
        exponent = mixing_exponent(f, node)
        complement = complement & (exponent > NEGLIGIBLE)
        J = exp2_ratio(exponent * LOG2_E)
        whole = where(complement, weight * J.numerator / J.denominator, 0.0)
    exponent = exponent_at(&f.bessel, f.nu, node)
    cdef mask counts = running & (exponent > NEGLIGIBLE)
    J = exp2_ratio(exponent * LOG2_E)
    cdef vec term = where(counts, weight * J.numerator / J.denominator, 0.0)
    cdef vec falling = where(counts, falling_at(&f.bessel, node), 0.0)
    sums.f = fma(term, falling, sums.f)
    sums.g = fma(term * falling, falling * falling, sums.g)
    sums.integral = sums.integral + fma(negated_where(complement, term), half_erfcx(size), whole)
    return counts | complement
