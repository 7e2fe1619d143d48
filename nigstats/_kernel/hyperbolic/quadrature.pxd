"""Each lane's integral, by the rule that suits it."""

from nigstats._kernel.hyperbolic.integrand cimport BESSEL, Integral, Integrand, Sums
from nigstats._kernel.hyperbolic.panels cimport add_panels
from nigstats._kernel.hyperbolic.peak cimport Peak
from nigstats._kernel.hyperbolic.trapezoid cimport bessel_trapezoid, tail_trapezoid
from nigstats._kernel.simd.vec cimport anywhere, mask, out_of_line


cdef inline void integrate(
    Sums* sums, Integrand* f, const Peak* peak, Integral integral, mask wanted
) noexcept nogil:
    cdef mask left[1]
    left[0] = wanted
    if integral == BESSEL:
        out_of_line(bessel_trapezoid, sums, f, peak, left)
    else:
        out_of_line(tail_trapezoid, sums, f, peak, left)
    if anywhere(left[0]):
        out_of_line(add_panels, sums, f, peak, integral, left[0])


cdef inline void integrate_bessel(Sums* sums, const Peak* peak, mask wanted) noexcept nogil:
    """The area under the peak, over its height: 2 K_nu(z) exp(R - nu asinh(nu/z))."""
    cdef Integrand f
    f.nu, f.bessel = peak.nu, peak.bessel
    integrate(sums, &f, peak, BESSEL, wanted)
