"""The log-likelihood of censored observations: the sum of weight * log P(lower < X < upper)."""

from libc.math cimport NAN, copysign, exp, expm1, fabs, log, log1p, sqrt

from nigstats._fit.search.coordinates cimport Coordinates, nig_after
from nigstats._fit.search.jet cimport VARIABLES, Jet
from nigstats._fit.search.nig cimport (
    Nig, a_from, b_over_zeta_of, centre_of, from_moments, offset_of, p_of, zeta_of,
)
from nigstats._fit.search.rounding cimport AT_EDGE
from nigstats._fit.search.sample cimport Intervals
from nigstats._kernel.api cimport at_points

cdef extern from *:
    # Beyond this zeta, loc can lie a million sd away, and its rounding would swamp the differences.
    const double LARGEST_ZETA "1e12"
    # Beyond AT_EDGE, a or zeta must give way. Lowering a to this changes it by 1/a^2, and raising zeta
    # instead by a/AT_EDGE: both are 1e-5 here, and one of them is less for any other a.
    const double LEVY_SHAPE "300.0"
    # An interval with less than this share of its tail would lose digits as a difference of two tails.
    # Gauss's rule of two points integrates the density over it to share^4/4320 = 2e-14.
    const double NARROW "3e-3"
    # Near the fourth root of the terms' rounding, which suits second differences.
    const double DIFFERENCE "0x1p-13"

cdef enum:
    BATCH = 64  # intervals for each call of the kernel


cdef struct Textbook:  # the distribution of (x - loc) * stretch, whose mu is 0
    double alpha, beta, delta, loc, stretch


cdef inline Jet intervals_jet(const Intervals* intervals, const Coordinates* at) noexcept nogil:
    """By central differences, as the tails have no derivatives in closed form."""
    cdef Jet jet = Jet(sum_after(intervals, at, 0, 0, 0))
    cdef double forward, backward, h = DIFFERENCE
    cdef int i, j
    for i in range(at.count):
        for j in range(i, -1, -1):
            forward, backward = sum_after(intervals, at, i, j, h), sum_after(intervals, at, i, j, -h)
            jet.hessian[i][j] = ((forward - jet.value) + (backward - jet.value)) / (h * h)
            if j == i:
                jet.gradient[i] = (forward - backward) / (2 * h)
            else:  # that was the second derivative along the diagonal of i and j
                jet.hessian[i][j] = (jet.hessian[i][j] - jet.hessian[i][i] - jet.hessian[j][j]) / 2
                jet.hessian[j][i] = jet.hessian[i][j]
    return jet


cdef inline double sum_after(
    const Intervals* intervals, const Coordinates* at, int i, int j, double distance
) noexcept nogil:
    cdef double step[VARIABLES]
    cdef int k
    for k in range(VARIABLES):
        step[k] = distance if k == i or k == j else 0
    return intervals_sum(intervals, nig_after(at, step))


cdef inline double intervals_sum(const Intervals* intervals, Nig nig) noexcept nogil:
    """Intervals above the centre are reflected, so that each is a difference of its smaller tails."""
    cdef Textbook given = as_textbook(nig)
    cdef double inner[BATCH]
    cdef double outer[BATCH]
    cdef double beta, total = 0, centre = centre_of(nig)
    cdef Py_ssize_t start = 0
    cdef int k, count
    cdef bint above
    while start < intervals.size:
        above, count = intervals.lower[start] > centre, 0
        while count < min(<Py_ssize_t>BATCH, intervals.size - start):
            if (intervals.lower[start + count] > centre) != above:
                break
            inner[count] = (intervals.upper[start + count] - given.loc) * given.stretch
            outer[count] = (intervals.lower[start + count] - given.loc) * given.stretch
            if above:
                inner[count], outer[count] = -outer[count], -inner[count]
            count += 1
        beta = -given.beta if above else given.beta
        at_points(intervals.logcdf, count, inner, [given.alpha, beta, 0, given.delta], inner)
        at_points(intervals.logcdf, count, outer, [given.alpha, beta, 0, given.delta], outer)
        for k in range(count):
            if inner[k] - outer[k] < NARROW * min(fabs(outer[k]), 1.0):
                inner[k] = log_narrow(intervals, start + k, given)
            else:
                inner[k] += log(-expm1(outer[k] - inner[k]))
            total += intervals.weights[start + k] * inner[k]
        start += count
    return total


cdef inline double log_narrow(const Intervals* intervals, Py_ssize_t index, Textbook given) noexcept nogil:
    cdef double lower = intervals.lower[index], upper = intervals.upper[index]
    cdef double half = (upper - lower) / 2 * given.stretch
    cdef double middle = (lower - given.loc) * given.stretch + half
    cdef double logs[2]
    logs[0], logs[1] = middle - half / sqrt(3), middle + half / sqrt(3)
    at_points(intervals.logpdf, 2, logs, [given.alpha, given.beta, 0, given.delta], logs)
    return log(half) + logs[0] + log1p(exp(logs[1] - logs[0]))


cdef inline Textbook as_textbook(Nig nig) noexcept nogil:
    """In units where alpha - |beta| is exactly 1. Rounded, it would make the likelihood a staircase."""
    if zeta_of(nig) > LARGEST_ZETA:
        nig = from_moments(nig.mean, nig.sd, p_of(nig), 1 / sqrt(LARGEST_ZETA))
    cdef double zeta = zeta_of(nig), b_over_zeta = b_over_zeta_of(nig)
    if fabs(b_over_zeta) > AT_EDGE:  # keep loc and a * scale
        zeta = max(zeta, min(a_from(zeta, b_over_zeta), LEVY_SHAPE) / AT_EDGE)
        nig.scale = zeta_of(nig) * fabs(offset_of(nig)) / (zeta * AT_EDGE)
        b_over_zeta = copysign(AT_EDGE, b_over_zeta)
    cdef double a_over_zeta = a_from(1.0, b_over_zeta)
    cdef double alpha = a_over_zeta * (a_over_zeta + fabs(b_over_zeta))  # a/(a - |b|)
    cdef double delta = zeta * a_over_zeta / alpha
    return Textbook(alpha, copysign(alpha - 1, b_over_zeta), delta, nig.loc, delta / nig.scale)
