# Expansions for any beta and y = x - mu. The special cases reuse those that need no change.

from libc.math cimport INFINITY, M_PI, M_SQRT1_2, fabs, fmax, isfinite, sqrt
from scipy.special.cython_special cimport erfcx

from .estimate cimport ROUNDOFF, Estimate, added, complement, exactly, failure, scaled
from .point cimport Point, at_centre, beta_y, mirrored, without_skew
from .series cimport (
    MOST_NESTED_TERMS,
    Bessel,
    Sum,
    add_term,
    bessel_from,
    empty_sum,
    geometric_remainder,
    hermite_series,
    incomplete_gamma_series,
    is_finished,
    next_ratio,
    summed,
)
from .double_double cimport DoubleDouble, dd, dd_add, dd_div, dd_mul, dd_sqrt, dd_sub


cdef enum:
    MOST_UNIFORM_TERMS = 120  # the moments, like (k - 1)!!, stay far from overflow
    WINDOW = 6  # terms of the uniform expansion taken together: they vanish and change sign irregularly


cdef inline Estimate bessel_expansion(const Point* p, int most_terms) noexcept nogil:
    """F = 1/2 + alpha delta exp(-E)/pi * sum over k of z^k/(2k + 1)!! times

        sum over n = -k .. k + 1 of binom(2k + 1, k + n) sine^(k + n) (-skew)^(k + 1 - n) K(|n|).

    Converges everywhere, like max(sine, skew)^(2k). Each n keeps its own part and updates it from one k
    to the next, so no part is built from another that has underflowed.
    """
    cdef double storage[2 * MOST_NESTED_TERMS + 2]
    cdef double* parts = &storage[MOST_NESTED_TERMS]
    cdef Bessel rising = bessel_from(1, p.z), falling = bessel_from(0, p.z)
    cdef double limit = fmax(fabs(p.sine), fabs(p.skew)) ** 4, step = -2 * beta_y(p).hi
    cdef double term, size
    cdef Sum s = empty_sum()
    cdef int k, n
    parts[0], parts[1] = -p.skew * falling.first, p.sine * rising.first
    for k in range(min(most_terms, MOST_NESTED_TERMS)):
        parts[k + 2] = parts[k + 1] * p.sine * p.sine * next_ratio(&rising) / (2 * k + 3)
        parts[-k - 1] = parts[-k] * p.skew * p.skew * next_ratio(&falling) / (2 * k + 3)
        term = size = 0
        for n in range(-k, k + 2):
            term += parts[n]
            size += fabs(parts[n])
            parts[n] *= step * (k + 1) / ((k + 2 - n) * (k + 1 + n))
        add_term(&s, term, size)
        if is_finished(&s, limit):
            break
    cdef Estimate total = summed(&s, geometric_remainder(&s, limit))
    return added(exactly(0.5), scaled(total, p.alpha.hi * p.delta / M_PI, p.minus_E, p.E_error))


cdef inline Estimate hermite_from_centre(const Point* p, const Point* centre, int most_terms) noexcept nogil:
    """F(x) - F(mu), for |y| < delta: Hermite's series in y, with K(j + 1) at alpha delta."""
    cdef double ratio = (p.y.hi / p.delta) ** 2
    cdef Estimate total = hermite_series(bessel_from(1, centre.z), ratio, beta_y(p).hi, most_terms)
    return scaled(total, p.alpha.hi * p.y.hi / M_PI, centre.minus_E, centre.E_error)


cdef inline Estimate hermite_from_symmetric(
    const Point* p, const Point* symmetric, int most_terms
) noexcept nogil:
    """F(x) - F(x; gamma, 0), for |beta| < gamma: Hermite's series in beta, with K(j) at gamma omega."""
    cdef double ratio = (p.beta / p.gamma.hi) ** 2
    cdef Estimate total = hermite_series(bessel_from(0, symmetric.z), ratio, beta_y(p).hi, most_terms)
    return scaled(total, -p.beta * p.delta / M_PI, symmetric.minus_E, symmetric.E_error)


cdef inline Estimate large_delta_expansion(const Point* p, int most_terms) noexcept nogil:
    """F ~ [beta < 0] + alpha exp(delta gamma)/(pi beta) times

        sum of Gamma(2k + 1, -beta y) (-alpha/(2 beta^2 delta))^k K_(k+1)(alpha delta)/k!.
    """
    cdef Point centre = at_centre(p)
    return incomplete_gamma_expansion(p, &centre, 1, p.beta * p.delta, 1 / (M_PI * p.skew), most_terms)


cdef inline Estimate large_x_expansion(const Point* p, int most_terms) noexcept nogil:
    """F ~ [y > 0] - delta exp(delta gamma)/(pi y) times

        sum of Gamma(2k + 1, -beta y) (-omega/(2 gamma y^2))^k K_k(gamma omega)/k!.
    """
    cdef Point symmetric = without_skew(p)
    cdef double factor = -p.delta / (M_PI * p.y.hi)
    return incomplete_gamma_expansion(p, &symmetric, 0, p.gamma.hi * p.y.hi, factor, most_terms)


