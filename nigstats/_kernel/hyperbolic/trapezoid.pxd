"""The trapezoid rule, outwards from the peak ("The trapezoid rule" in docs/hyperbolic-method.md).

Region: wherever the integrand is negligible after MOST_NODES steps in each direction.
"""

from libc.math cimport INFINITY

from nigstats._kernel.hyperbolic.integrand cimport (
    BESSEL, NEGLIGIBLE, TAIL, Integral, Integrand, Node, Sums, add_bessel_node, add_tail_node, envelope,
)
from nigstats._kernel.hyperbolic.peak cimport Curve, Peak
from nigstats._kernel.math.elementary cimport PI, exp, expm1, log
from nigstats._kernel.simd.vec cimport (
    anywhere, fma, magnitude, mask, maximum, minimum, nearest, negated_where, sqrt, vec, where,
)

cdef enum:
    MOST_NODES = 128  # on each side. From about here on, the panels cost less.


# But for its factor exp(nu t), a Bessel integrand is even about the t at which w = length/rate. With the
# nodes placed evenly about that centre, each also stands for its mirror image, and half of them are saved.
cdef struct Fold:
    vec centre  # its distance from the peak; infinite if the integral is not folded
    vec offset  # of the first node from the peak, away from the centre
    vec image  # the first node's mirror image over the node itself
    vec ratio  # by which that share falls from node to node


cdef inline vec step_for(const Peak* peak) noexcept nogil:
    """h = 2 pi/kappa, where |K_(nu + i kappa)(z)|/K_nu(z) is below exp(-36), also for nu +- 1/2."""
    cdef vec R = peak.curvature, order = minimum(magnitude(peak.nu), 18.0)
    return (2 * PI) / sqrt(fma(R, minimum(fma(R, 0.4, 38.0), 74.0), fma(order, 60.0, 560.0)))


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


cdef inline Fold fold_of(const Peak* peak, vec h) noexcept nogil:
    """A narrow peak would notice the centre's rounding, and an image far from the peak would underflow."""
    cdef const Curve* curve = &peak.bessel
    cdef vec order = magnitude(peak.nu)
    cdef vec centre = log(maximum(curve.rising, curve.falling) / minimum(curve.rising, curve.falling))
    cdef mask folds = (peak.curvature < 50.0) & (peak.z.power > -30.0) & (order * centre < 100.0)
    cdef vec first = h * (nearest(centre / h - 0.5) + 0.5)  # from the centre
    cdef Fold fold
    fold.centre, fold.offset = where(folds, centre, INFINITY), where(folds, first - centre, 0.0)
    fold.image = where(folds, exp(-2.0 * order * first), 0.0)
    fold.ratio = where(folds, exp(-2.0 * order * h), 1.0)
    return fold


cdef inline void take_step(Node* node, const Node* step, vec t) noexcept nogil:
    """expm1(a + b) = expm1(a) exp(b) + expm1(b)"""
    node.t = t
    node.up = node.up + fma(node.up, step.up, step.up)
    node.down = node.down + fma(node.down, step.down, step.down)


cdef inline void set_trapezoid(
    Sums* totals, const Integrand* f, const Peak* peak, Integral integral, mask* lanes
) noexcept nogil:
    """Sums the lanes that suit the rule, and leaves the others in `lanes`."""
    cdef vec h = step_for(peak)
    cdef mask members = lanes[0] & suits_trapezoid(f, integral, h)
    lanes[0] = lanes[0] & ~members
    # All lanes go first to the side on which the integrand falls sooner, so that they end together.
    cdef mask leftwards = f.nu < 0.0, running
    cdef Node step = node_at(negated_where(leftwards, h)), first, node
    cdef Fold fold
    cdef Sums sums
    cdef vec image, reach = vec(INFINITY)
    cdef int side, k
    sums.integral = sums.f = sums.g = first.t = first.up = first.down = vec(0.0)
    fold.centre = fold.image = fold.ratio = image = vec(0.0)  # a tail has no use for these
    if integral == BESSEL:
        fold = fold_of(peak, h)
        first = node_at(negated_where(leftwards, fold.offset))
    for side in range(2):
        node, running = first, members
        if side:
            step = opposite(&step)
            take_step(&node, &step, first.t + step.t)
        if integral == BESSEL:
            if side:
                fold.ratio, reach = 1.0 / fold.ratio, fold.centre
            image = fold.image * fold.ratio if side else fold.image
        for k in range(side + 1, MOST_NODES + 3):
            if integral == BESSEL:
                running = running & (magnitude(node.t) < reach)
                running = add_bessel_node(&sums, f, &node, vec(1.0), image, running)
                image = image * fold.ratio
            else:
                running = add_tail_node(&sums, f, &node, vec(1.0), running)
            if not anywhere(running):
                break
            take_step(&node, &step, fma(step.t, <double>k, first.t))
    totals.integral, totals.f, totals.g = sums.integral * h, sums.f * h, sums.g * h


cdef inline void bessel_trapezoid(
    Sums* sums, const Integrand* f, const Peak* peak, mask* lanes
) noexcept nogil:
    set_trapezoid(sums, f, peak, BESSEL, lanes)


cdef inline void tail_trapezoid(Sums* sums, const Integrand* f, const Peak* peak, mask* lanes) noexcept nogil:
    set_trapezoid(sums, f, peak, TAIL, lanes)
