# What the series share: ratios of Bessel functions, summation with an error estimate, and the
# three patterns of terms that recur in the paper. K(n) stands for exp(z) K_n(z) throughout.

from libc.math cimport INFINITY, exp, fabs, fmax, isfinite
from scipy.special.cython_special cimport k0e, k1e

from .estimate cimport ROUNDOFF, Estimate, failure
from .double_double cimport DoubleDouble, dd, dd_add, dd_mul, two_sum


cdef enum:
    MOST_TERMS = 20000  # of a series whose terms each cost O(1)
    MOST_NESTED_TERMS = 400  # of one whose k-th term is itself a sum of O(k)


cdef struct Bessel:
    # K(order) overflows long before the series end, so only ratios are carried upwards.
    double z
    double order
    double first  # K at the starting order
    double ratio  # z K(order + 1)/K(order)


cdef inline Bessel bessel_from(int order, double z) noexcept nogil:
    """Start at order 0 or 1."""
    cdef double k0 = k0e(z), k1 = k1e(z)
    return Bessel(z, 0, k0, z * k1 / k0) if order == 0 else Bessel(z, 1, k1, z * k0 / k1 + 2)


cdef inline double next_ratio(Bessel* bessel) noexcept nogil:
    """Return the current ratio and move up one order; the recurrence adds positive terms only."""
    cdef double ratio = bessel.ratio
    bessel.order += 1
    bessel.ratio = bessel.z * (bessel.z / ratio) + 2 * bessel.order
    return ratio


cdef struct Sum:
    DoubleDouble total
    double rounding  # bound on the rounding errors of the terms
    double sizes[4]  # of the latest terms, newest first
    int terms


cdef inline Sum empty_sum() noexcept nogil:
    cdef Sum s
    s.total, s.rounding, s.terms = dd(0), 0, 0
    s.sizes[:] = [0, 0, 0, 0]
    return s


cdef inline void add_term(Sum* s, double term, double size) noexcept nogil:
    """Add a term whose parts, taken absolutely, sum to `size`.

    A term is charged 16 roundings for SciPy's K(0) and K(1), and 5 for each step of its recurrence.
    """
    cdef DoubleDouble total = two_sum(s.total.hi, term)
    s.total = DoubleDouble(total.hi, s.total.lo + total.lo)
    s.rounding += (16 + 5 * s.terms) * ROUNDOFF * size
    s.sizes[3], s.sizes[2], s.sizes[1], s.sizes[0] = s.sizes[2], s.sizes[1], s.sizes[0], size
    s.terms += 1


cdef inline double geometric_remainder(const Sum* s, double limit) noexcept nogil:
    """Bound the rest of a series whose sizes, two terms apart, have ratios that fall or tend to `limit`."""
    cdef double latest = s.sizes[0] + s.sizes[1], earlier = s.sizes[2] + s.sizes[3]
    if s.terms < 4:
        return INFINITY
    if latest == 0:
        return 0
    cdef double ratio = fmax(latest / earlier, limit)
    return 2 * latest * ratio / (1 - ratio) if ratio < 1 else INFINITY  # doubled, as it can be sharp


cdef inline bint is_finished(const Sum* s, double limit) noexcept nogil:
    """The remainder is lost in the rounding errors, or the terms have overflowed."""
    return not isfinite(s.rounding) or geometric_remainder(s, limit) <= s.rounding / (64 + 20 * s.terms)


cdef inline Estimate summed(const Sum* s, double remainder) noexcept nogil:
    return Estimate(s.total.hi + s.total.lo, s.rounding + remainder, s.terms)


