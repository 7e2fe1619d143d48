"""Region 4: the midpoint rule on the path of steepest descent ("The contour rule" in docs/kernel.md).

    tail = exp(-E)/pi * integral over t > 0 of exp(-w) (zeta P - b E - b w)/((w + E)(w + E + 2 zeta))
    w = z (cosh(t) - 1)

The poles at t = i theta1 and i theta2 come arbitrarily near the real axis. What the rule misses
at a simple pole is known exactly, and is added back. It takes 10 to 22 nodes.

Region: z > 1/2, wherever no other method serves.
Worst error found: 2.4e-15 at x = 16107.8985129706, a = 0.13062418624331662, b = 0.1306083406462053.
"""

from nigstats._kernel.math.bessel cimport large_scaled_bessel
from nigstats._kernel.math.coefficients cimport EXP2_RATIO_DENOMINATOR, EXP2_RATIO_NUMERATOR, SINH
from nigstats._kernel.math.elementary cimport LOG2_E, PI, Scaled, atan, clamp, exp, expm1
from nigstats._kernel.simd.vec cimport (
    anywhere, bits, fma, fraction, lanes_t, magnitude, mask, maximum, minimum, polynomial, reciprocal,
    shifted_by_nearest, sqrt, vec, where,
)
from nigstats._kernel.tail.exponent cimport Exponent, exponent, exponential_factor
from nigstats._kernel.tail.geometry cimport Geometry, M_of, z_cos2_of
from nigstats._kernel.tail.result cimport Tail, set_bessel

cdef extern from *:
    # L: the step is chosen for an error of exp(-L) = 7e-18, which leaves room for the factor in front.
    const double ALIASING "39.5"
    # In w. With the integrand's 1/w^2, what lies beyond is below exp(-33)/33^2 = 4e-18.
    const double LAST_NODE "33.0"
    # Added to both where E is large: the 1/w^2 is then missing, and exp(-36.5) is an ulp.
    const double MOST_MARGIN "3.5"
    const double LOG2_E_SQUARED "0x1.0a6a4c7c29f9ap+1"
    const int MOST_NODE_PAIRS "32"  # z = 1/2 takes 11; the bound is for invalid lanes


# Sums over the nodes of exp(-w)/((w + E)(w + E + 2 zeta)), times 1 and times w.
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


cdef inline Ratio exp2_ratio(vec n) noexcept nogil:
    """2^n for |n| < 1000, as (1 + tanh)/(1 - tanh). The caller, who has a division to do anyway, divides."""
    cdef vec r = fraction(n)
    cdef vec square = r * r
    cdef vec even = polynomial(square, EXP2_RATIO_DENOMINATOR), odd = polynomial(square, EXP2_RATIO_NUMERATOR)
    cdef Ratio power
    power.numerator = shifted_by_nearest(fma(r, odd, even), n)
    power.denominator = fma(-r, odd, even)
    return power


cdef inline Ratio node_term(vec n, vec pole_sum, vec pole_product) noexcept nogil:
    cdef Ratio term = exp2_ratio(n)
    term.denominator = term.denominator * fma(n - pole_sum, n, pole_product)
    return term


cdef inline NodeSums sum_nodes(vec z, vec h, vec E, vec E2, vec last, lanes_t members) noexcept nogil:
    """In n = -w/log(2), two nodes to a division. w(t + h) + w(t - h) = 2 cosh(h) w(t) + 2z (cosh(h) - 1)."""
    cdef vec pole_sum = (E + E2) * LOG2_E, pole_product = E * E2 * LOG2_E_SQUARED, last_n = last * -LOG2_E
    cdef vec quarter = 0.25 * h
    cdef vec sinh_quarter = fma(quarter * quarter * quarter, polynomial(quarter * quarter, SINH), quarter)
    cdef vec half_step_excess = 2.0 * sinh_quarter * sinh_quarter  # cosh(h/2) - 1
    cdef vec step_excess = 4.0 * half_step_excess * (half_step_excess + 2.0)  # 2 cosh(h) - 2
    cdef vec z_bits = z * -LOG2_E
    cdef vec constant_term = step_excess * z_bits, two_cosh = step_excess + 2.0
    cdef vec n = z_bits * half_step_excess
    cdef vec next_n = fma(step_excess, n, constant_term) + n
    cdef vec inverse, weight, next_weight
    cdef Ratio term, next_term
    cdef mask running = n < 0.0
    cdef NodeSums sums
    sums.plain = sums.first_moment = vec(0.0)
    for _ in range(MOST_NODE_PAIRS):
        term = node_term(n, pole_sum, pole_product)
        next_term = node_term(next_n, pole_sum, pole_product)
        # A lane that has finished adds exact zeros, whatever its neighbours need.
        inverse = where(running, 1.0 / (term.denominator * next_term.denominator), 0.0)
        weight = term.numerator * next_term.denominator
        next_weight = next_term.numerator * term.denominator
        sums.plain = fma(weight + next_weight, inverse, sums.plain)
        sums.first_moment = fma(fma(weight, n, next_weight * next_n), inverse, sums.first_moment)
        n = fma(two_cosh, next_n, constant_term - n)
        running = n > last_n
        if not members & bits(running):
            break
        next_n = fma(two_cosh, n, constant_term - next_n)
    sums.plain = sums.plain * LOG2_E_SQUARED
    sums.first_moment = sums.first_moment * -LOG2_E
    return sums


