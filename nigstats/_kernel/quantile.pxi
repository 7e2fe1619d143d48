# ppf and isf: a safeguarded iteration of fifth order on Y = -log(tail), in u = asinh(x/delta).
# Y is nearly linear in u where the tail is a power, and nearly quadratic where it is normal.

from libc.float cimport DBL_MAX
from libc.math cimport INFINITY

from nigstats._kernel.chunk cimport BLOCKS, CHUNK, Chunk, Column, block_of, parameters_of, parameters_vary
from nigstats._kernel.elementary cimport (
    LN2, PI, Scaled, expm1, ldexp, log, log_scaled, split_off_exponent, unscaled,
)
from nigstats._kernel.geometry cimport Geometry
from nigstats._kernel.quantile_start cimport Outline, bound_above, first_guess, outline
from nigstats._kernel.simd cimport (
    LANES, anywhere, bits, fma, lanes_t, load, magnitude, mask, maximum, minimum, negated_where, reciprocal,
    sqrt, store, vec, where,
)
from nigstats._kernel.tail cimport Tail

cdef extern from *:
    const double CONVERGED "5e-4"  # of log(tail/q): the step's own error is about its fifth power
    const double LONGEST_STEP "30.0"  # in u
    const int TRUSTED_STEPS "8"  # from then on, every other step bisects
    const int MOST_STEPS "160"  # enough for the bisections alone to reach neighbouring doubles


# The first three derivatives of the log density of u.
cdef struct Derivatives:
    vec first
    vec second
    vec third


# The quantiles of a chunk, as offsets from mu. Each ends as the unrounded sum of offset and step.
cdef struct Search:
    Column level  # the smaller tail: positive for the upper, negative for the lower
    Column offset
    double step[CHUNK]
    double below[CHUNK]
    double above[CHUNK]
    double proposal[CHUNK]  # the step that the last evaluation suggests
    double residual[CHUNK]  # log(tail/q), with the sign of the way to go
    double running[CHUNK]  # 1 or 0
    lanes_t wanted[BLOCKS]


cdef inline Derivatives log_density_derivatives(const Geometry* g, const Tail* tail) noexcept nogil:
    """Of -E + log(z exp(z) K1(z)) - log(omega). E' = E''' = D, E'' = E + gamma and log(z)' = T = tanh(u)."""
    cdef vec inverse = reciprocal(g.a * g.omega)
    cdef vec D = fma(g.gamma, g.P, -g.b * tail.E) * g.omega * inverse, T = g.y * g.a * inverse
    # gap = z (1 - K0/K1) and its derivatives in log(z). Each loses a factor z to cancellation, and is
    # replaced by its limit when that is the better value.
    cdef vec gap = where(g.z > 1e8, 0.5, g.z - g.z * g.z * tail.bessel.k0 * reciprocal(tail.bessel.z_k1))
    cdef vec excess = g.z * fma(gap, 2.0, -1.0)
    cdef vec gap1 = where(g.z > 1e5, 0.0, fma(gap, 2.0 - gap, excess))
    cdef vec gap2 = where(g.z > 3e3, 0.0, fma(gap1 + gap1, g.z + 1.0 - gap, excess))
    cdef vec T1 = fma(-T, T, 1.0)
    cdef Derivatives d
    d.first = fma(gap - 1.0, T, -D)
    d.second = fma(gap - 1.0, T1, fma(gap1, T * T, -(tail.E + g.gamma)))
    d.third = fma(T, fma(T1, fma(gap1, 3.0, 2.0 * (1.0 - gap)), gap2 * T * T), -D)
    return d


cdef inline vec inverse_taylor_step(vec residual, vec mills, Derivatives d) noexcept nogil:
    """u(Y + residual) - u(Y), to the fourth power. `mills` = du/dY = tail/density."""
    cdef vec m = -fma(mills, d.first, 1.0)  # d log(mills)/dY
    cdef vec bend = mills * mills * d.second
    cdef vec m1 = fma(m, m, m) - bend
    cdef vec m2 = fma(m + m, m1 - bend, m1) - mills * mills * mills * d.third
    cdef vec fourth = fma(m, fma(m, m, 3.0 * m1), m2)
    cdef vec correction = fma(0.25 * residual, fourth, fma(m, m, m1))
    correction = 0.5 * residual * fma(residual * (1.0 / 3), correction, m)
    cdef vec factor = 1.0 + correction, reach
    cdef mask far = ~(magnitude(correction) < 0.4) | (magnitude(m * residual) > 0.5)
    if anywhere(far):  # the series is not to be trusted: take the step that is exact for Y = c + exp(k u)
        reach = clamp(m * residual, -1e300, 0.999)
        factor = where(far, where(magnitude(m * residual) > 1e-8, -log(1.0 - reach) / reach, 1.0), factor)
    return mills * residual * factor


