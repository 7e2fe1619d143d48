# Quadrature of the integral in elementary functions, on its rotated path. In units of delta, with
# a = alpha delta, b = beta delta and x = y/delta,
#
#     F = H + exp(delta gamma + beta y)/pi * integral over s > 0 of
#             exp(-hypot(s, a)) (b cos(x s) + s sin(x s))/(s^2 + b^2),
#
# where H is 1, 1/2 or 0 as beta is negative, zero or positive. It oscillates, and cancels in the tails.

from libc.math cimport M_PI, atan, cos, exp, fabs, fmin, hypot, sin, sqrt

from .estimate cimport ROUNDOFF, Estimate, added, exactly, failure, scaled
from .point cimport Point, at_centre, beta_y
from .tanh_sinh cimport MOST_RADIANS, Sample, tanh_sinh
from .double_double cimport dd_add


cdef struct Wave:
    double a
    double b
    double x
    double pole  # 1 if b/(s^2 + b^2), a spike for small b, is taken out and integrated exactly; else 0


cdef inline Estimate elementary_quadrature(const Point* p) noexcept nogil:
    cdef Point centre = at_centre(p)
    cdef double cutoff = 40, end = sqrt(cutoff * (cutoff + 2 * centre.z))  # hypot(end, a) = a + cutoff
    cdef Wave wave = Wave(centre.z, p.beta * p.delta, p.y.hi / p.delta, 0)
    if fabs(wave.x) * end > MOST_RADIANS:
        return failure()
    wave.pole = 0 < fabs(wave.b) < end / 8
    cdef double scale = 1 / (1 + fabs(wave.b) / end)
    cdef Estimate total = tanh_sinh(wave_sample, &wave, 0, end, scale, fmin(end / 16, 1 / fabs(wave.x)))
    if wave.pole:
        total = added(total, Estimate(atan(end / wave.b), 4 * ROUNDOFF, 0))
    cdef double exponent_error = centre.E_error + 1e-30 * fabs(beta_y(p).hi)
    cdef double step = 0.5 if wave.b == 0 else wave.b < 0
    return added(exactly(step), scaled(total, 1 / M_PI, dd_add(centre.minus_E, beta_y(p)), exponent_error))


cdef inline Sample wave_sample(const void* context, double s) noexcept nogil:
    cdef const Wave* wave = <const Wave*>context
    cdef double exponent = s * s / (hypot(s, wave.a) + wave.a), damping = exp(-exponent), phase = wave.x * s
    cdef double value = wave.b * (damping * cos(phase) - wave.pole) + s * damping * sin(phase)
    cdef double envelope = damping * (fabs(wave.b) + s * fmin(1, fabs(phase)))
    cdef double size = envelope * (8 + 4 * exponent + 2 * fabs(phase)) + 4 * wave.pole * fabs(wave.b)
    cdef double denominator = s * s + wave.b * wave.b
    return Sample(value / denominator, size / denominator)
