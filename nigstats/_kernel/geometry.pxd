"""The quantities that every method starts from, for any finite doubles.

With x standardised, a = alpha delta, b = beta delta, gamma = sqrt(a^2 - b^2), omega = sqrt(1 + x^2)
and z = a omega, a point has two angles, at which the contour integral has its poles:

    z sin(theta1) = P = x gamma - b        z cos(theta1) = b x + gamma
    z sin(theta2) = M = x gamma + b        z cos(theta2) = b x - gamma

The tail has the size of exp(-E), E = z (1 - cos(theta1)). All of these are homogeneous in the five
parameters, so x is never divided by delta.
"""

from nigstats._kernel.double_double cimport (
    DoubleDouble, exact_product, exact_sum, ordered_sum, pair, plus, product_minus, small_difference,
    square_root, times, times_double,
)
from nigstats._kernel.elementary cimport Scaled, binary_exponent, exp_of_minus, ldexp
from nigstats._kernel.simd cimport (
    anywhere, fma, magnitude, mask, maximum, minimum, nearest, negated_where, positive_sqrt, shifted, vec,
    where,
)


cdef struct Parameters:
    vec alpha
    vec beta
    vec mu
    vec delta


# What does not depend on x.
cdef struct Shape:
    Parameters given
    DoubleDouble gamma_rate  # gamma/delta
    DoubleDouble gamma
    DoubleDouble b
    mask extreme


# An extreme point is replaced by a moderate one, whose results differ by powers of two.
# All of these exponents are 0 for the other points.
cdef struct Rescaling:
    vec length  # lengths were divided by 2^length
    vec widening  # delta was raised by 2^widening: so far out, tail and density are proportional to it
    vec growth  # z was raised by 2^growth: the Cauchy limit does not depend on it
    vec lift  # theta1 was raised by 2^lift and z lowered by 4^lift: the normal limit depends on E alone
    vec decay  # E was lowered by 2^decay, and is still so large that nothing else counts


# z sin(theta1) and z cos(theta1), before mirroring, to the precision that E needs.
cdef struct Angle:
    DoubleDouble sine
    DoubleDouble cosine


cdef struct Geometry:
    vec y  # x - mu; like delta and omega, a length and not standardised
    vec delta
    vec omega
    vec a
    vec b
    vec gamma
    vec z
    vec P
    vec z_cos1
    vec M
    vec z_cos2
    mask mirrored
    bint rescaled  # in any lane
    Rescaling rescaling  # these two are set only if so
    Angle angle
    const Shape* shape  # and these two only if not
    DoubleDouble exact_y


cdef inline mask is_extreme_size(vec a) noexcept nogil:
    """Within these bounds, z^8 neither overflows nor underflows."""
    return (a < 1e-18) | (a > 1e18)


cdef inline mask is_tiny(vec a) noexcept nogil:
    """Products of such numbers would be subnormal, and those are slow."""
    return (magnitude(a) < 1e-60) & ~(a == 0.0)


cdef inline void fill_shape(Shape* shape, Parameters given) noexcept nogil:
    shape.given = given
    shape.extreme = is_extreme_size(given.alpha) | is_extreme_size(given.delta) | is_tiny(given.beta)
    if anywhere(shape.extreme):  # `fill_extreme_geometry` computes these lanes again
        given.alpha = where(shape.extreme, 1.0, given.alpha)
        given.beta = where(shape.extreme, 0.0, given.beta)
        given.delta = where(shape.extreme, 1.0, given.delta)
    fill_products(shape, given.alpha, given.beta, given.delta)


cdef inline void fill_products(Shape* shape, vec alpha, vec beta, vec delta) noexcept nogil:
    shape.gamma_rate = square_root(times(ordered_sum(alpha, -beta), ordered_sum(alpha, beta)))
    cdef DoubleDouble gamma = times_double(shape.gamma_rate, delta)
    shape.gamma = ordered_sum(gamma.high, gamma.low)
    shape.b = exact_product(beta, delta)


cdef inline void fill_geometry(Geometry* g, const Shape* shape, DoubleDouble y) noexcept nogil:
    g.y = y.high
    g.delta = shape.given.delta
    g.omega = positive_sqrt(fma(g.y, g.y, g.delta * g.delta))
    g.a = shape.given.alpha * g.delta
    g.b = shape.b.high
    g.gamma = shape.gamma.high
    g.z = shape.given.alpha * g.omega
    # P cancels near the mean, where it decides the side.
    cdef vec small_terms = fma(y.low, shape.gamma_rate.high, fma(g.y, shape.gamma_rate.low, -shape.b.low))
    g.P = product_minus(g.y, shape.gamma_rate.high, g.b) + small_terms
    g.M = fma(g.b, 2.0, g.P)
    g.z_cos1 = fma(g.y, shape.given.beta, g.gamma)
    g.z_cos2 = fma(g.y, shape.given.beta, -g.gamma)


cdef inline Angle exact_angle(const Shape* shape, DoubleDouble y) noexcept nogil:
    cdef DoubleDouble P = plus(times(y, shape.gamma_rate), pair(-shape.b.high, -shape.b.low))
    cdef Angle angle
    angle.sine = ordered_sum(P.high, P.low)
    angle.cosine = plus(times_double(y, shape.given.beta), shape.gamma)
    return angle


cdef inline vec normalised_or_zero(vec a, vec exponent, vec least, mask extreme) noexcept nogil:
    """In the extreme lanes a/2^exponent, or 0 if that is below 2^least."""
    cdef mask negligible = extreme & (binary_exponent(magnitude(a)) - exponent < least)
    return ldexp(where(negligible, 0.0, a), -exponent)


