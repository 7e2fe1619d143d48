"""The quantities that every method starts from. The symbols are those of docs/notation.md.

    y = x - mu    gamma = sqrt(alpha^2 - beta^2)    omega = hypot(delta, y)
    a = alpha delta    b = beta delta    zeta = gamma delta    z = alpha omega

A point has two angles, at which the contour integral has its poles:

    z sin(theta1) = P = gamma y - b        z cos(theta1) = beta y + zeta
    z sin(theta2) = M = gamma y + b        z cos(theta2) = beta y - zeta

The tail has the size of exp(-E), E = z (1 - cos(theta1)). None of these divides y by delta.
"""

from nigstats._kernel.math.double_double cimport (
    DoubleDouble, fast_two_sum, pair, plus, product_minus, refined_root, times, times_double, two_product,
)
from nigstats._kernel.simd.vec cimport fma, mask, negated_where, positive_sqrt, vec


cdef struct Parameters:
    vec alpha
    vec beta
    vec mu
    vec delta


# What does not depend on x.
cdef struct Distribution:
    Parameters given
    DoubleDouble gamma  # these three have their low parts only if `exact`
    DoubleDouble b
    DoubleDouble delta_squared
    DoubleDouble zeta  # only if `exact`
    bint exact
    mask extreme  # these lanes need rescaling, whatever x is
    bint any_extreme  # in any lane: these three let most blocks skip some work
    bint any_mu
    bint any_symmetric


# The powers of two by which an extreme point was moved to a moderate one; 0 for other points.
cdef struct Rescaling:
    vec length_shift  # y, delta and omega were divided by 2^length_shift
    vec delta_shift  # delta was raised by 2^delta_shift: so far out, tail and density are proportional to it
    vec z_shift  # z was raised by 2^z_shift: the Cauchy limit does not depend on it
    vec angle_shift  # theta1 was raised by 2^angle_shift, z lowered by its square: the normal limit keeps E
    vec E_shift  # E was lowered by 2^E_shift, and is still so large that nothing else counts


# z sin(theta1) and z cos(theta1), before mirroring, to the precision that E needs.
cdef struct Angle:
    DoubleDouble sine
    DoubleDouble cosine


cdef struct Geometry:
    Distribution dist
    vec delta  # these two are the distribution's, and are stored again only after rescaling
    vec a
    vec zeta
    vec y
    vec omega
    vec b
    vec z
    vec P
    vec z_cos1
    DoubleDouble exact_y  # before mirroring
    mask mirrored
    bint rescaled  # in any lane
    Rescaling rescaling  # these three are set only if so
    Distribution rescaled_dist
    Angle angle


cdef inline void set_products(Distribution* dist) noexcept nogil:
    cdef vec alpha = dist.given.alpha, beta = dist.given.beta, delta = dist.given.delta
    dist.gamma.high = positive_sqrt((alpha - beta) * (alpha + beta))
    dist.b.high, dist.delta_squared.high = beta * delta, delta * delta
    dist.exact = False


cdef inline void make_exact(Distribution* dist) noexcept nogil:
    """Add the low parts, which a point with a small z does not need."""
    if dist.exact:
        return
    cdef vec alpha = dist.given.alpha, beta = dist.given.beta, delta = dist.given.delta
    dist.gamma = refined_root(times(fast_two_sum(alpha, -beta), fast_two_sum(alpha, beta)), dist.gamma.high)
    cdef DoubleDouble zeta = times_double(dist.gamma, delta)
    dist.zeta = fast_two_sum(zeta.high, zeta.low)
    dist.b.low, dist.delta_squared.low = two_product(beta, delta).low, two_product(delta, delta).low
    dist.exact = True


cdef inline void set_distribution_terms(Geometry* g, const Distribution* dist) noexcept nogil:
    g.delta, g.a = dist.given.delta, dist.given.alpha * dist.given.delta


cdef inline void set_omega(Geometry* g, const Distribution* dist, vec y) noexcept nogil:
    g.omega = positive_sqrt(fma(y, y, dist.delta_squared.high))


cdef inline void set_point_terms(Geometry* g, Distribution* dist, DoubleDouble y, bint exact) noexcept nogil:
    """P cancels near the mean. Unless `exact`, it is left with an error of about b/1e16."""
    g.y, g.exact_y = y.high, y
    g.b = dist.b.high
    if exact:
        make_exact(dist)
        g.P = fma(y.low, dist.gamma.high, fma(g.y, dist.gamma.low, -dist.b.low))
        g.P, g.zeta = product_minus(g.y, dist.gamma.high, g.b) + g.P, dist.zeta.high
    else:
        g.P, g.zeta = fma(g.y, dist.gamma.high, -g.b), dist.gamma.high * g.delta
    g.z_cos1 = fma(g.y, dist.given.beta, g.zeta)
    g.z = dist.given.alpha * g.omega


# The second pole's terms cost less to compute than to store.
cdef inline vec M_of(const Geometry* g) noexcept nogil:
    return fma(g.b, 2.0, g.P)


cdef inline vec z_cos2_of(const Geometry* g) noexcept nogil:
    return fma(g.zeta, -2.0, g.z_cos1)


cdef inline Angle exact_angle(const Distribution* dist, DoubleDouble y) noexcept nogil:
    cdef DoubleDouble P = plus(times(y, dist.gamma), pair(-dist.b.high, -dist.b.low))
    cdef Angle angle
    angle.sine = fast_two_sum(P.high, P.low)
    angle.cosine = plus(times_double(y, dist.given.beta), dist.zeta)
    return angle


cdef inline void mirror(Geometry* g) noexcept nogil:
    """Reflect the points below y = delta b/(zeta + 1/2), about the median: the upper tail is the smaller."""
    g.mirrored = fma(g.P + g.P, g.delta, g.y) < 0.0
    g.y = negated_where(g.mirrored, g.y)
    g.b = negated_where(g.mirrored, g.b)
    g.P = negated_where(g.mirrored, g.P)