cdef void finish_step(Block* block) noexcept nogil:
    cdef const Geometry* g = &block.geometry
    cdef mask lower = block.level < 0.0
    cdef mask other_side = lower ^ g.mirrored  # of the median: the tail that we want is the complement
    cdef Scaled tail = block.tail.probability, q = split_off_exponent(magnitude(block.level))
    cdef Scaled density = tail
    density.value = block.tail.bessel.z_k1 * g.delta
    cdef Derivatives d = log_density_derivatives(g, &block.tail)
    if anywhere(other_side):
        density.power = where(other_side, tail.power, 0.0)
        density.value = unscaled(density)
        tail.value = where(other_side, 1.0 - unscaled(tail), tail.value)
        tail.power = where(other_side, 0.0, tail.power)
        d.first = negated_where(other_side, d.first)
        d.third = negated_where(other_side, d.third)
    cdef vec residual = log_scaled(tail.value / q.value, tail.power - q.power)
    cdef vec tau = inverse_taylor_step(residual, PI * g.omega * tail.value / density.value, d)
    if g.rescaled:
        tau = ldexp(tau, -g.rescaling.lift)

    # delta (sinh(u + tau) - sinh(u)) = y expm1(sign(y) tau) + delta sinh(tau) exp(-|u|)
    tau = negated_where(lower, tau)
    cdef vec growth = expm1(minimum(magnitude(tau), LONGEST_STEP))
    cdef vec length = g.omega + magnitude(g.y)
    cdef vec inverse = reciprocal((1.0 + growth) * length)
    cdef vec shrinkage = growth * length * inverse  # 1 - exp(-|tau|)
    cdef vec central = 0.5 * growth * (2.0 + growth) * inverse * g.delta * block.shape.given.delta
    cdef mask outward = (tau < 0.0) ^ (block.x > 0.0)
    cdef vec distance = fma(magnitude(block.x), where(outward, growth, shrinkage), central)
    block.value = negated_where(tau < 0.0, distance)
    block.residual = negated_where(lower, residual)


cdef inline Outline reflected(Outline shape, mask condition) noexcept nogil:
    shape.mean = negated_where(condition, shape.mean)
    return shape


cdef void start_search(Search* search, const Chunk* chunk, bint upper) noexcept nogil:
    cdef Outline shape = outline(parameters_of(chunk, 0)), turned
    cdef vec q
    cdef mask lower
    cdef int index, start
    search.level.step = search.offset.step = 1
    for index in range(chunk.blocks):
        start = index * LANES
        if parameters_vary(chunk):
            shape = outline(parameters_of(chunk, index))
        q = block_of(&chunk.argument, index)
        lower = (q > 0.5) if upper else (q <= 0.5)
        q = minimum(q, 1.0 - q)
        turned = reflected(shape, lower)
        store(&search.level.values[start], negated_where(lower, q))
        store(&search.offset.values[start], negated_where(lower, first_guess(&turned, q)))
        store(&search.step[start], vec(0.0))
        store(&search.below[start], vec(-DBL_MAX))
        store(&search.above[start], vec(DBL_MAX))
        store(&search.running[start], vec(1.0))
        search.wanted[index] = chunk.wanted[index] & bits(q > 0.0)


cdef inline vec midpoint(vec below, vec above, vec delta) noexcept nogil:
    """Halves the bracket in u, roughly, while it is wide."""
    cdef vec near = minimum(magnitude(below), magnitude(above)) + delta
    cdef vec far = minimum(maximum(magnitude(below), magnitude(above)) + delta, DBL_MAX)
    cdef vec geometric = negated_where(below < 0.0, sqrt(near) * sqrt(far) - delta)
    cdef vec middle = where(0.25 * far > near, geometric, fma(above - below, 0.5, below))
    return where((below < 0.0) & (above > 0.0), 0.0, middle)