cdef inline void fill_extreme_geometry(Geometry* g, Parameters given, vec x, mask extreme) noexcept nogil:
    """Scale the extreme lanes to alpha and omega near 1; then bring z back, as far as is safe."""
    cdef vec halved = where(maximum(magnitude(x), magnitude(given.mu)) > 1e307, 1.0, 0.0)
    cdef DoubleDouble y = exact_sum(ldexp(x, -halved), ldexp(-given.mu, -halved))
    cdef vec width = binary_exponent(given.delta)
    cdef vec distance = where(y.high == 0.0, width, binary_exponent(magnitude(y.high)) + halved)
    cdef vec length = where(extreme, maximum(distance, width), 0.0)
    cdef vec rate = where(extreme, binary_exponent(given.alpha), 0.0)
    cdef vec size = length + rate  # of z
    cdef vec least = -200.0 - 0.5 * maximum(size, 0.0)  # an angle counts through its product with sqrt(z)

    g.rescaling.length = length
    g.rescaling.widening = maximum(length - width - 150.0, 0.0)
    g.rescaling.growth = maximum(-150.0 - size, 0.0)
    cdef Shape shape
    shape.given.alpha = ldexp(given.alpha, -rate)
    shape.given.beta = normalised_or_zero(given.beta, rate, least, extreme)
    shape.given.delta = ldexp(given.delta, g.rescaling.widening - length)
    y.high = normalised_or_zero(y.high, length - halved, least, extreme)
    y.low = normalised_or_zero(y.low, length - halved, least, extreme)
    fill_products(&shape, shape.given.alpha, shape.given.beta, shape.given.delta)
    fill_geometry(g, &shape, y)
    cdef Angle angle = exact_angle(&shape, y)

    # Below 2^-35, E is proportional to theta1^2.
    cdef vec half_excess = nearest(0.5 * maximum(size - 200.0, 0.0))
    cdef vec room = maximum(-35.0 - binary_exponent(magnitude(g.P)), 0.0)
    g.rescaling.lift = where(g.z_cos1 > 0.0, minimum(room, half_excess), 0.0)
    g.rescaling.decay = 2.0 * (half_excess - g.rescaling.lift)
    size = size + g.rescaling.growth - 2.0 * half_excess
    cdef vec factor = shifted(vec(1.0), size)
    size = size + g.rescaling.lift
    g.angle.sine = pair(ldexp(angle.sine.high, size), ldexp(angle.sine.low, size))
    g.angle.cosine = pair(angle.cosine.high * factor, angle.cosine.low * factor)
    g.P, g.z_cos1 = ldexp(g.P, size), g.z_cos1 * factor
    g.a, g.b, g.gamma = g.a * factor, g.b * factor, g.gamma * factor
    g.z, g.M, g.z_cos2 = g.z * factor, g.M * factor, g.z_cos2 * factor


cdef inline mask describe_if_moderate(Geometry* g, const Shape* shape, vec x) noexcept nogil:
    """Returns the extreme lanes. If there are any, `fill_extreme_geometry` must follow."""
    cdef DoubleDouble y = exact_sum(x, -shape.given.mu)
    cdef mask extreme = shape.extreme | (magnitude(y.high) > 1e18) | is_tiny(y.high)
    g.rescaled = anywhere(extreme)
    if not g.rescaled:
        fill_geometry(g, shape, y)
        g.shape, g.exact_y = shape, y
    return extreme


cdef inline void mirror(Geometry* g) noexcept nogil:
    """Reflect the points below x = b/(gamma + 1/2), about the median: the upper tail is then the smaller."""
    g.mirrored = fma(g.P + g.P, g.delta, g.y) < 0.0
    g.y = negated_where(g.mirrored, g.y)
    g.b = negated_where(g.mirrored, g.b)
    g.M = negated_where(g.mirrored, g.M)
    g.P = negated_where(g.mirrored, g.P)


cdef inline vec half_angle_base(const Geometry* g) noexcept nogil:
    """z (1 + |cos(theta1)|). Where the cosine is positive, tan(theta1/2) is P over this."""
    return g.z + magnitude(g.z_cos1)


cdef inline vec rough_exponent(const Geometry* g, vec half_tangent) noexcept nogil:
    return where(g.z_cos1 > 0.0, g.P * half_tangent, half_angle_base(g))


cdef inline DoubleDouble exponent(const Geometry* g, vec rough, vec inverse_2z) noexcept nogil:
    """E runs up to 745 and needs an absolute error of 1e-16: one Newton step on E (E + 2 z cos) = P^2."""
    cdef Angle angle
    if g.rescaled:
        angle = g.angle
    else:
        angle = exact_angle(g.shape, g.exact_y)
    cdef DoubleDouble other = exact_sum(rough, angle.cosine.high + angle.cosine.high)
    other.low = fma(angle.cosine.low, 2.0, other.low)
    cdef vec residual = small_difference(times(angle.sine, angle.sine), times_double(other, rough))
    return ordered_sum(rough, residual * inverse_2z)


cdef inline Scaled decay(const Geometry* g, DoubleDouble E) noexcept nogil:
    """exp(-E), with the rescaling that tail and density share undone."""
    cdef Scaled result = exp_of_minus(E)
    if g.rescaled:
        result.power = ldexp(result.power, g.rescaling.decay) - 0.5 * g.rescaling.widening
    return result
