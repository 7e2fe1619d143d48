# Which method serves a point, and how the points of a chunk are grouped by method.
#
# After mirroring:
# 1. ERFC_FORM: 1 < z < 1e12, gamma > 0.75 and E (1 + max(b, 0)/a) < 1.7 gamma. The contour integral in
#    closed form (erfc_form.pxd). The bounds keep the second pole's share, which cancels, below about half
#    of the first's. Past z = 1e12, `classify` does not know E well enough.
# 2. SMALL_Z: z <= 1 and z - b x <= 1. A power series (series.pxd): the contour rule would take
#    log(1/z) nodes. The second bound limits the series' cancellation on the light side.
# 3. NEAR_POLES: z > 1, M > 0 and E + 2 gamma < 1/4. Another power series: with both poles so near 0,
#    the contour rule's pole terms would be many times the tail.
# 4. CONTOUR: the rest, in which z > 1/2. The contour rule (contour.pxd).
#
# A point's method depends on that point alone, and so do its bits.

from nigstats._kernel.chunk cimport BLOCKS, Chunk, Column, block_of, parameters_of, parameters_vary
from nigstats._kernel.contour cimport contour_tail
from nigstats._kernel.erfc_form cimport erfc_form_tail
from nigstats._kernel.geometry cimport (
    Geometry, Parameters, Shape, describe_if_moderate, fill_extreme_geometry, fill_shape, mirror,
)
from nigstats._kernel.series cimport near_poles_tail, small_z_tail
from nigstats._kernel.simd cimport (
    LANES, bits, count_lanes, first_lane, fma, lanes_t, load, mask, maximum, store, vec,
)
from nigstats._kernel.tail cimport Tail

cdef enum:
    ERFC_FORM
    SMALL_Z
    NEAR_POLES
    CONTOUR
    REGIONS


# A block on its way through a Task.
cdef struct Block:
    vec x
    vec level  # a number that goes with each point: the tail that a quantile aims at
    Shape shape
    Geometry geometry
    Tail tail
    vec value  # the results of Task.finish
    vec residual


# Evaluate the tail at the wanted points, and turn it into results.
cdef struct Task:
    const Chunk* chunk  # the parameters
    const Column* x
    const lanes_t* wanted
    void (*finish)(Block* block) noexcept nogil
    double* values
    const Column* level  # NULL, or else x is an offset from mu and `finish` gets the whole Tail
    double* residuals  # or NULL


cdef void set_shape(Shape* shape, const Parameters* given) noexcept nogil:
    fill_shape(shape, given[0])


cdef inline void set_task_shape(const Task* task, Shape* shape, Parameters given) noexcept nogil:
    if task.level != NULL:
        given.mu = vec(0.0)
    set_shape(shape, &given)


cdef void describe_extreme(Geometry* g, const Shape* shape, vec x, mask extreme) noexcept nogil:
    """Long and rarely needed, so not inline."""
    fill_extreme_geometry(g, shape.given, x, extreme)


cdef inline void describe(Geometry* g, const Shape* shape, vec x) noexcept nogil:
    cdef mask extreme = describe_if_moderate(g, shape, x)
    if g.rescaled:
        describe_extreme(g, shape, x, extreme)


cdef inline void set_geometry(Geometry* g, const Shape* shape, const vec* x) noexcept nogil:
    describe(g, shape, x[0])
    mirror(g)


cdef inline void classify(lanes_t* members, const Geometry* g, lanes_t wanted) noexcept nogil:
    cdef vec excess = g.z - g.z_cos1  # E, to an absolute error of z/1e16
    cdef vec cancellation
    cdef lanes_t small = bits(g.z <= 1.0)
    members[ERFC_FORM] = members[SMALL_Z] = members[NEAR_POLES] = 0
    if wanted & small:
        members[SMALL_Z] = wanted & small & bits(excess + g.gamma <= 1.0)
    if wanted & ~small:
        cancellation = fma(maximum(g.b, 0.0), excess, g.a * fma(g.gamma, -1.7, excess))
        members[ERFC_FORM] = wanted & ~small & bits((g.gamma > 0.75) & (cancellation < 0.0) & (g.z < 1e12))
    wanted &= ~(members[SMALL_Z] | members[ERFC_FORM])
    if wanted & ~small:
        # E + 2 gamma = M^2/(z + z cos(theta2)); the difference z - z cos(theta2) would cancel.
        members[NEAR_POLES] = wanted & ~small & bits(
            (g.M > 0.0) & (g.z_cos2 > 0.0) & (4.0 * g.M * g.M < g.z + g.z_cos2)
        )
    members[CONTOUR] = wanted & ~members[NEAR_POLES]


