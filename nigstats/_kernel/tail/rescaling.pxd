"""The geometry of any finite doubles: a point whose products would leave their range is first rescaled.

See "Rescaling" in docs/kernel.md. All factors are powers of two, so the moderate lanes keep their bits.
"""

from nigstats._kernel.math.double_double cimport DoubleDouble, pair, two_sum
from nigstats._kernel.math.elementary cimport binary_exponent, ldexp
from nigstats._kernel.simd.vec cimport (
    anywhere, magnitude, mask, maximum, minimum, nearest, out_of_line, shifted, vec, where,
)
from nigstats._kernel.tail.geometry cimport (
    Angle, Distribution, Geometry, Parameters, exact_angle, make_exact, mirror, set_distribution_terms,
    set_omega, set_point_terms, set_products,
)

cdef extern from *:
    const double MODERATE "1e18"  # for alpha, delta and y: z^8 then neither overflows nor underflows
    const double TINY "1e-60"  # products of a smaller beta or y could be subnormal, and those are slow
    # Binary exponents. A limit reached at 2^-150 is exact to double precision, with a wide margin.
    const double LEAST_RATIO "-150.0"  # of delta/y and of z
    const double GREATEST_Z "200.0"  # the contour rule forms its fourth power
    const double SMALL_ANGLE "-35.0"  # below it, E is proportional to theta1^2 to 70 bits


cdef inline mask is_tiny(vec a) noexcept nogil:
    return (magnitude(a) < TINY) & ~(a == 0.0)


cdef inline void set_distribution(Geometry* g) noexcept nogil:
    """From the parameters in g.dist.given."""
    cdef Distribution* dist = &g.dist
    cdef vec alpha = dist.given.alpha, beta = dist.given.beta, delta = dist.given.delta
    dist.extreme = (minimum(alpha, delta) < 1 / MODERATE) | (maximum(alpha, delta) > MODERATE)
    dist.any_mu = anywhere(~(dist.given.mu == 0.0))
    dist.any_extreme = False
    dist.any_symmetric = anywhere(dist.extreme | (magnitude(beta) < TINY))  # rescaling may flush beta to 0
    if dist.any_symmetric:
        dist.extreme = dist.extreme | is_tiny(beta)
        dist.any_extreme = anywhere(dist.extreme)
    if not dist.any_extreme:  # else every point of the block is rescaled
        set_products(dist)
    set_distribution_terms(g, dist)
    g.rescaled = False


cdef inline vec normalised_or_zero(vec a, vec exponent, vec least, mask extreme) noexcept nogil:
    """In the extreme lanes a/2^exponent, or 0 if that is below 2^least."""
    cdef mask negligible = extreme & (binary_exponent(magnitude(a)) - exponent < least)
    return ldexp(where(negligible, 0.0, a), -exponent)


cdef inline mask needs_rescaling(const Distribution* dist, vec y) noexcept nogil:
    return dist.extreme | (magnitude(y) > MODERATE) | is_tiny(y)


cdef inline void set_rescaled_geometry(Geometry* g, const vec* point, bint exact) noexcept nogil:
    """Scale the extreme lanes to alpha and omega near 1; then bring z back, as far as is safe."""
    cdef const Parameters* given = &g.dist.given
    cdef vec x = point[0]
    cdef mask extreme = needs_rescaling(&g.dist, x - given.mu)
    cdef vec halved = where(maximum(magnitude(x), magnitude(given.mu)) > 1e307, 1.0, 0.0)  # lest y overflow
    cdef DoubleDouble y = two_sum(ldexp(x, -halved), ldexp(-given.mu, -halved))
    # From here on, a name in `log_` is a binary exponent.
    cdef vec log_delta = binary_exponent(given.delta)
    cdef vec log_y = where(y.high == 0.0, log_delta, binary_exponent(magnitude(y.high)) + halved)
    cdef vec log_omega = where(extreme, maximum(log_y, log_delta), 0.0)
    cdef vec log_alpha = where(extreme, binary_exponent(given.alpha), 0.0)
    cdef vec log_z = log_omega + log_alpha
    cdef vec log_negligible = -200.0 - 0.5 * maximum(log_z, 0.0)  # an angle counts as angle * sqrt(z)

    g.rescaling.length_shift = log_omega
    g.rescaling.delta_shift = maximum(log_omega - log_delta + LEAST_RATIO, 0.0)
    g.rescaling.z_shift = maximum(LEAST_RATIO - log_z, 0.0)
    cdef Distribution* dist = &g.rescaled_dist
    dist.given.alpha = ldexp(given.alpha, -log_alpha)
    dist.given.beta = normalised_or_zero(given.beta, log_alpha, log_negligible, extreme)
    dist.given.delta = ldexp(given.delta, g.rescaling.delta_shift - log_omega)
    y.high = normalised_or_zero(y.high, log_omega - halved, log_negligible, extreme)
    y.low = normalised_or_zero(y.low, log_omega - halved, log_negligible, extreme)
    set_products(dist)
    make_exact(dist)
    set_distribution_terms(g, dist)
    set_omega(g, dist, y.high)
    set_point_terms(g, dist, y, exact)
    cdef Angle angle = exact_angle(dist, y)

    # What z has beyond GREATEST_Z goes into theta1 while that stays small, and the rest comes off E.
    cdef vec half_excess = nearest(0.5 * maximum(log_z - GREATEST_Z, 0.0))
    cdef vec room = maximum(SMALL_ANGLE - binary_exponent(magnitude(g.P)), 0.0)
    g.rescaling.angle_shift = where(g.z_cos1 > 0.0, minimum(room, half_excess), 0.0)
    g.rescaling.E_shift = 2.0 * (half_excess - g.rescaling.angle_shift)
    log_z = log_z + g.rescaling.z_shift - 2.0 * half_excess
    cdef vec factor = shifted(vec(1.0), log_z), log_sine = log_z + g.rescaling.angle_shift
    g.angle.sine = pair(ldexp(angle.sine.high, log_sine), ldexp(angle.sine.low, log_sine))
    g.angle.cosine = pair(angle.cosine.high * factor, angle.cosine.low * factor)
    g.P, g.z_cos1 = ldexp(g.P, log_sine), g.z_cos1 * factor
    g.a, g.b, g.zeta, g.z = g.a * factor, g.b * factor, g.zeta * factor, g.z * factor
    dist.given.alpha, dist.given.beta = dist.given.alpha * factor, dist.given.beta * factor
    dist.zeta = pair(dist.zeta.high * factor, dist.zeta.low * factor)


cdef inline void set_geometry(Geometry* g, const vec* x, bint mirrored, bint exact) noexcept nogil:
    """After `set_distribution`. Each branch mirrors for itself, so that no term is stored twice."""
    cdef DoubleDouble y = two_sum(x[0], -g.dist.given.mu) if g.dist.any_mu else pair(x[0], vec(0.0))
    if not g.dist.any_extreme:
        set_omega(g, &g.dist, y.high)  # first, so that the slow root runs beside all else
    cdef bint doubtful = anywhere((magnitude(y.high) > MODERATE) | (magnitude(y.high) < TINY))
    if g.dist.any_extreme or (doubtful and anywhere(needs_rescaling(&g.dist, y.high))):
        g.rescaled = True
        out_of_line(set_rescaled_geometry, g, x, exact)
        if mirrored:
            mirror(g)
        return
    if g.rescaled:
        g.rescaled = False
        set_distribution_terms(g, &g.dist)
    set_point_terms(g, &g.dist, y, exact)
    if mirrored:
        mirror(g)