cdef inline Estimate incomplete_gamma_expansion(
    const Point* p, const Point* special, int order, double large, double factor, int most_terms
) noexcept nogil:
    """The form of both expansions above: their exponent is that of a special case, plus beta y."""
    if not isfinite(factor):
        return failure()
    cdef double u = -beta_y(p).hi
    cdef Estimate total = incomplete_gamma_series(bessel_from(order, special.z), large, u, most_terms)
    cdef double exponent_error = special.E_error + 1e-30 * fabs(u)
    cdef Estimate tail = scaled(total, factor, dd_add(special.minus_E, beta_y(p)), exponent_error)
    return tail if factor > 0 else added(exactly(1), tail)


cdef inline Estimate uniform_expansion(const Point* p, int most_terms) noexcept nogil:
    """F ~ sum of c_k m_k, for large delta gamma and |beta| well below gamma.

    c_k are the Taylor coefficients of Phi((y - beta t)/sqrt(t)) at the mean delta/gamma of the mixing
    variable t, and m_k the central moments of t.
    """
    cdef Point mirror = mirrored(p)
    if p.sine_gap > 0:
        return complement(uniform_below_mean(&mirror, most_terms))
    return uniform_below_mean(p, most_terms)


cdef inline Estimate uniform_below_mean(const Point* p, int most_terms) noexcept nogil:
    # The paper's recurrences for c_k and Q_k are unstable. Here c_k follow from the coefficients h_k of
    # phi(...)/t^(3/2), and m_k from the cumulants (2j - 3)!! variation^(j - 2), which are all positive.
    # t is in units of its standard deviation, and the sum in units of phi(score).
    cdef DoubleDouble root_shape = dd_sqrt(dd_mul(p.gamma, dd(p.delta)))
    cdef DoubleDouble beta_delta = dd_mul(dd(p.beta), dd(p.delta))
    cdef DoubleDouble exact_score = dd_div(dd_sub(dd_mul(p.y, p.gamma), beta_delta), root_shape)
    cdef double score = exact_score.hi, variation = 1 / root_shape.hi  # t's coefficient of variation
    cdef double mean = p.beta / p.gamma.hi, x_plus_mean = p.y.hi / p.delta + mean
    cdef double exponent_error = 1e-30 * (fabs(score) + fabs(mean) * root_shape.hi) * (1 + fabs(score))
    cdef double moments[MOST_UNIFORM_TERMS]
    cdef double sizes[MOST_UNIFORM_TERMS]
    cdef double h = 1, h_before = 0, h_before_that = 0
    cdef double weight, term, latest, earlier, remainder
    cdef Estimate best = failure(), candidate
    cdef Sum s = empty_sum()
    cdef int k, j
    moments[0], sizes[0] = 1, sqrt(M_PI / 2) * erfcx(-score * M_SQRT1_2)
    add_term(&s, sizes[0], sizes[0])
    for k in range(1, min(most_terms, MOST_UNIFORM_TERMS)):
        moments[k], weight = 0, k - 1
        for j in range(2, k + 1):
            moments[k] += weight * moments[k - j]
            weight *= (k - j) * (2 * j - 1) * variation / j
        term = -(x_plus_mean * h + mean * variation * h_before) / (2 * k) * moments[k]
        sizes[k] = (fabs(x_plus_mean * h) + fabs(mean * variation * h_before)) / (2 * k) * moments[k]
        add_term(&s, term, sizes[k])
        h, h_before, h_before_that = (
            (score * x_plus_mean - (4 * k - 1) * variation) * h
            - ((2 * k - 1) * variation * variation + 2 * mean * mean) * h_before
            - mean * mean * variation * h_before_that
        ) / (2 * k), h, h_before
        if k < 2 * WINDOW:
            continue
        latest = earlier = 0
        for j in range(WINDOW):
            latest += sizes[k - j]
            earlier += sizes[k - j - WINDOW]
        # No bound is known: trust a run of falling terms, as a geometric series with a margin.
        remainder = 0 if latest == 0 else INFINITY
        if latest < earlier:
            remainder = 4 * latest / (1 - latest / earlier)
        candidate = summed(&s, remainder)
        if candidate.error < best.error and candidate.error < 1e-3 * candidate.value:
            best = candidate
        if not (s.rounding < best.error and remainder > ROUNDOFF * fabs(candidate.value)):
            break
    best.terms = s.terms
    cdef DoubleDouble exponent = dd_mul(dd(-0.5), dd_mul(exact_score, exact_score))
    return scaled(best, 1 / sqrt(2 * M_PI), exponent, exponent_error)
