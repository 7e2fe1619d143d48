"""The midpoint rule on the path of steepest descent ("The contour rule" in docs/kernel.md).

    tail = exp(-E)/pi * integral over t > 0 of exp(-w) (zeta P - b E - b w)/((w + E)(w + E + 2 zeta))
    w = z (cosh(t) - 1)

It serves the light side of a strongly skewed distribution, for z > 0.3. There b < 0, so that all terms are
positive, and the poles at t = i theta1 and i theta2 are too far from the real axis to disturb the rule.
"""

from nigstats._kernel.math.bessel cimport scaled_bessel
from nigstats._kernel.math.coefficients cimport SINH
from nigstats._kernel.math.double_double cimport DoubleDouble
from nigstats._kernel.math.elementary cimport LOG2_E, PI, Ratio, Scaled, clamp, exp2_ratio
from nigstats._kernel.simd.vec cimport anywhere, fma, mask, maximum, polynomial, sqrt, vec, where
from nigstats._kernel.tail.exponent cimport exponent, exponential_factor
from nigstats._kernel.tail.geometry cimport Geometry
from nigstats._kernel.tail.result cimport Tail, set_bessel

cdef extern from *:
    const double CONTOUR_LEAST_Z "0.3"  # the nodes grow as log(1/z), and the series cancels less
    const double LEAST_ANGLE "0.87"  # 50 degrees: see regions.pxd
    # L: the step is chosen for an error of exp(-L) = 7e-18, which leaves room for the factor in front.
    const double ALIASING "39.5"
    # In w. With the integrand's 1/w^2, what lies beyond is below exp(-33)/33^2 = 4e-18.
    const double LAST_NODE "33.0"
    # Added to both where E is large: the 1/w^2 is then missing, and exp(-36.5) is an ulp.
    const double MOST_MARGIN "3.5"
    const double LOG2_E_SQUARED "0x1.0a6a4c7c29f9ap+1"
    const int MOST_NODE_PAIRS "32"  # z = 0.3 takes 20


# Sums over the nodes of exp(-w)/((w + E)(w + E + 2 zeta)), times 1 and times w.
cdef struct NodeSums:
    vec plain
    vec first_moment


cdef inline vec node_frequency(vec z, vec z_cos1, vec L) noexcept nogil:
    """kappa = 2 pi/h. The rule's error is K_(i kappa)(z)/K_0(z), which is about exp(z - pi kappa/2) up
    to z = kappa = 1.75 L and below exp(-kappa^2/(2z)) beyond. A pole at an angle theta below pi/2
    adds exp(E - kappa theta), and theta is at least LEAST_ANGLE.
    """
    cdef vec kappa = (z + L) * where(z_cos1 < 0.0, 2 / PI, 1 / LEAST_ANGLE)
    cdef mask large = z > 2.3 * ALIASING  # about where the two estimates meet
    if anywhere(large):
        kappa = where(large, sqrt((z + z) * L), kappa)
    return kappa


cdef inline Ratio node_term(vec n, vec pole_sum, vec pole_product) noexcept nogil:
    cdef Ratio term = exp2_ratio(maximum(n, -900.0))  # a lane that has finished goes on falling
    term.denominator = term.denominator * fma(n - pole_sum, n, pole_product)
    return term


cdef inline NodeSums sum_nodes(vec z, vec h, vec E, vec E2, vec last) noexcept nogil:
    """In n = -w/log(2), two nodes to a division. The second difference of w is (2 cosh(h) - 2)(w + z)."""
    cdef vec pole_sum = (E + E2) * LOG2_E, pole_product = E * E2 * LOG2_E_SQUARED, last_n = last * -LOG2_E
    cdef vec quarter = 0.25 * h
    cdef vec sinh_quarter = fma(quarter * quarter * quarter, polynomial(quarter * quarter, SINH), quarter)
    cdef vec half_step_excess = 2.0 * sinh_quarter * sinh_quarter  # cosh(h/2) - 1
    cdef vec step_excess = 4.0 * half_step_excess * (half_step_excess + 2.0)  # 2 cosh(h) - 2
    cdef vec z_bits = z * -LOG2_E
    cdef vec constant_term = step_excess * z_bits
    cdef vec n = z_bits * half_step_excess
    cdef vec gap = fma(step_excess, n, constant_term)  # to the next node
    cdef vec next_n = n + gap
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
        gap = gap + fma(step_excess, next_n, constant_term)
        n = next_n + gap
        running = n > last_n
        if not anywhere(running):
            break
        gap = gap + fma(step_excess, n, constant_term)
        next_n = n + gap
    sums.plain = sums.plain * LOG2_E_SQUARED
    sums.first_moment = sums.first_moment * -LOG2_E
    return sums


cdef inline void contour_tail(Tail* tail, const Geometry* g, bint with_density) noexcept nogil:
    cdef vec z = maximum(g.z, CONTOUR_LEAST_Z)  # or a lane of another region could prolong the sum
    cdef DoubleDouble exact_E = exponent(g, z).E
    cdef vec E = exact_E.high
    cdef vec margin = clamp(0.5 * (z - g.z_cos1), 0, MOST_MARGIN)
    cdef vec weight = 2.0 / node_frequency(z, g.z_cos1, margin + ALIASING)  # h/pi
    cdef Scaled factor = exponential_factor(g, exact_E)
    cdef NodeSums sums = sum_nodes(z, weight * PI, E, fma(g.zeta, 2.0, E), margin + LAST_NODE)
    cdef vec moment = fma(E, sums.plain, sums.first_moment)  # the sum with the factor w + E
    weight = weight * factor.value
    tail.probability.value = weight * fma(g.zeta * g.P, sums.plain, -g.b * moment)
    tail.probability.power = factor.power
    tail.E = E
    if with_density:
        set_bessel(tail, scaled_bessel(z), factor.value)
        # The two poles' integrals added, where the tail subtracts them.
        tail.skew_term = g.b * weight * fma(g.y / g.delta, moment, g.P * sums.plain)
