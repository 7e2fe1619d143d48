# One point (x, alpha, beta, mu, delta), with the quantities that the methods are written in:
#
#     y = x - mu        omega = hypot(delta, y)        gamma = sqrt(alpha^2 - beta^2)
#     z = alpha omega   E = z - delta gamma - beta y >= 0
#
# (sine, cosine) = (y, delta)/omega and (skew, coskew) = (beta, gamma)/alpha are unit vectors that meet
# at the mean, and E is z/2 times their squared distance. The tail beyond x, seen from the mean, is at
# most exp(-E) (Chernoff), and every series carries that factor or a relative of it.

from libc.math cimport fabs, fmax, frexp, hypot, ldexp

from .double_double cimport (
    DoubleDouble, dd, dd_add, dd_div, dd_ldexp, dd_mul, dd_neg, dd_sqrt, dd_sub, sum_of_squares,
)


cdef struct Point:
    DoubleDouble y
    DoubleDouble alpha
    DoubleDouble gamma
    double beta
    double delta
    double omega
    double sine
    double cosine
    double skew
    double coskew
    double z
    double root_z  # finite and positive even where z is not
    double sine_gap  # sqrt(z) (sine - skew): positive above the mean
    double cosine_gap  # sqrt(z) (cosine - coskew)
    DoubleDouble minus_E  # -E
    double E_error  # absolute error of E
    double least_E  # E is at least this, even where `E_error` overflows


cdef inline int even_exponent(double value) noexcept nogil:
    cdef int bits = 0
    frexp(value, &bits)
    return bits - (bits & 1)


cdef inline Point make_point(DoubleDouble y, DoubleDouble alpha, double beta, double delta) noexcept nogil:
    # Lengths and rates are brought near 1 first, so that no square leaves the range of doubles.
    cdef int length_bits = even_exponent(fmax(fabs(y.hi), delta)), rate_bits = even_exponent(alpha.hi)
    cdef DoubleDouble unit_y = dd_ldexp(y, -length_bits), unit_delta = dd(ldexp(delta, -length_bits))
    cdef DoubleDouble unit_alpha = dd_ldexp(alpha, -rate_bits), unit_beta = dd(ldexp(beta, -rate_bits))
    cdef DoubleDouble omega = dd_sqrt(sum_of_squares(unit_y, unit_delta))
    cdef DoubleDouble gamma = dd_sqrt(dd_mul(dd_sub(unit_alpha, unit_beta), dd_add(unit_alpha, unit_beta)))
    cdef DoubleDouble sine = dd_div(unit_y, omega), cosine = dd_div(unit_delta, omega)
    cdef DoubleDouble skew = dd_div(unit_beta, unit_alpha), coskew = dd_div(gamma, unit_alpha)
    cdef DoubleDouble root_z = dd_ldexp(dd_sqrt(dd_mul(unit_alpha, omega)), (length_bits + rate_bits) // 2)
    cdef DoubleDouble sine_gap = dd_mul(root_z, dd_sub(sine, skew)), cosine_gap
    if fabs(sine.hi) + fabs(skew.hi) < 1:  # both cosines may round to 1
        cosine_gap = dd_neg(dd_mul(sine_gap, dd_div(dd_add(sine, skew), dd_add(cosine, coskew))))
    else:
        cosine_gap = dd_mul(root_z, dd_sub(cosine, coskew))

    cdef Point p
    p.y, p.alpha, p.beta, p.delta = y, alpha, beta, delta
    p.gamma, p.omega = dd_ldexp(gamma, rate_bits), ldexp(omega.hi, length_bits)
    p.sine, p.cosine, p.skew, p.coskew = sine.hi, cosine.hi, skew.hi, coskew.hi
    p.z, p.root_z = ldexp(unit_alpha.hi * omega.hi, length_bits + rate_bits), root_z.hi
    p.sine_gap, p.cosine_gap = sine_gap.hi, cosine_gap.hi
    cdef double distance = hypot(p.sine_gap, p.cosine_gap)
    if distance < 1e150:
        p.minus_E = dd_mul(dd(-0.5), sum_of_squares(sine_gap, cosine_gap))
    else:
        p.minus_E = dd(-0.5 * distance * distance)
    cdef double gap_error = 1e-30 * p.root_z * (fabs(p.sine) + fabs(p.skew))  # absolute error of the gaps
    p.E_error = gap_error * (1 + distance)
    p.least_E = fmax(distance - gap_error, 0) ** 2 / 2
    return p


cdef inline Point mirrored(const Point* p) noexcept nogil:
    """The point whose cdf is the survival function of p."""
    cdef Point q = p[0]
    q.y, q.beta, q.sine, q.skew, q.sine_gap = dd_neg(p.y), -p.beta, -p.sine, -p.skew, -p.sine_gap
    return q


cdef inline Point at_centre(const Point* p) noexcept nogil:
    """The same distribution at x = mu."""
    return make_point(dd(0), p.alpha, p.beta, p.delta)


cdef inline Point without_skew(const Point* p) noexcept nogil:
    """The same x under (gamma, 0, mu, delta)."""
    return make_point(p.y, p.gamma, 0, p.delta)


cdef inline DoubleDouble beta_y(const Point* p) noexcept nogil:
    """beta y"""
    return dd_mul(dd(p.beta), p.y)


cdef inline bint is_moderate(const Point* p) noexcept nogil:
    """Whether products of a few parameters stay normal doubles, as all but the mixture integral assume."""
    return 1e-70 < p.delta and p.omega < 1e70 and 1e-70 < p.gamma.hi and p.alpha.hi < 1e70
