"""The trapezoid rule, outwards from the peak ("The trapezoid rule" in docs/hyperbolic-method.md).

Region: wherever the integrand is negligible after MOST_NODES steps in each direction.
"""

from nigstats._kernel.hyperbolic.integrand cimport (
    BESSEL, NEGLIGIBLE, Integral, Integrand, Node, Sums, add_node, envelope,
)
from nigstats._kernel.hyperbolic.peak cimport Peak
from nigstats._kernel.math.elementary cimport PI, expm1
from nigstats._kernel.simd.vec cimport (
    bits, fma, lanes_t, magnitude, mask, minimum, negated_where, sqrt, vec, where,
)

cdef enum:
    MOST_NODES = 128  # on each side. From about here on, the panels cost less.


cdef inline vec step_for(const Peak* peak) noexcept nogil:
    """h = 2 pi/kappa, where |K_(nu + i kappa)(z)|/K_nu(z) is below exp(-37), also for nu +- 1/2."""
    cdef vec order = minimum(magnitude(peak.nu) + 0.5, 20.0)
    return (2 * PI) / sqrt(fma(peak.curvature, 74.0, fma(order, 45.0, 560.0)))


cdef inline Node node_at(vec t) noexcept nogil:
    """For |t| <= 1400."""
    cdef Node node
    cdef vec growth = expm1(0.5 * magnitude(t))
    cdef vec shrinkage = -growth / (1.0 + growth)
    node.t, node.up, node.down = t, where(t > 0.0, growth, shrinkage), where(t > 0.0, shrinkage, growth)
    return node


cdef inline Node opposite(const Node* node) noexcept nogil:
    cdef Node other
    other.t, other.up, other.down = -node.t, node.down, node.up
    return other


cdef inline mask suits_trapezoid(const Integrand* f, Integral integral, vec h) noexcept nogil:
    cdef Node right = node_at(h * MOST_NODES)
    cdef Node left = opposite(&right)
    return (envelope(f, integral, &right) < NEGLIGIBLE) & (envelope(f, integral, &left) < NEGLIGIBLE)


cdef inline void add_trapezoid(
    Sums* totals, const Integrand* f, Integral integral, vec h, mask members, lanes_t wanted
) noexcept nogil:
    """The nodes are t = k h. Each follows from the last: expm1(a + b) = expm1(a) exp(b) + expm1(b)."""
    # All lanes go first where v grows, so that the other side seldom needs the complement.
    cdef Node step = node_at(h if integral == BESSEL else negated_where(f.v.rising + f.v.falling < 0.0, h))
    cdef Node node
    cdef Sums sums
    cdef mask running
    cdef int side, k
    sums.integral = sums.density = sums.slope = node.t = node.up = node.down = vec(0.0)
    for side in range(2):
        running = members
        for k in range(side + 1, MOST_NODES + 2):
            running = add_node(&sums, f, integral, &node, vec(1.0), running)
            if not wanted & bits(running):
                break
            node.t = step.t * <double>k
            node.up = node.up + fma(node.up, step.up, step.up)
            node.down = node.down + fma(node.down, step.down, step.down)
        step = opposite(&step)
        node = step
    totals.integral, totals.density, totals.slope = sums.integral * h, sums.density * h, sums.slope * h
