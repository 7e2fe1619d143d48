"""pdf = delta/(pi omega^2) z K1(z) exp(z - E), and its logarithm."""

from libc.math cimport INFINITY

from nigstats._kernel.functions.chunk cimport (
    LOGARITHM, Chunk, block_of, parameters_of, parameters_vary, set_block,
)
from nigstats._kernel.math.bessel cimport large_z_k1e, small_bessel
from nigstats._kernel.math.double_double cimport DoubleDouble, pair
from nigstats._kernel.math.elementary cimport PI, Scaled, log_scaled, split_off_exponent, unscaled
from nigstats._kernel.simd.vec cimport anywhere, fma, mask, maximum, minimum, out_of_line, vec, where
from nigstats._kernel.tail.exponent cimport Exponent, exponent, exponential_factor
from nigstats._kernel.tail.geometry cimport Geometry
from nigstats._kernel.tail.rescaling cimport set_geometry, set_distribution


cdef inline Scaled scaled_density(const Geometry* g, Scaled divisor) noexcept nogil:
    # Up to z = 1 the Bessel function comes without its factor exp(z), so the exponent is E - z.
    cdef mask large = g.z > 1.0
    cdef DoubleDouble E = pair(-g.z_cos1, vec(0.0))
    cdef Exponent exact
    cdef vec z_k1 = vec(1.0), z
    if anywhere(~large):
        z_k1 = small_bessel(minimum(g.z, 1.0)).z_k1
    if anywhere(large):
        z = maximum(g.z, 1.0)
        exact = exponent(g, z)
        z_k1 = where(large, large_z_k1e(z, exact.inverse_z), z_k1)
        E = pair(where(large, exact.E.high, E.high), where(large, exact.E.low, E.low))
    cdef Scaled result = exponential_factor(g, E)
    result.value = result.value * z_k1 * g.delta / (fma(g.y, g.y, g.delta * g.delta) * divisor.value)
    result.power = result.power - divisor.power
    if g.rescaled:
        result.power = fma(g.rescaling.angle_shift - g.rescaling.length_shift, 0.5, result.power)
    return result


cdef inline Scaled pi_times(vec scale) noexcept nogil:
    cdef Scaled result = split_off_exponent(scale)
    cdef mask infinite = scale == INFINITY
    result.value = where(infinite, 1.0, result.value * PI)
    result.power = where(infinite, INFINITY, result.power)
    return result


cdef inline void density(Chunk* chunk) noexcept nogil:
    cdef Geometry g
    cdef Scaled divisor = pi_times(block_of(&chunk.scale, 0)), value
    cdef vec x
    cdef int index
    for index in range(chunk.blocks):
        if index == 0 or parameters_vary(chunk):
            g.dist.given = parameters_of(chunk, index)
            out_of_line(set_distribution, &g)
        if chunk.scale.step:
            divisor = pi_times(block_of(&chunk.scale, index))
        x = block_of(&chunk.argument, index)
        set_geometry(&g, &x, False, True)
        value = scaled_density(&g, divisor)
        if chunk.form == LOGARITHM:
            set_block(&chunk.result, index, log_scaled(value.value, value.power))
        else:
            set_block(&chunk.result, index, unscaled(value))