cdef inline PoleTerms pole_terms(
    const Geometry* g, vec half_tangent, vec kappa, lanes_t members
) noexcept nogil:
    """1/(1 + exp(kappa theta1)) - sign(M) exp(2 zeta)/(1 + exp(kappa |theta2|)), for the poles that lie
    below the saddle point of the rule's error. The clamps act only on terms below 1e-130.
    """
    cdef PoleTerms poles
    poles.first = poles.both = vec(0.0)
    cdef mask first = (g.P < kappa) & (g.z_cos1 > 0.0)
    if not members & bits(first):
        return poles
    cdef vec kappa_theta1 = where(first, (kappa + kappa) * atan(half_tangent), 0.0)
    cdef Ratio power = exp2_ratio(maximum(kappa_theta1 * -LOG2_E, -900.0))
    poles.first = poles.both = where(first, power.numerator / (power.numerator + power.denominator), 0.0)

    # Poles less than a node apart nearly cancel: both count, or neither.
    cdef mask close = ((kappa + kappa) * g.delta < g.y) & (g.zeta < 1.0)
    cdef vec M = M_of(g), z_cos2 = z_cos2_of(g)
    cdef mask second = first & (((magnitude(M) < kappa) & (z_cos2 > 0.0)) | close)
    if not members & bits(second):
        return poles
    # For M > 0 the terms are subtracted, and theta2 - theta1 = 2 phi keeps their difference accurate.
    cdef mask opposed = M > 0.0
    cdef vec angle = 2.0 * atan(where(opposed, g.delta, -M) / where(opposed, g.omega + g.y, g.z + z_cos2))
    cdef vec gap = clamp(where(opposed, (kappa + kappa) * angle, kappa * angle - kappa_theta1), 0, 300)
    cdef vec twice_zeta = minimum(g.zeta + g.zeta, 300.0)
    cdef vec e1 = power.numerator / power.denominator  # exp(-kappa |theta|) at either pole
    cdef vec e2 = e1 * exp(-gap), excess = expm1(twice_zeta)
    cdef vec difference = -e1 * fma(e2, excess, expm1(twice_zeta - gap))
    cdef vec total = fma(e1, 1.0 + e2, e2 * (1.0 + excess) * (1.0 + e1))
    poles.both = where(second, where(opposed, difference, total) / ((1.0 + e1) * (1.0 + e2)), poles.first)
    return poles


cdef inline void contour_tail(
    Tail* tail, const Geometry* g, lanes_t members, bint with_density
) noexcept nogil:
    cdef vec z = maximum(g.z, 0.5)  # keeps the lanes of other regions harmless
    cdef vec margin = clamp(0.5 * (z - g.z_cos1), 0, MOST_MARGIN)
    cdef vec kappa = node_frequency(z, margin + ALIASING)
    cdef vec weight = 2.0 / kappa  # h/pi
    cdef Exponent exact = exponent(g, z)
    cdef vec E = exact.E.high
    cdef Scaled factor = exponential_factor(g, exact.E)
    cdef PoleTerms poles = pole_terms(g, exact.half_tangent, kappa, members)  # 0 where `factor` has a power
    cdef NodeSums sums = sum_nodes(z, weight * PI, E, fma(g.zeta, 2.0, E), margin + LAST_NODE, members)
    cdef vec integral = fma(g.zeta * g.P, sums.plain, -g.b * fma(E, sums.plain, sums.first_moment))
    weight = weight * factor.value
    tail.probability.value = fma(weight, integral, poles.both)
    tail.probability.power = factor.power
    tail.E = E
    if not with_density:
        return
    set_bessel(tail, large_scaled_bessel(z), factor.value)
    # The two poles' integrals added, where the tail subtracts them.
    integral = fma(g.y, fma(E, sums.plain, sums.first_moment), g.P * g.delta * sums.plain)
    tail.skew_term = g.b * fma(weight * g.zeta, integral, g.delta * (2.0 * poles.first - poles.both))
    tail.skew_term = tail.skew_term / (g.zeta * g.delta)
