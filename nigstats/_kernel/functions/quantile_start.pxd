"""Where the search for a quantile starts, and between which bounds it stays ("The start", docs/kernel.md).

The unknown is v = +-sqrt(E) = sqrt(2 zeta) sinh(tau/2), where tau = asinh(y/delta) - asinh(beta/gamma).
In the normal limit it is the normal score over sqrt(2).
The smaller tail q enters as lam = -log(4q(1 - q)).
"""

from libc.float cimport DBL_MAX
from libc.math cimport INFINITY

from nigstats._kernel.math.elementary cimport (
    LN2, PI, SQRT2, Scaled, binary_exponent, clamp, expm1, ldexp, log, log_scaled, unscaled,
)
from nigstats._kernel.simd.vec cimport (
    anywhere, fma, magnitude, mask, maximum, minimum, negated_where, positive_sqrt, sqrt, vec,
    vec_out_of_line, where,
)
from nigstats._kernel.tail.geometry cimport Parameters

# Written by tools/make_quantile_start.py, which explains them.
cdef extern from "functions/quantile_start.h" nogil:
    enum: START_TERMS
    const double START_LEAST_ZETA, START_GREATEST_SKEW, START_NEAR_NORMAL_ZETA, START_GREATEST_LAM
    const double START_ZETA_FACTOR, START_LAM_FACTOR
    void set_heavy_tailed_start(vec* c, vec heaviness, vec skew)
    void set_near_normal_start(vec* c, vec heaviness, vec skew)


# A distribution, to double precision and free of overflow.
cdef struct RoughDistribution:
    vec mean  # standardised: beta/gamma
    vec root_zeta
    vec delta


# v as a polynomial in the spread, a signed function of lam, for the distributions that the fits cover.
cdef struct FittedStart:
    mask covered
    vec mean  # beta/gamma
    vec cosh_mean  # alpha/gamma
    vec h_per_v  # h = sinh(tau/2)
    vec coefficients[START_TERMS]


# The smaller tail, in the variables of the starts.
cdef struct Level:
    vec lam
    vec spread
    vec square  # of the spread


cdef inline void set_rough_distribution(RoughDistribution* dist, const Parameters* given) noexcept nogil:
    cdef vec shift = -binary_exponent(given.alpha)
    cdef vec alpha = ldexp(given.alpha, shift), beta = ldexp(given.beta, shift)
    cdef vec gamma = positive_sqrt((alpha - beta) * (alpha + beta))
    dist.mean = beta / gamma
    dist.root_zeta = sqrt(given.alpha) * positive_sqrt(gamma / alpha) * sqrt(given.delta)
    dist.delta = given.delta


cdef inline void set_fitted_start(FittedStart* start, const Parameters* given) noexcept nogil:
    """Sum the polynomial over the two variables of the distribution. It is odd in (skew, spread) together."""
    cdef vec inverse = 1.0 / given.alpha
    cdef vec cos_psi = given.beta * inverse, gap = (given.alpha - magnitude(given.beta)) * inverse
    cdef vec sin_psi = sqrt(gap * (2.0 - gap))
    cdef vec zeta = given.alpha * given.delta * sin_psi
    cdef vec heaviness = 1.0 / sqrt(fma(zeta, START_ZETA_FACTOR, 1.0)) - 0.5
    cdef vec skew = cos_psi / (1.0 + sin_psi)
    start.cosh_mean = 1.0 / sin_psi
    start.mean, start.h_per_v = cos_psi * start.cosh_mean, sqrt(0.5 / zeta)

    cdef mask near_normal = (zeta >= START_NEAR_NORMAL_ZETA) & (zeta < INFINITY)
    cdef mask heavy_tailed = (zeta >= START_LEAST_ZETA) & (zeta < START_NEAR_NORMAL_ZETA)
    heavy_tailed = heavy_tailed & (magnitude(skew) <= START_GREATEST_SKEW)
    start.covered = near_normal | heavy_tailed
    cdef vec others[START_TERMS]
    cdef int k
    cdef bint mixed = anywhere(heavy_tailed) and anywhere(near_normal)
    if anywhere(heavy_tailed):
        set_heavy_tailed_start(start.coefficients, heaviness, skew)
    if anywhere(near_normal):
        set_near_normal_start(&others[0] if mixed else &start.coefficients[0], heaviness, skew)
    if mixed:
        for k in range(START_TERMS):
            start.coefficients[k] = where(near_normal, others[k], start.coefficients[k])


cdef inline Level level_of(Scaled q, mask lower) noexcept nogil:
    cdef Level level
    level.lam = maximum(-log_scaled(4.0 * q.value * (1.0 - unscaled(q)), q.power), 0.0)
    level.square = level.lam / fma(level.lam, START_LAM_FACTOR, 1.0)
    level.spread = negated_where(lower, sqrt(level.square))
    return level


