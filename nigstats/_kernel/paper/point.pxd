# One point (x, alpha, beta, mu, delta), with the quantities that the methods are written in:
#
#     y = x - mu        omega = hypot(delta, y)        gamma = sqrt(alpha^2 - beta^2)
#     z = alpha omega   E = z - delta gamma - beta y >= 0
#
# (sine, cosine) = (y, delta)/omega and (skew, coskew) = (beta, gamma)/alpha are unit vectors that meet
# at the mean, and E is z/2 times their squared distance. The tail beyond x, seen from the mean, is at
# most exp(-E) (Chernoff), and every series carries that factor or a relative of it.

from libc.math cimport fabs, fmax, frexp, hypot, ldexp

from .wide cimport Wide, minus, negative, over, plus, root, shifted, sum_of_squares, times, wide


cdef struct Point:
    Wide y
    Wide alpha
    Wide gamma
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
    Wide decay  # -E
    double doubt  # absolute error of E
    double least_depth  # E is at least this, even where `doubt` overflows


cdef inline int even_exponent(double value) noexcept nogil:
    cdef int bits = 0
    frexp(value, &bits)
    return bits - (bits & 1)


cdef inline Point make_point(Wide y, Wide alpha, double beta, double delta) noexcept nogil:
    # Lengths and rates are brought near 1 first, so that no square leaves the range of doubles.
    cdef int length_bits = even_exponent(fmax(fabs(y.hi), delta)), rate_bits = even_exponent(alpha.hi)
    cdef Wide unit_y = shifted(y, -length_bits), unit_delta = wide(ldexp(delta, -length_bits))
    cdef Wide unit_alpha = shifted(alpha, -rate_bits), unit_beta = wide(ldexp(beta, -rate_bits))
    cdef Wide omega = root(sum_of_squares(unit_y, unit_delta))
    cdef Wide gamma = root(times(minus(unit_alpha, unit_beta), plus(unit_alpha, unit_beta)))
    cdef Wide sine = over(unit_y, omega), cosine = over(unit_delta, omega)
    cdef Wide skew = over(unit_beta, unit_alpha), coskew = over(gamma, unit_alpha)
    cdef Wide root_z = shifted(root(times(unit_alpha, omega)), (length_bits + rate_bits) // 2)
    cdef Wide sine_gap = times(root_z, minus(sine, skew)), cosine_gap
    if fabs(sine.hi) + fabs(skew.hi) < 1:  # both cosines may round to 1
        cosine_gap = negative(times(sine_gap, over(plus(sine, skew), plus(cosine, coskew))))
    else:
        cosine_gap = times(root_z, minus(cosine, coskew))

    cdef Point p
    p.y, p.alpha, p.beta, p.delta = y, alpha, beta, delta
    p.gamma, p.omega = shifted(gamma, rate_bits), ldexp(omega.hi, length_bits)
    p.sine, p.cosine, p.skew, p.coskew = sine.hi, cosine.hi, skew.hi, coskew.hi
    p.z, p.root_z = ldexp(unit_alpha.hi * omega.hi, length_bits + rate_bits), root_z.hi
    p.sine_gap, p.cosine_gap = sine_gap.hi, cosine_gap.hi
    cdef double distance = hypot(p.sine_gap, p.cosine_gap)
    if distance < 1e150:
        p.decay = times(wide(-0.5), sum_of_squares(sine_gap, cosine_gap))
    else:
        p.decay = wide(-0.5 * distance * distance)
    cdef double blur = 1e-30 * p.root_z * (fabs(p.sine) + fabs(p.skew))  # absolute error of the gaps
    p.doubt = blur * (1 + distance)
    p.least_depth = fmax(distance - blur, 0) ** 2 / 2
    return p


cdef inline Point mirrored(const Point* p) noexcept nogil:
    """The point whose cdf is the survival function of p."""
    cdef Point q = p[0]
    q.y, q.beta, q.sine, q.skew, q.sine_gap = negative(p.y), -p.beta, -p.sine, -p.skew, -p.sine_gap
    return q


cdef inline Point at_centre(const Point* p) noexcept nogil:
    """The same distribution at x = mu."""
    return make_point(wide(0), p.alpha, p.beta, p.delta)


cdef inline Point without_skew(const Point* p) noexcept nogil:
    """The same x under (gamma, 0, mu, delta)."""
    return make_point(p.y, p.gamma, 0, p.delta)


cdef inline Wide tilt(const Point* p) noexcept nogil:
    """beta y"""
    return times(wide(p.beta), p.y)


cdef inline bint is_moderate(const Point* p) noexcept nogil:
    """Whether products of a few parameters stay normal doubles, as all but the mixture integral assume."""
    return 1e-70 < p.delta and p.omega < 1e70 and 1e-70 < p.gamma.hi and p.alpha.hi < 1e70
