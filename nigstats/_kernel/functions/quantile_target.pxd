"""What a quantile aims at, from a probability, its logarithm or a normal score."""

from nigstats._kernel.functions.chunk cimport LOGARITHM, SCORE, UPPER, Form, Side
from nigstats._kernel.math.double_double cimport pair
from nigstats._kernel.math.elementary cimport LN2, SQRT2, Scaled, exp_of_minus, expm1, split_off_exponent
from nigstats._kernel.math.normal cimport normal_tail
from nigstats._kernel.simd.vec cimport anywhere, magnitude, mask, maximum, minimum, sqrt, vec, where

cdef extern from *:
    const double REMOTE "1e150"  # its square is about the largest exponent that the tail can hold


cdef struct Target:
    Scaled tail  # the smaller one
    mask lower  # its side


cdef inline Target target_of(Side side, Form form, vec argument) noexcept nogil:
    cdef Target target
    cdef mask small, tiny
    cdef Scaled split
    if form == SCORE:
        target.tail = normal_tail(minimum(magnitude(argument), SQRT2 * REMOTE))
        target.lower = argument <= 0.0
        return target
    if form == LOGARITHM:
        small = argument <= -LN2
        target.tail = exp_of_minus(pair(minimum(-argument, REMOTE * REMOTE), vec(0.0)))
        target.tail.value = where(small, target.tail.value, -expm1(maximum(argument, -1.0)))
    else:
        small = argument <= 0.5
        target.tail.value, target.tail.power = minimum(argument, 1.0 - argument), vec(0.0)
    target.lower = ~small if side == UPPER else small
    tiny = target.tail.value < 1e-100  # a ratio of tails must not overflow
    if anywhere(tiny):
        split = split_off_exponent(target.tail.value)
        target.tail.value = where(tiny, split.value, target.tail.value)
        target.tail.power = where(tiny, split.power, target.tail.power)
    return target


cdef inline vec remote_v(Form form, vec argument) noexcept nogil:
    """sqrt(-log(tail)), where that exceeds REMOTE; elsewhere something less."""
    if form == SCORE:
        return (1 / SQRT2) * magnitude(argument)
    return sqrt(-argument) if form == LOGARITHM else vec(0.0)
