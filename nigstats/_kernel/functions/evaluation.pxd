"""The tail at the points of a chunk, sorted by region so that each method gets full blocks."""

from libc.stdint cimport uint64_t

from nigstats._kernel.functions.chunk cimport (
    MOST_BLOCKS, MOST_POINTS, Chunk, Column, Side, block_of, parameters_of, parameters_vary,
    prefetch_upcoming, set_block,
)
from nigstats._kernel.simd.vec cimport (
    LANES, count_lanes, gather, lanes_t, list_lanes, load, out_of_line, store, vec,
)
from nigstats._kernel.tail.geometry cimport Geometry, Parameters
from nigstats._kernel.tail.regions cimport REGIONS, classify, needs_exact_geometry, set_tail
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


# Where a block's points lie in the chunk: at these positions, or else in the block with this index.
cdef struct Place:
    int index
    const int* points


# A block on its way through a Task.
cdef struct Block:
    Side side
    int region
    int number  # of blocks solved before it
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


cdef inline Parameters parameters_for(const Task* task, int index) noexcept nogil:
    cdef Parameters given = parameters_of(task.chunk, index)
    if task.x_is_offset:
        given.mu = vec(0.0)
    return given


cdef inline void fetch(vec* target, const Column* column, Place place) noexcept nogil:
    """A column of one value is in the block already."""
    if column.step and place.points:
        target[0] = gather(column.values, place.points)
    elif column.step:
        target[0] = load(&column.values[place.index * LANES])


cdef inline void deliver(const Column* column, const vec* source, Place place) noexcept nogil:
    cdef double values[LANES]
    cdef double* target = column.values
    cdef int lane
    if place.points:
        store(values, source[0])
        for lane in range(LANES):
            target[place.points[lane]] = values[lane]
    else:
        set_block(column, place.index, source[0])


cdef inline void set_block_distribution(Block* block) noexcept nogil:
    set_distribution(&block.geometry)
    block.series_constants.known = False


cdef inline void solve(const Task* task, Block* block, int region, Place place) noexcept nogil:
    cdef Parameters* given = &block.geometry.dist.given
    cdef int k
    fetch(&block.x, &task.x, place)
    if parameters_vary(task.chunk):
        fetch(&given.alpha, &task.chunk.alpha, place)
        fetch(&given.beta, &task.chunk.beta, place)
        fetch(&given.delta, &task.chunk.delta, place)
        if not task.x_is_offset:
            fetch(&given.mu, &task.chunk.mu, place)
        set_block_distribution(block)
    set_geometry(&block.geometry, &block.x, True, needs_exact_geometry(region))
    for k in range(task.input_count):
        fetch(&block.inputs[k], &task.inputs[k], place)
    prefetch_upcoming(task.chunk, block.number)
    block.region, block.number = region, block.number + 1
    set_tail(&block.tail, &block.geometry, &block.series_constants, region, task.with_density)
    task.finish(block)
    for k in range(task.output_count):
        deliver(&task.outputs[k], &block.outputs[k], place)


cdef inline unsigned solve_in_place(const Task* task, Block* block, Waiting* waiting) noexcept nogil:
    """The blocks that lie nearly all in one region. The result has a bit for each region with points left."""
    cdef unsigned unfinished = 0
    cdef lanes_t* members
    cdef int index, region, latest = 0
    for index in range(task.chunk.blocks):
        members = waiting.lanes[index]
        if count_lanes(members[latest]) == LANES:  # a shortcut for long runs in one region
            out_of_line(solve, task, block, latest, Place(index, NULL))
            members[latest] = 0
            continue
        for region in range(REGIONS):
            if count_lanes(members[region]) >= LEAST_IN_PLACE:
                out_of_line(solve, task, block, region, Place(index, NULL))
                members[region], latest = 0, region
            unfinished |= (members[region] != 0) << region
    return unfinished


cdef inline void solve_gathered(
    const Task* task, Block* block, int region, const Waiting* waiting
) noexcept nogil:
    """The waiting points of one region. Copies of the last point fill the last block."""
    cdef int points[MOST_POINTS + 16]  # see list_lanes
    cdef int count = 0, first = 0, index
    cdef uint64_t word
    while first < task.chunk.blocks:
        word = 0  # several blocks at a time, since the processor mispredicts the end of each inner loop
        for index in range(first, min(first + BLOCKS_PER_WORD, task.chunk.blocks)):
            word |= <uint64_t>waiting.lanes[index][region] << (index - first) * LANES
        count += list_lanes(&points[count], word, first * LANES)
        first += BLOCKS_PER_WORD
    while count % LANES:
        points[count] = points[count - 1]
        count += 1
    for index in range(count // LANES):
        out_of_line(solve, task, block, region, Place(0, &points[index * LANES]))


cdef inline void solve_all(const Task* task) noexcept nogil:
    cdef Parameters given = parameters_for(task, 0)
    cdef bint varying = parameters_vary(task.chunk)
    cdef Block block
    block.side, block.x, block.geometry.dist.given = task.chunk.side, block_of(&task.x, 0), given
    block.number = 0
    if not varying:
        set_block_distribution(&block)

    cdef Waiting waiting
    cdef int index, region
    for index in range(task.chunk.blocks):
        if varying:
            given = parameters_for(task, index)
        classify(waiting.lanes[index], &given, block_of(&task.x, index), task.wanted[index])
    # In this order, since a block that is solved in place overwrites the outputs of all its lanes.
    cdef unsigned unfinished = solve_in_place(task, &block, &waiting)
    for region in range(REGIONS):
        if unfinished >> region & 1:
            out_of_line(solve_gathered, task, &block, region, &waiting)


cdef inline void run(const Task* task) noexcept nogil:
    out_of_line(solve_all, task)