cdef void solve(const Task* task, Block* block, int region) noexcept nogil:
    """Lanes of other regions compute something harmless."""
    cdef bint in_full = task.level != NULL
    if region == ERFC_FORM:
        erfc_form_tail(&block.tail, &block.geometry, in_full)
    elif region == SMALL_Z:
        small_z_tail(&block.tail, &block.geometry, in_full)
    elif region == NEAR_POLES:
        near_poles_tail(&block.tail, &block.geometry, in_full)
    else:
        contour_tail(&block.tail, &block.geometry, in_full)
    task.finish(block)


cdef inline vec gathered(const Column* column, const int* points) noexcept nogil:
    cdef double values[LANES]
    cdef int lane
    if column.step == 0:
        return block_of(column, 0)
    for lane in range(LANES):
        values[lane] = column.values[points[lane]]
    return load(values)


cdef inline void scatter(double* target, vec block, const int* points, int count) noexcept nogil:
    cdef double values[LANES]
    cdef int lane
    store(values, block)
    for lane in range(count):
        target[points[lane]] = values[lane]


cdef void solve_gathered(const Task* task, Block* block, int region, int* points, int count) noexcept nogil:
    cdef int lane
    for lane in range(count, LANES):
        points[lane] = points[0]
    cdef Parameters given
    if parameters_vary(task.chunk):
        given.alpha = gathered(&task.chunk.alpha, points)
        given.beta = gathered(&task.chunk.beta, points)
        given.mu = gathered(&task.chunk.mu, points)
        given.delta = gathered(&task.chunk.delta, points)
        set_task_shape(task, &block.shape, given)
    block.x = gathered(task.x, points)
    if task.level != NULL:
        block.level = gathered(task.level, points)
    set_geometry(&block.geometry, &block.shape, &block.x)
    solve(task, block, region)
    scatter(task.values, block.value, points, count)
    if task.residuals != NULL:
        scatter(task.residuals, block.residual, points, count)


cdef void run(const Task* task) noexcept nogil:
    """A method that has most of a block computes it in place; the other points are gathered afterwards."""
    cdef lanes_t waiting[BLOCKS][REGIONS]
    cdef Block block
    cdef int index, region
    cdef bint shape_varies = parameters_vary(task.chunk)
    if not shape_varies:
        set_task_shape(task, &block.shape, parameters_of(task.chunk, 0))
    for index in range(task.chunk.blocks):
        if not task.wanted[index]:
            for region in range(REGIONS):
                waiting[index][region] = 0
            continue
        if shape_varies:
            set_task_shape(task, &block.shape, parameters_of(task.chunk, index))
        block.x = block_of(task.x, index)
        set_geometry(&block.geometry, &block.shape, &block.x)
        classify(waiting[index], &block.geometry, task.wanted[index])
        for region in range(REGIONS):
            if 2 * count_lanes(waiting[index][region]) > LANES:
                waiting[index][region] = 0
                if task.level != NULL:
                    block.level = block_of(task.level, index)
                solve(task, &block, region)
                store(task.values + index * LANES, block.value)
                if task.residuals != NULL:
                    store(task.residuals + index * LANES, block.residual)

    cdef int points[LANES]
    cdef int count
    cdef lanes_t lanes
    for region in range(REGIONS):
        count = 0
        for index in range(task.chunk.blocks):
            lanes = waiting[index][region]
            while lanes:
                points[count] = index * LANES + first_lane(lanes)
                lanes &= lanes - 1
                count += 1
                if count == LANES:
                    solve_gathered(task, &block, region, points, count)
                    count = 0
        if count:
            solve_gathered(task, &block, region, points, count)
