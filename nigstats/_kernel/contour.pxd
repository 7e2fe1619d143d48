"""The contour rule: the midpoint rule on the path of steepest descent, for z >= 1/2.

    tail = exp(-E)/pi * integral over t > 0 of exp(-w) (aD - b w)/((w + E)(w + E + 2 gamma))
    w = z (cosh(t) - 1),    aD = gamma P - b E

The poles at t = i theta1 and i theta2 come arbitrarily near the real axis. What the rule misses
at a simple pole is known exactly, and is added back. It takes 10 to 22 nodes.
"""

from nigstats._kernel.bessel cimport large_scaled_bessel
from nigstats._kernel.double_double cimport DoubleDouble
from nigstats._kernel.elementary cimport LOG2_E, PI, Scaled, atan, clamp, exp, expm1
from nigstats._kernel.geometry cimport Geometry, decay, exponent, half_angle_base, rough_exponent
from nigstats._kernel.simd cimport (
    anywhere, fma, fraction, magnitude, mask, maximum, minimum, polynomial, reciprocal, shifted_by_nearest,
    sqrt, vec, where,
)
from nigstats._kernel.tables cimport EXP2_RATIO_DENOMINATOR, EXP2_RATIO_NUMERATOR, SINH
from nigstats._kernel.tail cimport Tail, set_bessel

cdef extern from *:
    const double ALIASING "39.5"  # L: the step is chosen for a relative error of exp(-L)
    const double LAST_NODE "33.0"  # in w
    const double MOST_MARGIN "3.5"  # added to both where E is large: the poles are then of less help
    const double LOG2_E_SQUARED "0x1.0a6a4c7c29f9ap+1"
    const int MOST_NODE_PAIRS "32"  # z = 1/2 takes 11


# Sums over the nodes of exp(-w)/((w + E)(w + E + 2 gamma)), times 1 and times w.
cdef struct NodeSums:
    vec plain
    vec first_moment


cdef struct Ratio:
    vec numerator
    vec denominator


cdef struct PoleTerms:
    vec first
    vec both


cdef inline vec node_frequency(vec z, vec L) noexcept nogil:
    """kappa = 2 pi/h. The rule's error is K_(i kappa)(z)/K_0(z), which is about exp(z - pi kappa/2) up
    to z = kappa = 1.75 L and below exp(-kappa^2/(2z)) beyond.
    """
    cdef vec kappa = (z + L) * (2 / PI)
    cdef mask large = z > 2.3 * ALIASING  # about where the two estimates meet
    if anywhere(large):
        kappa = where(large, sqrt((z + z) * L), kappa)
    return kappa


cdef inline Ratio exp2_ratio(vec v) noexcept nogil:
    """2^v for |v| < 1000, with the division left to the caller, who has one to do anyway."""
    cdef vec r = fraction(v)
    cdef vec square = r * r
    cdef vec even = polynomial(square, EXP2_RATIO_DENOMINATOR), odd = polynomial(square, EXP2_RATIO_NUMERATOR)
    cdef Ratio power
    power.numerator = shifted_by_nearest(fma(r, odd, even), v)
    power.denominator = fma(-r, odd, even)
    return power


cdef inline Ratio node_term(vec v, vec pole_sum, vec pole_product) noexcept nogil:
    cdef Ratio term = exp2_ratio(v)
    term.denominator = term.denominator * fma(v - pole_sum, v, pole_product)
    return term


cdef inline NodeSums sum_nodes(vec z, vec h, vec E, vec E2, vec last) noexcept nogil:
    """In v = -w/log(2), two nodes to a division. w(t + h) + w(t - h) = 2 cosh(h) w(t) + 2z (cosh(h) - 1)."""
    cdef vec pole_sum = (E + E2) * LOG2_E, pole_product = E * E2 * LOG2_E_SQUARED, last_v = last * -LOG2_E
    cdef vec quarter = 0.25 * h
    cdef vec sinh_quarter = fma(quarter * quarter * quarter, polynomial(quarter * quarter, SINH), quarter)
    cdef vec bend = 2.0 * sinh_quarter * sinh_quarter  # cosh(h/2) - 1
    cdef vec stiffness = 4.0 * bend * (bend + 2.0)  # 2 cosh(h) - 2
    cdef vec z_bits = z * -LOG2_E
    cdef vec push = stiffness * z_bits, gain = stiffness + 2.0
    cdef vec v = z_bits * bend
    cdef vec next_v = fma(stiffness, v, push) + v
    cdef vec inverse, weight, next_weight
    cdef Ratio term, next_term
    cdef mask running = v < 0.0
    cdef NodeSums sums
    sums.plain = sums.first_moment = vec(0.0)
    for _ in range(MOST_NODE_PAIRS):
        term = node_term(v, pole_sum, pole_product)
        next_term = node_term(next_v, pole_sum, pole_product)
        # A lane that has finished adds exact zeros, whatever its neighbours need.
        inverse = where(running, 1.0 / (term.denominator * next_term.denominator), 0.0)
        weight = term.numerator * next_term.denominator
        next_weight = next_term.numerator * term.denominator
        sums.plain = fma(weight + next_weight, inverse, sums.plain)
        sums.first_moment = fma(fma(weight, v, next_weight * next_v), inverse, sums.first_moment)
        v = fma(gain, next_v, push - v)
        running = v > last_v
        if not anywhere(running):
            break
        next_v = fma(gain, v, push - next_v)
    sums.plain = sums.plain * LOG2_E_SQUARED
    sums.first_moment = sums.first_moment * -LOG2_E
    return sums


