"""The moment generating function at a complex t, in SciPy's parameters. It is scalar, and compiled once.

log E[exp(tX)] = t loc + K(s), with s = u + iv = t scale and K(s) = zeta - sqrt(a^2 - (b + s)^2).
In the strip abs(b + u) <= a, the radicand (a - b - s)(a + b + s) has a real part >= 0, so its principal
root p - iq is the continuous one. Then Im K = q, and Re K = (zeta^2 - p^2)/(zeta + p), whose
numerator is u (2b + u) - v^2 - q^2: nothing cancels as s tends to 0.
"""

from libc.math cimport INFINITY, NAN, cos, exp, fabs, fma, ilogb, isnan, ldexp, sin, sqrt


cdef struct ComplexNumber:
    double real
    double imag


cdef inline double distance_to_end(double a, double b, double u, double u_error) noexcept nogil:
    """a - b - u, with the roundings of a - b and of u put back: a square root of it is taken."""
    cdef double distance = ((a - b) - u) + (((a - (a - b)) - b) - u_error)
    return distance if distance > 0 else 0


cdef inline ComplexNumber log_mgf(
    ComplexNumber t, double a, double b, double loc, double scale
) noexcept nogil:
    cdef double u = t.real * scale, v = t.imag * scale
    cdef double u_error = fma(t.real, scale, -u) if u != 0 else 0
    cdef double size = a if a > fabs(v) else fabs(v)
    cdef int shift = 0
    if not (fabs(b) < a < INFINITY and scale > 0) or isnan(loc) or u != u or v != v:
        return ComplexNumber(NAN, NAN)
    if u > a - b or -u > a + b:
        return ComplexNumber(INFINITY, 0) if v == 0 else ComplexNumber(NAN, NAN)
    if size == INFINITY:
        return ComplexNumber(-INFINITY, 0)
    if not 1e-40 < size < 1e40:
        # K is proportional to (a, b, s). At 2^200 fourth powers are doubles, and so are the least squares.
        shift = 200 - ilogb(size)
        a, b = ldexp(a, shift), ldexp(b, shift)
        u, v, u_error = ldexp(u, shift), ldexp(v, shift), ldexp(u_error, shift)
    cdef double real = distance_to_end(a, b, u, u_error) * distance_to_end(a, -b, -u, -u_error) + v * v
    cdef double imag = 2 * v * (b + u)
    cdef double p = sqrt((sqrt(real * real + imag * imag) + real) / 2)
    cdef double q = imag / (2 * p) if p > 0 else 0
    cdef double real_K = (u * (2 * b + u) - (v * v + q * q)) / (sqrt((a - b) * (a + b)) + p)
    if shift != 0:
        real_K, q = ldexp(real_K, -shift), ldexp(q, -shift)
    return ComplexNumber(real_K + t.real * loc, q + t.imag * loc)


cdef inline ComplexNumber complex_exp(ComplexNumber z) noexcept nogil:
    cdef double modulus = exp(z.real)
    if modulus == 0 or z.imag == 0:
        return ComplexNumber(modulus, 0)
    return ComplexNumber(modulus * cos(z.imag), modulus * sin(z.imag))
