"""Each lane's integral, by the rule that suits it."""

from nigstats._kernel.hyperbolic.integrand cimport BESSEL, Integral, Integrand, Sums, set_bessel_integrand
from nigstats._kernel.hyperbolic.panels cimport add_panels
from nigstats._kernel.hyperbolic.peak cimport Peak
from nigstats._kernel.hyperbolic.trapezoid cimport add_trapezoid, step_for, suits_trapezoid
from nigstats._kernel.simd.vec cimport bits, lanes_t, mask, out_of_line, vec


cdef inline void integrate(
    Sums* sums, const Integrand* f, const Peak* peak, Integral integral, lanes_t wanted
) noexcept nogil:
    cdef vec h = step_for(peak)
    cdef mask compact = suits_trapezoid(f, integral, h)
    add_trapezoid(sums, f, integral, h, compact, wanted)
    if wanted & ~bits(compact):
        out_of_line(add_panels, sums, f, peak, integral, ~compact, wanted)


cdef inline vec bessel_integral(const Peak* peak, lanes_t wanted) noexcept nogil:
    """The area under the peak, over its height: 2 K_nu(z) exp(R - nu asinh(nu/z))."""
    cdef Integrand f
    cdef Sums sums
    set_bessel_integrand(&f, peak)
    integrate(&sums, &f, peak, BESSEL, wanted)
    return sums.integral
