# Convergent series for beta = 0, where E = alpha (omega - delta).

from libc.math cimport M_E, M_PI, ceil, copysign, exp, fabs, fmax, fmin, log, sqrt
from scipy.special.cython_special cimport wrightomega

from .estimate cimport ROUNDOFF, Estimate, added, exactly, failure, scaled
from .point cimport Point
from .series cimport (
    MOST_NESTED_TERMS,
    MOST_TERMS,
    Bessel,
    Sum,
    add_term,
    bessel_from,
    empty_sum,
    geometric_remainder,
    is_finished,
    next_ratio,
    power_series,
    summed,
)
from .double_double cimport DoubleDouble, dd


cdef inline Estimate alternating_series(const Point* p, int most_terms) noexcept nogil:
    """F = 1/2 + alpha y/pi * sum of (-alpha y^2/delta)^k K(k + 1)/(2^k k! (2k + 1)), K at alpha delta.

    Converges for |y| < delta.
    """
    if not fabs(p.y.hi) < p.delta:
        return failure()
    cdef DoubleDouble exponent = dd(0)
    cdef Bessel bessel = bessel_from(1, p.alpha.hi * p.delta)
    cdef Estimate total = power_series(bessel, -(p.y.hi / p.delta) ** 2, 3, &exponent, most_terms)
    return added(exactly(0.5), scaled(total, p.alpha.hi * p.y.hi / M_PI, exponent, 0))


cdef inline Estimate positive_series(const Point* p, int most_terms) noexcept nogil:
    """F = 1/2 + alpha delta sine exp(-E)/pi * sum of (sine^2 z)^k K(k + 1)/(2k + 1)!!.

    Converges for all y, like sine^(2k). The count from the paper's bound is enough, and for large z far
    more than enough, so the sum also watches its own terms.
    """
    cdef int count = <int>fmin(fmax(positive_series_count(p, ROUNDOFF / 8), 4), most_terms)
    cdef DoubleDouble exponent = p.minus_E
    cdef Estimate total = power_series(bessel_from(1, p.z), p.sine * p.sine, 3, &exponent, count)
    return added(exactly(0.5), scaled(total, p.z * p.cosine * p.sine / M_PI, exponent, p.E_error))


cdef inline double log_remainder_bound(const Point* p, double terms) noexcept nogil:
    """The error of the positive series after N terms is below

        exp(alpha delta) |sine|^(2N + 1)/(cosine sqrt(2 pi (2N + 1))).
    """
    cdef double power = 2 * terms + 1
    return p.z * p.cosine + power * log(fabs(p.sine)) - log(p.cosine * sqrt(2 * M_PI * power))


cdef inline double positive_series_count(const Point* p, double tolerance) noexcept nogil:
    """The N at which that bound equals the tolerance, by Lambert's W_0(exp(u)) = wrightomega(u)."""
    cdef double rate = -4 * log(fabs(p.sine))
    cdef double excess = log_remainder_bound(p, 0) + rate / 4 - log(tolerance)
    return ceil(wrightomega(log(rate / 2) + 2 * excess) / rate - 0.5)


cdef inline double accelerated_series_count(const Point* p, double tolerance) noexcept nogil:
    """N = L/(2 W_0(L/(e alpha |y|))) with L = -log(4 sqrt(pi) z tolerance)."""
    cdef double digits = -log(4 * sqrt(M_PI) * p.z * tolerance)
    return ceil(digits / (2 * wrightomega(log(digits / (M_E * p.z * fabs(p.sine))))))


cdef inline Estimate accelerated_series(const Point* p, int most_terms) noexcept nogil:
    """N terms of the positive series and a re-expansion of its remainder, for delta << |y|.

    It cancels against exp(alpha delta) cosh(alpha delta)/2, so alpha delta must be small. The paper's count
    can fall short: the terms of S_P only start to fall near N = z/2. So N starts from z at the least, and
    grows until the result stands still.
    """
    cdef double count = fmax(accelerated_series_count(p, ROUNDOFF), ceil(p.z))
    if p.y.hi == 0 or p.z * p.cosine > 20 or p.z > MOST_NESTED_TERMS:  # no digit would survive
        return failure()
    cdef int terms = <int>fmin(count, most_terms), _attempt
    cdef Estimate result = accelerated_by(p, terms), longer
    cdef double change = 0
    for _attempt in range(16):
        longer = accelerated_by(p, terms + 2)
        change = fabs(longer.value - result.value)
        if terms + 2 > most_terms or not change > longer.error / 8:
            break
        result, terms = longer, terms + 2
    return Estimate(result.value, result.error + 2 * (change + longer.error), terms)


cdef inline Estimate accelerated_by(const Point* p, int terms) noexcept nogil:
    """The accelerated series for one N, with its rounding error only."""
    cdef double a = p.z * p.cosine, sine2 = p.sine * p.sine, cosine2 = p.cosine * p.cosine
    cdef Bessel bessel = bessel_from(1, p.z)
    cdef double term = bessel.first, coefficient = -1, step
    cdef Sum head = empty_sum(), rest = empty_sum()
    cdef int k
    for k in range(terms):
        add_term(&head, term, term)
        term *= sine2 * next_ratio(&bessel) / (2 * k + 3)
        coefficient *= sine2 * (k + 1) / (k + 0.5)

    # S_P: its 2F1(1, N + 1 - k; 3/2 - k; cosine^2) follow from the first by a contiguous relation.
    cdef Estimate first = hypergeometric(terms + 1, cosine2)
    cdef double gauss = first.value, gauss_size = first.value, inherited = 0
    for k in range(terms + 1):
        add_term(&rest, coefficient * gauss, fabs(coefficient) * gauss_size)
        inherited += fabs(coefficient) * gauss_size * (first.error / first.value + 4 * terms * ROUNDOFF)
        if k < terms:
            step = (terms - k) / (0.5 - k)
            gauss, gauss_size = 1 + step * cosine2 * gauss, 1 + fabs(step) * cosine2 * gauss_size
            coefficient *= p.z * p.z / ((2 * k + 1) * (2 * k + 2) * step)

    cdef double closed = copysign(exp(2 * a) + 1, p.sine) / 4  # S_Q
    return added(
        added(
            scaled(summed(&head, 0), a * p.sine / M_PI, p.minus_E, p.E_error),
            scaled(summed(&rest, inherited), p.cosine * p.sine / M_PI, dd(a), 3 * ROUNDOFF * a),
        ),
        Estimate(0.5 + closed, (4 + 6 * a) * ROUNDOFF * fabs(closed), 0),
    )


cdef inline Estimate hypergeometric(int n, double w) noexcept nogil:
    """2F1(1, n; 3/2; w) for 0 <= w < 1, with an error estimate, which SciPy's does not give."""
    cdef Sum s = empty_sum()
    cdef double term = 1
    cdef int k
    for k in range(MOST_TERMS):
        add_term(&s, term, term)
        if is_finished(&s, w * w):
            break
        term *= w * (n + k) / (1.5 + k)
    return summed(&s, geometric_remainder(&s, w * w))
