# Expected shortfall: the mean beyond a quantile, from one more evaluation of the tail there.
# It divides by that tail and not by q, so that the quantile's rounding hardly counts.

from libc.float cimport DBL_MAX

from nigstats._kernel.chunk cimport Chunk, block_of, parameters_of
from nigstats._kernel.elementary cimport LN2, PI, Scaled, ldexp, unscaled
from nigstats._kernel.geometry cimport Geometry
from nigstats._kernel.quantile_start cimport outline
from nigstats._kernel.simd cimport (
    LANES, anywhere, fma, load, magnitude, mask, negated_where, store, vec, where,
)


cdef void finish_shortfall(Block* block) noexcept nogil:
    """block.level is negative for the mean below x, and positive for the mean above."""
    cdef const Geometry* g = &block.geometry
    cdef vec k0 = block.tail.bessel.k0
    if g.rescaled:
        k0 = ldexp(fma(g.rescaling.growth, LN2, k0), -g.rescaling.lift)
    cdef Scaled partial = block.tail.probability  # E[X; X > x], mirrored and standardised
    partial.value = fma(k0, 1 / PI, block.tail.drift)
    cdef vec within = g.delta * partial.value / block.tail.probability.value
    cdef vec mean = g.b / g.gamma
    if g.rescaled:  # widening has changed the probability, but not the partial mean
        within = ldexp(within, g.rescaling.length)
        partial.power = fma(g.rescaling.widening, 0.5, partial.power)
    cdef vec outside = (mean - unscaled(partial)) / (1.0 - unscaled(block.tail.probability))
    cdef mask other_side = (block.level < 0.0) ^ g.mirrored
    cdef vec value = negated_where(g.mirrored, where(other_side, outside * block.shape.given.delta, within))
    # No q has so large an E: the distribution is narrower than an ulp of x, or x has overflowed.
    block.value = where((block.tail.E > 1000.0) | (magnitude(block.x) > DBL_MAX), block.x, value)


cdef void shortfall(Chunk* chunk, bint upper) noexcept nogil:
    cdef Search search
    cdef int index, start
    find_offsets(&search, chunk, upper)
    for index in range(chunk.blocks):
        start = index * LANES
        store(&search.offset.values[start], block_of(&search.offset, index) + load(&search.step[start]))
    search.level.step = 0
    store(search.level.values, vec(1.0 if upper else -1.0))
    cdef Task task = Task(
        chunk, &search.offset, &chunk.wanted[0], finish_shortfall, &search.proposal[0], &search.level, NULL
    )
    run(&task)
    cdef vec offset, mean
    cdef mask whole
    for index in range(chunk.blocks):
        start = index * LANES
        offset = load(&search.proposal[start])
        whole = block_of(&chunk.argument, index) == 1.0
        if anywhere(whole):
            mean = outline(parameters_of(chunk, index)).mean * block_of(&chunk.delta, index)
            offset = where(whole, mean, offset)
        store(&chunk.result[start], block_of(&chunk.mu, index) + offset)


cdef void lower_shortfall(Chunk* chunk) noexcept nogil:
    shortfall(chunk, False)


cdef void upper_shortfall(Chunk* chunk) noexcept nogil:
    shortfall(chunk, True)