cdef inline Estimate power_series(
    Bessel bessel, double ratio, int offset, DoubleDouble* exponent, int most_terms
) noexcept nogil:
    """The two Maclaurin series of Phi, integrated term by term; n is the starting order.

        ratio >= 0:  sum of (ratio z)^k K(n + k) / (offset (offset + 2) ... (offset + 2k - 2))
        ratio < 0:   sum of (ratio z)^k K(n + k) / (2^k k! (2k + 1))

    Both converge for |ratio| < 1. The terms grow to about exp(E) first, so powers of two are moved
    from the sum into `exponent` on the way.
    """
    cdef Sum s = empty_sum()
    cdef double term = bessel.first, shrink = 2.0 ** -512
    cdef DoubleDouble log_two = DoubleDouble(0.6931471805599453, 2.3190468138462996e-17)
    cdef int k, i
    for k in range(min(most_terms, MOST_TERMS)):
        add_term(&s, term, fabs(term))
        if is_finished(&s, ratio * ratio):
            break
        term *= ratio * next_ratio(&bessel) / (2 * k + offset)
        if ratio < 0:
            term *= (k + 0.5) / (k + 1)
        if fabs(term) * shrink > 1 and k >= 4:
            term *= shrink
            s.total, s.rounding = dd_mul(s.total, dd(shrink)), s.rounding * shrink
            for i in range(4):
                s.sizes[i] *= shrink
            exponent[0] = dd_add(exponent[0], dd_mul(dd(512), log_two))
    return summed(&s, geometric_remainder(&s, ratio * ratio))


cdef inline Estimate hermite_series(
    Bessel bessel, double ratio, double beta_y, int most_terms
) noexcept nogil:
    """The sum over k of 1/(k + 1) times the sum over j <= k/2 of

        beta_y^(k - 2j)/(k - 2j)! * (-ratio z/2)^j K(n + j)/j!,

    which converges for ratio < 1. Each factor has its own recurrence, and a term is their convolution.
    """
    if not ratio < 1:
        return failure()
    cdef double powers[MOST_NESTED_TERMS]
    cdef double bessels[MOST_NESTED_TERMS]
    cdef double term, size, part
    cdef Sum s = empty_sum()
    cdef int k, j
    powers[0], bessels[0] = 1, bessel.first
    for k in range(min(most_terms, MOST_NESTED_TERMS)):
        if k > 0:
            powers[k] = powers[k - 1] * beta_y / k
            if k % 2 == 0:
                bessels[k // 2] = -bessels[k // 2 - 1] * ratio * next_ratio(&bessel) / k
        term = size = 0
        for j in range(k // 2 + 1):
            part = powers[k - 2 * j] * bessels[j]
            term += part
            size += fabs(part)
        add_term(&s, term / (k + 1), size / (k + 1))
        if is_finished(&s, ratio):
            break
    return summed(&s, geometric_remainder(&s, ratio))


cdef inline double exponential_tail(double u, int n) noexcept nogil:
    """The terms of exp(u) after u^n/n!, divided by that one; for |u| < n."""
    cdef double term = 1, total = 0
    cdef int i
    for i in range(n + 1, n + MOST_NESTED_TERMS):
        term *= u / i
        total += term
        if fabs(term) <= ROUNDOFF * fabs(total):
            break
    return total


cdef inline Estimate incomplete_gamma_series(
    Bessel bessel, double large, double u, int most_terms
) noexcept nogil:
    """The divergent sum of exp(u) Gamma(2k + 1, u) (-z/(2 large^2))^k K(n + k)/k!, cut where it is best.

    It comes from Taylor's series of exp(-t) under a positive weight, so the remainder is below the first
    term left out. exp(u) Gamma(2k + 1, u)/(2k)! is exp(u) cut after u^(2k): it is summed forwards, except
    where that cancels (u < 0 and 2k > |u|); there it is exp(u) less the tail.
    """
    cdef Sum s = empty_sum()
    cdef Estimate best = failure()
    cdef double term = bessel.first, size = term
    cdef double last_power = term, whole = term * exp(u)  # the term, with u^(2k)/(2k)! or exp(u) instead
    cdef double step, odd_power
    cdef int k
    for k in range(1, min(most_terms, MOST_NESTED_TERMS // 2) + 1):
        add_term(&s, term, size)
        step = -(2 * k - 1) * next_ratio(&bessel) / (large * large)
        odd_power = last_power * step * u / (2 * k - 1)
        last_power = odd_power * u / (2 * k)
        whole *= step
        if -2 * k < u < 0:
            term = whole - last_power * exponential_tail(u, 2 * k)
            size = 2 * fabs(term)
        else:
            size = fabs(term * step) + fabs(odd_power) + fabs(last_power)
            term = term * step + odd_power + last_power
        if s.rounding + size < best.error:
            best = summed(&s, size)
        if not (s.rounding < best.error and size > ROUNDOFF / 4 * fabs(s.total.hi)):
            break
    best.terms = s.terms
    return best