cdef inline PoleTerms pole_terms(const Geometry* g, vec half_tangent, vec kappa) noexcept nogil:
    """1/(1 + exp(kappa theta1)) - sign(M) exp(2 gamma)/(1 + exp(kappa |theta2|)), for the poles that lie
    below the saddle point of the rule's error.
    """
    cdef PoleTerms poles
    poles.first = poles.both = vec(0.0)
    cdef mask first = (g.P < kappa) & (g.z_cos1 > 0.0)
    if not anywhere(first):
        return poles
    cdef vec depth = where(first, (kappa + kappa) * atan(half_tangent), 0.0)
    cdef Ratio power = exp2_ratio(maximum(depth * -LOG2_E, -900.0))
    poles.first = poles.both = where(first, power.numerator / (power.numerator + power.denominator), 0.0)

    # Poles less than a node apart nearly cancel: both count, or neither.
    cdef mask close = ((kappa + kappa) * g.delta < g.y) & (g.gamma < 1.0)
    cdef mask second = first & (((magnitude(g.M) < kappa) & (g.z_cos2 > 0.0)) | close)
    if not anywhere(second):
        return poles
    # For M > 0, theta2 - theta1 = 2 atan2(delta, y).
    cdef mask opposed = g.M > 0.0
    cdef vec angle = 2.0 * atan(where(opposed, g.delta, -g.M) / where(opposed, g.omega + g.y, g.z + g.z_cos2))
    cdef vec gap = clamp(where(opposed, (kappa + kappa) * angle, kappa * angle - depth), 0, 300)
    cdef vec twice_gamma = minimum(g.gamma + g.gamma, 300.0)
    cdef vec u = power.numerator / power.denominator
    cdef vec v = u * exp(-gap), growth = expm1(twice_gamma)
    cdef vec difference = -u * fma(v, growth, expm1(twice_gamma - gap))
    cdef vec total = fma(u, 1.0 + v, v * (1.0 + growth) * (1.0 + u))
    poles.both = where(second, where(opposed, difference, total) / ((1.0 + u) * (1.0 + v)), poles.first)
    return poles


cdef inline void contour_tail(Tail* tail, const Geometry* g, bint in_full) noexcept nogil:
    cdef vec z = maximum(g.z, 0.5)  # lanes of other regions must not hold the block up
    cdef vec margin = clamp(0.5 * (z - g.z_cos1), 0, MOST_MARGIN)
    cdef vec kappa = node_frequency(z, margin + ALIASING)
    cdef vec weight = 2.0 / kappa  # h/pi
    cdef vec base = half_angle_base(g)
    cdef vec inverse = reciprocal(z * base)
    cdef vec half_tangent = g.P * (z * inverse)
    cdef DoubleDouble exact_E = exponent(g, rough_exponent(g, half_tangent), 0.5 * base * inverse)
    cdef vec E = exact_E.high
    cdef Scaled size = decay(g, exact_E)
    cdef PoleTerms poles = pole_terms(g, half_tangent, kappa)  # zero where E is large enough to scale
    cdef NodeSums sums = sum_nodes(z, weight * PI, E, fma(g.gamma, 2.0, E), margin + LAST_NODE)
    cdef vec integral = fma(g.gamma * g.P, sums.plain, -g.b * fma(E, sums.plain, sums.first_moment))
    weight = weight * size.value
    tail.probability.value = fma(weight, integral, poles.both)
    tail.probability.power = size.power
    if not in_full:
        return
    tail.E = E
    set_bessel(tail, large_scaled_bessel(z), size.value)
    # The two poles' integrals added, where the tail subtracts them.
    integral = fma(g.y, fma(E, sums.plain, sums.first_moment), g.P * g.delta * sums.plain)
    tail.drift = g.b * fma(weight * g.gamma, integral, g.delta * (2.0 * poles.first - poles.both))
    tail.drift = tail.drift / (g.gamma * g.delta)