cdef void tighten(
    vec* below, vec* above, mask lanes, const Chunk* chunk, int index, vec level
) noexcept nogil:
    """Chernoff's bounds: the tail is below q at one end, and above 1/2 at the other."""
    cdef Outline shape = outline(parameters_of(chunk, index))
    cdef Scaled q = split_off_exponent(magnitude(level))
    cdef vec log_q = log_scaled(q.value, q.power)
    cdef vec highest = bound_above(&shape, where(level > 0.0, log_q, -LN2))
    shape.mean = -shape.mean
    cdef vec lowest = -bound_above(&shape, where(level > 0.0, -LN2, log_q))
    below[0] = where(lanes, maximum(below[0], lowest), below[0])
    above[0] = where(lanes, minimum(above[0], highest), above[0])


cdef void advance(Search* search, const Chunk* chunk, int index, bint must_bisect) noexcept nogil:
    """Take the proposed steps in one block, where they stay in their brackets."""
    cdef int start = index * LANES
    cdef mask running = load(&search.running[start]) > 0.0
    cdef vec x = block_of(&search.offset, index)
    cdef vec step = load(&search.proposal[start]), residual = load(&search.residual[start])
    cdef vec below = where(residual > 0.0, x, load(&search.below[start]))
    cdef vec above = where(residual < 0.0, x, load(&search.above[start]))
    cdef vec moved = x + step, middle
    cdef mask converged = magnitude(residual) < CONVERGED
    cdef mask near = magnitude(residual) < 2.0, trusted = vec(must_bisect) == 0.0
    cdef mask doubtful = running & ~converged & ~(near & trusted & (moved > below) & (moved < above))
    cdef mask finished = converged, bisect
    if search.wanted[index] & bits(doubtful):
        tighten(&below, &above, doubtful, chunk, index, block_of(&search.level, index))
        middle = midpoint(below, above, block_of(&chunk.delta, index))
        # One ulp of x can hold more than the tolerance: then the step is lost in x, or the bracket closes.
        converged = converged | (doubtful & (moved == x) & near)
        bisect = doubtful & ~converged & ~(trusted & (moved > below) & (moved < above))
        finished = converged | (bisect & ((middle <= below) | (middle >= above)))
        middle = where(finished & (above == DBL_MAX), INFINITY, middle)
        moved = where(bisect, where(finished & (below == -DBL_MAX), -INFINITY, middle), moved)
    store(&search.below[start], below)
    store(&search.above[start], above)
    store(&search.offset.values[start], where(running & ~converged, moved, x))
    store(&search.step[start], where(running & converged, step, load(&search.step[start])))
    store(&search.running[start], where(running & ~finished, 1.0, 0.0))
    search.wanted[index] &= ~bits(finished)


cdef void find_offsets(Search* search, const Chunk* chunk, bint upper) noexcept nogil:
    """A point with q = 1 is left out."""
    start_search(search, chunk, upper)
    cdef Task task = Task(
        chunk, &search.offset, &search.wanted[0], finish_step, &search.proposal[0], &search.level,
        &search.residual[0],
    )
    cdef lanes_t unfinished
    cdef int steps, index
    for steps in range(MOST_STEPS):
        run(&task)
        unfinished = 0
        for index in range(chunk.blocks):
            if search.wanted[index]:
                advance(search, chunk, index, steps >= TRUSTED_STEPS and steps % 2 == 0)
                unfinished |= search.wanted[index]
        if not unfinished:
            break


cdef void quantile(Chunk* chunk, bint upper) noexcept nogil:
    cdef Search search
    cdef int index, start
    find_offsets(&search, chunk, upper)
    for index in range(chunk.blocks):
        start = index * LANES
        store(
            &chunk.result[start],
            (block_of(&chunk.mu, index) + block_of(&search.offset, index)) + load(&search.step[start]),
        )


cdef void ppf(Chunk* chunk) noexcept nogil:
    quantile(chunk, False)


cdef void isf(Chunk* chunk) noexcept nogil:
    quantile(chunk, True)
