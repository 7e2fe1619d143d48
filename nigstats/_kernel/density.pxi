# pdf = delta/(pi omega^2) z K1(z) exp(z - E), and its logarithm.

from libc.math cimport INFINITY

from nigstats._kernel.bessel cimport large_z_k1e, small_bessel
from nigstats._kernel.chunk cimport Chunk, block_of, parameters_of, parameters_vary
from nigstats._kernel.double_double cimport DoubleDouble, pair
from nigstats._kernel.elementary cimport PI, Scaled, log_scaled, split_off_exponent, unscaled
from nigstats._kernel.geometry cimport (
    Geometry, Parameters, Shape, decay, exponent, half_angle_base, rough_exponent,
)
from nigstats._kernel.simd cimport LANES, anywhere, fma, mask, maximum, minimum, reciprocal, store, vec, where


cdef inline Scaled scaled_density(const Geometry* g, Scaled scale) noexcept nogil:
    # Up to z = 1 the Bessel function comes without its factor exp(z).
    cdef mask large = g.z > 1.0
    cdef DoubleDouble E = pair(-g.z_cos1, vec(0.0)), large_E
    cdef vec z_k1 = vec(1.0), z, base, inverse
    if anywhere(~large):
        z_k1 = small_bessel(minimum(g.z, 1.0)).z_k1
    if anywhere(large):
        z, base = maximum(g.z, 1.0), half_angle_base(g)
        inverse = reciprocal(z * base)
        z_k1 = where(large, large_z_k1e(z, base * inverse), z_k1)
        large_E = exponent(g, rough_exponent(g, g.P * (z * inverse)), 0.5 * base * inverse)
        E = pair(where(large, large_E.high, E.high), where(large, large_E.low, E.low))
    cdef Scaled density = decay(g, E)
    density.value = density.value * z_k1 * g.delta / (fma(g.y, g.y, g.delta * g.delta) * scale.value)
    density.power = density.power - scale.power
    if g.rescaled:
        density.power = fma(g.rescaling.lift - g.rescaling.length, 0.5, density.power)
    return density


cdef inline Scaled pi_times(vec scale) noexcept nogil:
    cdef Scaled result = split_off_exponent(scale)
    cdef mask infinite = scale == INFINITY
    result.value = where(infinite, 1.0, result.value * PI)
    result.power = where(infinite, INFINITY, result.power)
    return result


cdef void density_or_logarithm(Chunk* chunk, bint logarithm) noexcept nogil:
    cdef Parameters given
    cdef Shape shape
    cdef Geometry g
    cdef Scaled scale = pi_times(block_of(&chunk.scale, 0)), density
    cdef int index
    for index in range(chunk.blocks):
        if index == 0 or parameters_vary(chunk):
            given = parameters_of(chunk, index)
            set_shape(&shape, &given)
        if chunk.scale.step:
            scale = pi_times(block_of(&chunk.scale, index))
        describe(&g, &shape, block_of(&chunk.argument, index))
        density = scaled_density(&g, scale)
        if logarithm:
            store(&chunk.result[index * LANES], log_scaled(density.value, density.power))
        else:
            store(&chunk.result[index * LANES], unscaled(density))


cdef void pdf(Chunk* chunk) noexcept nogil:
    density_or_logarithm(chunk, False)


cdef void logpdf(Chunk* chunk) noexcept nogil:
    density_or_logarithm(chunk, True)
