"""The two integrals over the mixing distribution from which every function follows.

With v = (beta W - y)/sqrt(2 W), they are the means of W^k erfc(-v)/2 and of W^k exp(-v^2)/sqrt(2 pi).
"""

from libc.math cimport INFINITY

from nigstats._kernel.hyperbolic.arithmetic cimport scaled, scaled_ratio
from nigstats._kernel.hyperbolic.geometry cimport Distribution, Point, set_height
from nigstats._kernel.hyperbolic.integrand cimport TAIL, Integrand, Sums
from nigstats._kernel.hyperbolic.peak cimport Curve, Peak, root_of_w, set_peak
from nigstats._kernel.hyperbolic.quadrature cimport integrate, integrate_bessel
from nigstats._kernel.math.elementary cimport SQRT2, Scaled, ldexp, unscaled
from nigstats._kernel.math.normal cimport INVERSE_SQRT_PI
from nigstats._kernel.simd.vec cimport (
    anywhere, fma, mask, maximum, minimum, negated_where, out_of_line, vec, where,
)

cdef extern from *:
    const double LARGEST_SHARE "0.75"  # a tail above this would cost its complement two bits


# A tail or a density, and what its Taylor series starts from.
cdef struct Value:
    Scaled size
    vec sign  # of a tail's slope: 1 for the lower tail, -1 for the upper
    vec omega
    vec f  # omega pdf/tail; for a density, 1
    vec g  # f omega^2 E[1/W | x], so that pdf'/pdf = beta - y g/(f omega^2)


cdef inline void set_curve(Curve* curve, const Curve* bessel, vec right, vec left, vec gap) noexcept nogil:
    """The Bessel curve with its parts multiplied by `right` and `left`, whose difference is `gap`."""
    curve.rising, curve.falling = right * bessel.rising, left * bessel.falling
    cdef vec common = minimum(bessel.rising, bessel.falling) * gap
    curve.at_peak = fma(where(bessel.at_peak > 0.0, right, left), bessel.at_peak, common)


cdef inline void set_tail_integrand(
    Integrand* f, const Peak* peak, const Distribution* d, const Point* point
) noexcept nogil:
    f.nu, f.bessel = peak.nu, peak.bessel
    f.cos_psi, f.sin_psi = d.beta / d.alpha.mantissa.high, d.gamma_part.high / d.alpha.mantissa.high
    f.cos_phi = point.cos_phi
    # A z_shift widens the edge of v. It must not move the mixing density's wall.
    f.sin_phi = scaled(point.sin_phi.value, fma(peak.z_shift, 0.25, point.sin_phi.power))
    cdef vec sin_phi = maximum(unscaled(f.sin_phi), 0.0)  # which is 0/0 if omega is 0
    cdef mask cancels = f.cos_psi * f.cos_phi > 1e-200  # smaller cosines leave v negligible
    cdef vec gap = where(cancels, -point.PM / (f.cos_psi + f.cos_phi), f.cos_psi - f.cos_phi)
    set_curve(&f.v, &f.bessel, f.cos_psi, f.cos_phi, gap)
    gap = where(f.sin_psi > 0.0, point.PM / (f.sin_psi + sin_phi), -sin_phi)
    set_curve(&f.mixing, &f.bessel, f.sin_psi, sin_phi, gap)


cdef inline void mirror(Integrand* f, mask lanes) noexcept nogil:
    f.cos_psi, f.cos_phi = negated_where(lanes, f.cos_psi), negated_where(lanes, f.cos_phi)
    f.v.rising, f.v.falling = negated_where(lanes, f.v.rising), negated_where(lanes, f.v.falling)
    f.v.at_peak = negated_where(lanes, f.v.at_peak)


cdef inline void set_tail(
    Value* tail, const Distribution* d, const Point* point, const Scaled* mean_w, mask wanted
) noexcept nogil:
    """The smaller of the means of erfc(-+v)/2; or, if the mean of W is given, of W erfc(-+v)/2."""
    cdef Peak peak
    cdef Integrand f
    cdef Scaled height
    cdef Sums sums
    out_of_line(set_peak, &peak, d.p + 1.0 if mean_w else d.p, &d.alpha, &point.omega)
    out_of_line(set_height, &height, &peak, d, &point.E)
    if mean_w:
        height = scaled(height.value * peak.w.value, height.power + peak.w.power)
    out_of_line(set_tail_integrand, &f, &peak, d, point)
    cdef Scaled share = scaled_ratio(height, mean_w[0]) if mean_w else height
    cdef mask lower = f.v.at_peak > 0.0
    out_of_line(mirror, &f, lower)
    integrate(&sums, &f, &peak, TAIL, wanted)
    # For an order near 0, the mixing density's peak is far from its median, and misjudges the side.
    cdef mask misjudged = unscaled(scaled(share.value * sums.integral, share.power)) > LARGEST_SHARE
    if anywhere(wanted & misjudged):
        out_of_line(mirror, &f, misjudged)
        integrate(&sums, &f, &peak, TAIL, wanted)
    tail.size = scaled(height.value * sums.integral, height.power)
    if not mean_w:
        tail.size.value = where((f.cos_psi == 0.0) & (f.cos_phi == 0.0), 0.5, tail.size.value)
    tail.sign, tail.omega = where(lower ^ misjudged, 1.0, -1.0), point.given_omega
    cdef vec factor = INVERSE_SQRT_PI / sums.integral
    tail.f, tail.g = factor * sums.f, 2.0 * factor * sums.g
    cdef mask remote = f.v.at_peak < -1e20  # erfcx may have been cut off. It is 1/(sqrt(pi) |v|).
    if anywhere(remote):
        tail.f = where(remote, ldexp(-2.0 * f.v.at_peak * f.bessel.falling, peak.z_shift), tail.f)


cdef inline void set_density(
    Value* density, const Distribution* d, const Point* point, double k, mask wanted
) noexcept nogil:
    """The mean of W^k exp(-v^2)/sqrt(2 pi), for k = -1/2 or 1/2. The first is the pdf."""
    cdef Peak peak
    cdef Scaled height
    cdef Sums sums
    cdef vec nu = d.p + k
    cdef mask diverges = ((nu >= 0.0) & (d.given_alpha == 0.0)) | ((nu <= 0.0) & (point.given_omega == 0.0))
    out_of_line(set_peak, &peak, nu, &d.alpha, &point.omega)
    out_of_line(set_height, &height, &peak, d, &point.E)
    out_of_line(integrate_bessel, &sums, &peak, wanted & ~diverges)
    cdef Scaled root = root_of_w(&peak)
    if k < 0:
        root = scaled(1.0 / root.value, -root.power)
    cdef vec value = height.value * root.value * sums.integral * (INVERSE_SQRT_PI / SQRT2)
    density.size.value = where(diverges, 1.0, value)
    density.size.power = where(diverges, INFINITY, height.power + root.power - 0.25 * peak.z_shift)
    density.sign = density.f = vec(1.0)
    density.omega, density.g = point.given_omega, 2.0 * sums.g / sums.integral
