"""The tail at the points of a chunk, sorted by region so that each method gets full blocks."""

from libc.stdint cimport uint64_t

from nigstats._kernel.functions.chunk cimport (
    MOST_BLOCKS, MOST_POINTS, Chunk, Column, Side, block_of, parameters_of, parameters_vary, set_block,
)
from nigstats._kernel.simd.vec cimport (
    LANES, count_lanes, first_lane, gather, lanes_t, load, out_of_line, store, vec,
)
from nigstats._kernel.tail.geometry cimport Geometry, Parameters
from nigstats._kernel.tail.regions cimport REGIONS, classify, set_tail
from nigstats._kernel.tail.rescaling cimport set_distribution, set_geometry
from nigstats._kernel.tail.result cimport Tail
from nigstats._kernel.tail.series cimport SeriesConstants

cdef enum:
    # With fewer lanes of one region, the idle lanes cost more than gathering does.
    LEAST_IN_PLACE = LANES - LANES // 6
    BLOCKS_PER_WORD = 64 // LANES


# For each block and region, the lanes that still wait to be solved.
cdef struct Waiting:
    lanes_t lanes[MOST_BLOCKS][REGIONS]


# A block on its way through a Task.
cdef struct Block:
    Side side
    int region
    vec x
    vec inputs[2]
    SeriesConstants series_constants
    Geometry geometry
    Tail tail
    vec outputs[2]


# Evaluate the tail at the wanted points. `finish` turns it, and a point's further inputs, into outputs.
cdef struct Task:
    const Chunk* chunk  # the function and the parameters
    const lanes_t* wanted
    Column x
    bint x_is_offset  # from mu
    bint with_density
    void (*finish)(Block* block) noexcept nogil
    int input_count
    Column inputs[2]
    int output_count
    Column outputs[2]


cdef inline Task task_on_argument(Chunk* chunk, void (*finish)(Block*) noexcept nogil) noexcept nogil:
    """The simplest task: from the chunk's argument to its result."""
    cdef Task task
    task.chunk, task.wanted, task.finish = chunk, &chunk.wanted[0], finish
    task.x, task.outputs[0] = chunk.argument, chunk.result
    task.x_is_offset = task.with_density = False
    task.input_count, task.output_count = 0, 1
    return task


cdef inline void set_block_distribution(Block* block) noexcept nogil:
    out_of_line(set_distribution, &block.geometry)
    block.series_constants.known = False


cdef inline void solve(const Task* task, Block* block, int region) noexcept nogil:
    block.region = region
    set_geometry(&block.geometry, &block.x, True)
    set_tail(&block.tail, &block.geometry, &block.series_constants, region, task.with_density)
    task.finish(block)


cdef inline void gather_if_varying(vec* target, const Column* column, const int* points) noexcept nogil:
    if column.step:
        target[0] = gather(column.values, points)


cdef inline void read_if_varying(vec* target, const Column* column, int index) noexcept nogil:
    if column.step:
        target[0] = load(&column.values[index * LANES])


cdef inline void solve_in_place(const Task* task, Block* block, int region, int index) noexcept nogil:
    cdef Parameters* given = &block.geometry.dist.given
    cdef int k
    read_if_varying(&block.x, &task.x, index)
    if parameters_vary(task.chunk):
        read_if_varying(&given.alpha, &task.chunk.alpha, index)
        read_if_varying(&given.beta, &task.chunk.beta, index)
        read_if_varying(&given.delta, &task.chunk.delta, index)
        if not task.x_is_offset:
            read_if_varying(&given.mu, &task.chunk.mu, index)
        set_block_distribution(block)
    for k in range(task.input_count):
        block.inputs[k] = block_of(&task.inputs[k], index)
    out_of_line(solve, task, block, region)
    for k in range(task.output_count):
        set_block(&task.outputs[k], index, block.outputs[k])


cdef inline void scatter(double* target, vec block, const int* points) noexcept nogil:
    cdef double values[LANES]
    cdef int lane
    store(values, block)
    for lane in range(LANES):
        target[points[lane]] = values[lane]


cdef inline void solve_gathered(const Task* task, Block* block, int region, const int* points) noexcept nogil:
    cdef Parameters* given = &block.geometry.dist.given
    cdef int k
    gather_if_varying(&block.x, &task.x, points)
    if parameters_vary(task.chunk):
        gather_if_varying(&given.alpha, &task.chunk.alpha, points)
        gather_if_varying(&given.beta, &task.chunk.beta, points)
        gather_if_varying(&given.delta, &task.chunk.delta, points)
        if not task.x_is_offset:
            gather_if_varying(&given.mu, &task.chunk.mu, points)
        set_block_distribution(block)
    for k in range(task.input_count):
        block.inputs[k] = gather(task.inputs[k].values, points)
    out_of_line(solve, task, block, region)
    for k in range(task.output_count):
        scatter(task.outputs[k].values, block.outputs[k], points)


cdef inline void solve_waiting(
    const Task* task, Block* block, int region, const Waiting* waiting
) noexcept nogil:
    """Copies of the last point fill the last block."""
    cdef int points[MOST_POINTS]
    cdef int count = 0, first = 0, index
    cdef uint64_t word
    while first < task.chunk.blocks:
        word = 0  # several blocks at a time, since the processor mispredicts the end of each inner loop
        for index in range(first, min(first + BLOCKS_PER_WORD, task.chunk.blocks)):
            word |= <uint64_t>waiting.lanes[index][region] << (index - first) * LANES
        while word:
            points[count] = first * LANES + first_lane(word)
            word &= word - 1
            count += 1
        first += BLOCKS_PER_WORD
    while count % LANES:
        points[count] = points[count - 1]
        count += 1
    for index in range(count // LANES):
        solve_gathered(task, block, region, &points[index * LANES])


cdef inline Parameters parameters_for(const Task* task, int index) noexcept nogil:
    cdef Parameters given = parameters_of(task.chunk, index)
    if task.x_is_offset:
        given.mu = vec(0.0)
    return given


cdef inline void solve_all(const Task* task) noexcept nogil:
    """A method that serves nearly all of a block computes it in place. The other points are gathered."""
    cdef Waiting waiting
    cdef Parameters given
    cdef Block block
    cdef int index, region
    block.side, block.x = task.chunk.side, block_of(&task.x, 0)
    block.geometry.dist.given = parameters_for(task, 0)
    if not parameters_vary(task.chunk):
        set_block_distribution(&block)
    for index in range(task.chunk.blocks):
        given = parameters_for(task, index)
        classify(waiting.lanes[index], &given, block_of(&task.x, index), task.wanted[index])

    cdef unsigned unfinished = 0  # a bit for each region
    cdef lanes_t* members
    for index in range(task.chunk.blocks):
        members = waiting.lanes[index]
        for region in range(REGIONS):
            if count_lanes(members[region]) >= LEAST_IN_PLACE:
                solve_in_place(task, &block, region, index)
                members[region] = 0
            unfinished |= (members[region] != 0) << region
    for region in range(REGIONS):
        if unfinished >> region & 1:
            out_of_line(solve_waiting, task, &block, region, &waiting)


cdef inline void run(const Task* task) noexcept nogil:
    out_of_line(solve_all, task)
