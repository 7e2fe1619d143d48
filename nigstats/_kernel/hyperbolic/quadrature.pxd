"""Each lane's integral, by the rule that suits it."""

from nigstats._kernel.hyperbolic.integrand cimport BESSEL, TAIL, Integral, Integrand, Sums
from nigstats._kernel.hyperbolic.panels cimport add_panels
from nigstats._kernel.hyperbolic.peak cimport Peak
from nigstats._kernel.hyperbolic.trapezoid cimport set_trapezoid, step_for, suits_trapezoid
from nigstats._kernel.simd.vec cimport anywhere, mask, out_of_line, vec


cdef inline void integrate(
    Sums* sums, const Integrand* f, const Peak* peak, Integral integral, mask wanted
) noexcept nogil:
    cdef vec h = step_for(peak)
    cdef mask compact = suits_trapezoid(f, integral, h)
    set_trapezoid(sums, f, peak, integral, h, wanted & compact)
    if anywhere(wanted & ~compact):
        out_of_line(add_panels, sums, f, peak, integral, wanted & ~compact)


cdef inline void integrate_bessel(Sums* sums, const Peak* peak, mask wanted) noexcept nogil:
    """The area under the peak, over its height: 2 K_nu(z) exp(R - nu asinh(nu/z))."""
    cdef Integrand f
    f.nu, f.bessel = peak.nu, peak.bessel
    integrate(sums, &f, peak, BESSEL, wanted)


cdef inline void integrate_tail(Sums* sums, const Integrand* f, const Peak* peak, mask wanted) noexcept nogil:
    integrate(sums, f, peak, TAIL, wanted)
