"""K0 and K1 on blocks: power series (DLMF 10.31) up to z = 1, rationals in 1/z from z = 1/2."""

from nigstats._kernel.math.elementary cimport exp, log
from nigstats._kernel.simd.vec cimport (
    anywhere, fma, maximum, minimum, polynomial, positive_sqrt, reciprocal, vec, where,
)
from nigstats._kernel.math.coefficients cimport (
    BESSEL_SLOPE_DENOMINATOR, BESSEL_SLOPE_NUMERATOR, BESSEL_I0, BESSEL_I1, BESSEL_K0, BESSEL_K1,
    K1_EXCESS_DENOMINATOR, K1_EXCESS_NUMERATOR,
)

cdef extern from *:
    const double SQRT_HALF_PI "0x1.40d931ff62706p+0"


cdef struct Bessel:
    vec k0  # K0(z)
    vec z_k1  # z K1(z)


cdef inline Bessel small_bessel(vec z) noexcept nogil:
    """For 1e-150 <= z <= 1."""
    cdef vec square = z * z, log_z = log(z)
    cdef Bessel k
    k.k0 = fma(-log_z, polynomial(square, BESSEL_I0), polynomial(square, BESSEL_K0))
    k.z_k1 = fma(square, fma(log_z, polynomial(square, BESSEL_I1), polynomial(square, BESSEL_K1)), 1.0)
    return k


cdef inline vec large_z_k1e(vec z, vec inverse) noexcept nogil:
    """z exp(z) K1(z) for z >= 1/2, given 1/z."""
    cdef vec excess = polynomial(inverse, K1_EXCESS_NUMERATOR)
    excess = excess * reciprocal(polynomial(inverse, K1_EXCESS_DENOMINATOR))
    return positive_sqrt(z) * fma(inverse * SQRT_HALF_PI, excess, SQRT_HALF_PI)


cdef inline vec large_bessel_slope(vec inverse) noexcept nogil:
    """`bessel_slope` for z >= 1/2, given 1/z."""
    cdef vec denominator = polynomial(inverse, BESSEL_SLOPE_DENOMINATOR)
    return polynomial(inverse, BESSEL_SLOPE_NUMERATOR) * reciprocal(denominator)


cdef inline Bessel large_scaled_bessel(vec z) noexcept nogil:
    """Both times exp(z), for z >= 1/2."""
    cdef vec inverse = reciprocal(z)
    cdef Bessel k
    k.z_k1 = large_z_k1e(z, inverse)
    k.k0 = k.z_k1 * inverse * fma(-inverse, large_bessel_slope(inverse), 1.0)
    return k


cdef inline Bessel scaled_bessel(vec z) noexcept nogil:
    """Both times exp(z), for z >= 1e-150."""
    cdef Bessel k = large_scaled_bessel(maximum(z, 0.5)), small
    cdef vec factor
    if anywhere(z < 0.5):
        small, factor = small_bessel(minimum(z, 0.5)), exp(minimum(z, 0.5))
        k.k0, k.z_k1 = where(z < 0.5, small.k0 * factor, k.k0), where(z < 0.5, small.z_k1 * factor, k.z_k1)
    return k


cdef inline vec bessel_slope(vec z) noexcept nogil:
    """k = d log(z exp(z) K1(z))/d log(z) = z (1 - K0(z)/K1(z)), for z >= 1e-150. It rises from 0 to 1/2."""
    cdef vec slope = large_bessel_slope(1.0 / maximum(z, 1.0))
    cdef Bessel k
    if anywhere(z < 1.0):
        k = small_bessel(minimum(z, 1.0))
        slope = where(z < 1.0, z * (1.0 - z * k.k0 / k.z_k1), slope)
    return slope
