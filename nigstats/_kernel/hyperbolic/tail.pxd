"""The two integrals over the mixing distribution from which every function follows.

With v = (beta W - y)/sqrt(2 W), they are the means of W^k erfc(-v)/2 and of W^k exp(-v^2)/sqrt(2 pi).
"""

from libc.math cimport INFINITY

from nigstats._kernel.hyperbolic.arithmetic cimport scaled, scaled_ratio
from nigstats._kernel.hyperbolic.geometry cimport Distribution, Point, relative_height
from nigstats._kernel.hyperbolic.integrand cimport (
    TAIL_AND_DENSITY, Integral, Integrand, Sums, set_bessel_integrand,
)
from nigstats._kernel.hyperbolic.peak cimport Curve, Peak, root_of_w, set_peak
from nigstats._kernel.hyperbolic.quadrature cimport bessel_integral, integrate
from nigstats._kernel.math.double_double cimport DoubleDouble
from nigstats._kernel.math.elementary cimport SQRT2, Scaled, ldexp, unscaled
from nigstats._kernel.math.normal cimport INVERSE_SQRT_PI
from nigstats._kernel.simd.vec cimport (
    bits, fma, lanes_t, mask, maximum, minimum, negated_where, out_of_line, vec,
    vec_out_of_line, where,
)

cdef extern from *:
    const double LARGEST_SHARE "0.75"  # a tail above this would cost its complement two bits


cdef struct Tail:
    Scaled probability  # of the smaller side, or at least of one below LARGEST_SHARE
    mask lower
    # These only for TAIL_AND_DENSITY, with x measured towards that side.
    vec hazard  # omega pdf/tail
    vec log_slope  # omega pdf'/pdf
    vec curvature  # of the peak


cdef inline void set_height(
    Scaled* height, const Peak* peak, const Distribution* d, const DoubleDouble* E
) noexcept nogil:
    height[0] = relative_height(peak, d, E[0])


cdef inline void set_curve(Curve* curve, const Curve* bessel, vec right, vec left, vec gap) noexcept nogil:
    """The Bessel curve with its parts multiplied by `right` and `left`, whose difference is `gap`."""
    curve.rising, curve.falling = right * bessel.rising, left * bessel.falling
    cdef vec common = minimum(bessel.rising, bessel.falling) * gap
    curve.at_peak = fma(where(bessel.at_peak > 0.0, right, left), bessel.at_peak, common)


cdef inline void set_tail_integrand(
    Integrand* f, const Peak* peak, const Distribution* d, const Point* point
) noexcept nogil:
    set_bessel_integrand(f, peak)
    f.cos_psi, f.sin_psi = d.beta / d.alpha.mantissa.high, d.gamma_part.high / d.alpha.mantissa.high
    f.cos_phi, f.sin_phi = point.cos_phi, point.sin_phi
    cdef vec sin_phi = maximum(unscaled(point.sin_phi), 0.0)  # which is 0/0 if omega is 0
    cdef mask cancels = f.cos_psi * f.cos_phi > 1e-200  # smaller cosines leave v negligible
    cdef vec gap = where(cancels, -point.PM / (f.cos_psi + f.cos_phi), f.cos_psi - f.cos_phi)
    set_curve(&f.v, &f.bessel, f.cos_psi, f.cos_phi, gap)
    set_curve(&f.mixing, &f.bessel, f.sin_psi, sin_phi, point.PM / maximum(f.sin_psi + sin_phi, 1e-300))


cdef inline void mirror(Integrand* f, mask lanes) noexcept nogil:
    f.cos_psi, f.cos_phi = negated_where(lanes, f.cos_psi), negated_where(lanes, f.cos_phi)
    f.v.rising, f.v.falling = negated_where(lanes, f.v.rising), negated_where(lanes, f.v.falling)
    f.v.at_peak = negated_where(lanes, f.v.at_peak)


cdef inline void set_tail(
    Tail* tail, const Distribution* d, const Point* point, Integral integral, const Scaled* mean_w,
    lanes_t wanted,
) noexcept nogil:
    """The mean of erfc(-+v)/2; or, if the mean of W is given, that of W erfc(-+v)/2."""
    cdef Peak peak
    cdef Integrand f
    cdef Scaled height, share
    cdef Sums sums
    out_of_line(set_peak, &peak, d.p + 1.0 if mean_w else d.p, &d.alpha, &point.omega)
    out_of_line(set_height, &height, &peak, d, &point.E)
    if mean_w:
        height = scaled(height.value * peak.w.value, height.power + peak.w.power)
    set_tail_integrand(&f, &peak, d, point)
    share = scaled_ratio(height, mean_w[0]) if mean_w else height
    tail.lower = f.v.at_peak > 0.0
    mirror(&f, tail.lower)
    out_of_line(integrate, &sums, &f, &peak, integral, wanted)
    # For an order near 0, the mixing density's peak is far from its median, and misjudges the side.
    cdef mask misjudged = unscaled(scaled(share.value * sums.integral, share.power)) > LARGEST_SHARE
    if wanted & bits(misjudged):
        tail.lower = tail.lower ^ misjudged
        mirror(&f, misjudged)
        out_of_line(integrate, &sums, &f, &peak, integral, wanted)
    tail.probability = scaled(height.value * sums.integral, height.power)
    if not mean_w:
        tail.probability.value = where((f.cos_psi == 0.0) & (f.cos_phi == 0.0), 0.5, tail.probability.value)
    if integral != TAIL_AND_DENSITY:
        return
    tail.hazard = INVERSE_SQRT_PI * sums.density / sums.integral
    tail.log_slope, tail.curvature = 2.0 * sums.slope / sums.density, peak.curvature
    cdef mask remote = f.v.at_peak < -1e20  # where erfcx was cut off, and is 1/(sqrt(pi) |v|)
    if wanted & bits(remote):
        tail.hazard = where(remote, ldexp(-2.0 * f.v.at_peak * f.bessel.falling, peak.z_shift), tail.hazard)


cdef inline void set_density(
    Scaled* density, const Distribution* d, const Point* point, double k, lanes_t wanted
) noexcept nogil:
    """The mean of W^k exp(-v^2)/sqrt(2 pi), for k = -1/2 or 1/2. The first is the pdf."""
    cdef Peak peak
    cdef Scaled height
    cdef vec nu = d.p + k
    cdef mask diverges = where(nu > 0.0, d.alpha.exponent, point.omega.exponent) == -INFINITY
    diverges = diverges | ((nu == 0.0) & (d.alpha.exponent == -INFINITY))
    out_of_line(set_peak, &peak, nu, &d.alpha, &point.omega)
    out_of_line(set_height, &height, &peak, d, &point.E)
    cdef vec area = vec_out_of_line(bessel_integral, &peak, wanted & ~bits(diverges))
    cdef Scaled root = root_of_w(&peak)
    if k < 0:
        root = scaled(1.0 / root.value, -root.power)
    density.value = where(diverges, 1.0, height.value * root.value * area * (INVERSE_SQRT_PI / SQRT2))
    density.power = where(diverges, INFINITY, height.power + root.power - 0.25 * peak.z_shift)