cdef inline vec fitted_offset(const FittedStart* start, const Level* level, vec delta) noexcept nogil:
    """So close that one evaluation of the tail is nearly always enough."""
    cdef vec even = start.coefficients[START_TERMS - 2], odd = start.coefficients[START_TERMS - 1]
    cdef int k
    for k in range(START_TERMS - 4, -1, -2):
        even = fma(even, level.square, start.coefficients[k])
        odd = fma(odd, level.square, start.coefficients[k + 1])
    cdef vec h = fma(odd, level.spread, even) * start.h_per_v
    cdef vec sinh_tau = (h + h) * positive_sqrt(fma(h, h, 1.0)), cosh_tau = fma(h + h, h, 1.0)
    return clamp(delta * fma(start.mean, cosh_tau, start.cosh_mean * sinh_tau), -DBL_MAX, DBL_MAX)


cdef inline vec offset_above(vec centre, vec h, vec delta) noexcept nogil:
    """delta sinh(asinh(centre) + tau) for h = sinh(tau/2) >= 0, free of cancellation and needless overflow.

    sinh(c + tau) = sinh(c) exp(sign(c) tau) + sinh(tau) exp(-|c|)
    """
    cdef vec cosh_half = where(h < 1e100, sqrt(fma(h, h, 1.0)), h)
    cdef vec exp_half = h + cosh_half
    cdef vec exp_tau = exp_half * exp_half, exp_centre = sqrt(fma(centre, centre, 1.0)) + magnitude(centre)
    cdef vec near = where(centre < 0.0, centre / exp_tau, centre * exp_tau) + 2.0 * h * cosh_half / exp_centre
    cdef vec far = (delta * exp_half) * (maximum(centre, 0.0) + 0.5 / exp_centre) * exp_half
    return where(h < 1e100, delta * near, far)


cdef inline vec chernoff_offset(const RoughDistribution* dist, vec v, mask lower) noexcept nogil:
    """The offset at which E = v^2, on this side of the mean. Its tail is at most exp(-E)."""
    cdef vec mean = negated_where(lower, dist.mean)
    cdef vec h = (1 / SQRT2) * v / dist.root_zeta
    return negated_where(lower, vec_out_of_line(offset_above, mean, h, dist.delta))


cdef inline vec general_offset(const RoughDistribution* dist, vec lam, mask lower) noexcept nogil:
    """For any distribution, with a median error of 0.1 in log(tail).

    With W = cosh(tau) - 1 and b = 0, lam tends to log(1 + c W) in the Cauchy limit, where c runs from
    8/pi^2 at the median to pi/4 far out, and to E/ratio in the normal limit, where the ratio runs from pi/4
    to 1. Their sum, with c = 0.82 and ratio = (lam + 9.7 pi/4)/(lam + 9.7), stays close to lam at every zeta.
    The two constants are empirical: they bear on the number of steps alone.
    """
    cdef vec zeta = clamp(dist.root_zeta * dist.root_zeta, 1e-300, 1e30)  # beyond, only E counts
    cdef vec bounded = minimum(lam, 700.0)
    cdef vec g = zeta * (bounded + 9.7) / (0.82 * (bounded + 9.7 * PI / 4))
    # One Halley step on g (exp(s) - 1) + s = lam, s = log(1 + c W), from the lesser of two upper bounds.
    cdef vec s = minimum(bounded / (1.0 + g), log(bounded / g + 1.0))
    cdef vec m = expm1(s)
    cdef vec curvature = fma(g, m, g), residual = bounded - fma(g, m, s)
    cdef vec slope = curvature + 1.0
    cdef vec step = residual * slope / fma(slope, slope, 0.5 * residual * curvature)
    cdef vec W = maximum(expm1(s + step), 0.0) * (1 / 0.82)
    cdef vec E = zeta * W + (lam - bounded)  # past underflow, Chernoff's bound is as good as exact
    # The skew moves the centre from the median, b/(zeta + 1/2), to the mean far out. The weight is empirical.
    cdef vec weight = fma(minimum(E, 1e6) * minimum(W, 1.0), fma(minimum(E, 1e6), 0.02, zeta), zeta)
    cdef vec centre = negated_where(lower, dist.mean) * weight / (weight + 0.5)
    cdef vec h = sqrt(0.5 * E) / maximum(dist.root_zeta, 1e-150)
    cdef vec offset = vec_out_of_line(offset_above, centre, h, dist.delta)
    return negated_where(lower, clamp(offset, -DBL_MAX, DBL_MAX))


cdef inline vec outer_bound(const RoughDistribution* dist, vec log_q, mask lower) noexcept nogil:
    """An offset whose tail on this side is below q, by Chernoff's bound with room for rounding."""
    cdef vec bound = negated_where(lower, chernoff_offset(dist, 1.001 * sqrt(LN2 - log_q), lower))
    bound = minimum(fma(magnitude(bound), 4e-15, bound + 1e-320), DBL_MAX)
    return negated_where(lower, where(dist.root_zeta < 1e-150, DBL_MAX, bound))
