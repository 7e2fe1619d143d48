# The tanh-sinh rule of Takahasi and Mori on a finite interval.

from libc.math cimport INFINITY, M_PI, exp, fabs

from .estimate cimport ROUNDOFF, Estimate
from .double_double cimport DoubleDouble, two_sum


cdef enum:
    MOST_HALVINGS = 11
    MOST_RADIANS = 8000  # of an oscillating integrand: the finest step puts nodes 1e-4 lengths apart


cdef struct Sample:
    double value
    double size  # a smooth envelope of |value|, in units that make ROUNDOFF*size its rounding error


ctypedef Sample (*Integrand)(const void* context, double at) noexcept nogil


cdef inline Estimate tanh_sinh(
    Integrand integrand, const void* context, double low, double high, double scale, double widest_gap
) noexcept nogil:
    """Halve the step until two results agree to rounding; their difference is the error estimate.

    `scale` is a size against which terms can be neglected. Agreement counts only once the nodes are
    closer than `widest_gap`, so that they cannot all miss a peak or alias a wave.
    """
    cdef double length = high - low, step = 0.4, rounding = 0, coarse, change = INFINITY
    cdef double growth, near, weight, size
    cdef double previous[2]
    cdef bint alive[2]
    cdef Sample sample = integrand(context, low + length / 2)
    cdef DoubleDouble total = DoubleDouble(sample.value * length * M_PI / 4, 0), carried
    cdef int nodes = 1, halvings, k, side
    rounding = sample.size * length * M_PI / 4
    for halvings in range(MOST_HALVINGS + 1):
        coarse = (total.hi + total.lo) * step
        step /= 2
        previous[:], alive[:] = [0, 0], [True, True]
        k = 1
        # Past k*step = 4 the nodes are within 1e-37 lengths of the ends.
        while (alive[0] or alive[1]) and k * step < 4:
            growth = exp(k * step)
            near = 1 / (1 + exp(M_PI / 2 * (growth - 1 / growth)))
            weight = length * M_PI / 2 * (growth + 1 / growth) * near * (1 - near)
            for side in range(2):
                if alive[side]:
                    sample = integrand(context, high - length * near if side else low + length * near)
                    carried = two_sum(total.hi, weight * sample.value)
                    total = DoubleDouble(carried.hi, total.lo + carried.lo)
                    size = weight * sample.size
                    rounding += size
                    nodes += 1
                    alive[side] = size > ROUNDOFF * scale or size > previous[side]
                    previous[side] = size
            k += 2 if halvings else 1
        if halvings and step * length * M_PI / 4 < widest_gap:
            change = fabs((total.hi + total.lo) * step - coarse)
            if not change > ROUNDOFF * (rounding * step + scale):
                break
    return Estimate((total.hi + total.lo) * step, 2 * change + ROUNDOFF * (rounding * step + scale), nodes)
