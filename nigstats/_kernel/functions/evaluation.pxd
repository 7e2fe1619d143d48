"""The tail at the points of a chunk, grouped by region so that each method gets nearly full blocks."""

from nigstats._kernel.functions.chunk cimport (
    Chunk, Column, Side, block_of, parameters_of, parameters_vary, set_block,
)
from nigstats._kernel.simd.vec cimport (
    LANES, count_lanes, first_lane, lanes_t, load, out_of_line, store, vec, vec_out_of_line,
)
from nigstats._kernel.tail.geometry cimport Geometry, Parameters
from nigstats._kernel.tail.regions cimport REGIONS, classify, set_tail
from nigstats._kernel.tail.rescaling cimport set_geometry, set_law
from nigstats._kernel.tail.result cimport Tail
from nigstats._kernel.tail.series cimport SeriesConstants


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


cdef inline void set_block_law(const Task* task, Block* block, Parameters given) noexcept nogil:
    if task.x_is_offset:
        given.mu = vec(0.0)
    out_of_line(set_law, &block.geometry, &given)
    block.series_constants.known = False


cdef inline void set_block_geometry(Block* block) noexcept nogil:
    set_geometry(&block.geometry, &block.x, True)


cdef inline void solve(const Task* task, Block* block, int region, lanes_t members) noexcept nogil:
    block.region = region
    set_tail(&block.tail, &block.geometry, &block.series_constants, region, members, task.with_density)
    task.finish(block)


cdef inline vec gathered(const Column* column, const int* points) noexcept nogil:
    cdef double values[LANES]
    cdef int lane
    if column.step == 0:
        return block_of(column, 0)
    for lane in range(LANES):
        values[lane] = column.values[points[lane]]
    return load(values)


cdef inline void scatter(const Column* column, vec block, const int* points, int count) noexcept nogil:
    cdef double values[LANES]
    cdef int lane
    store(values, block)
    for lane in range(count):
        column.values[points[lane]] = values[lane]


cdef inline void solve_gathered(
    const Task* task, Block* block, int region, int* points, int count
) noexcept nogil:
    cdef int k
    for k in range(count, LANES):
        points[k] = points[0]
    cdef Parameters given
    if parameters_vary(task.chunk):
        given.alpha = vec_out_of_line(gathered, &task.chunk.alpha, points)
        given.beta = vec_out_of_line(gathered, &task.chunk.beta, points)
        given.mu = vec_out_of_line(gathered, &task.chunk.mu, points)
        given.delta = vec_out_of_line(gathered, &task.chunk.delta, points)
        set_block_law(task, block, given)
    block.x = gathered(&task.x, points)
    for k in range(task.input_count):
        block.inputs[k] = vec_out_of_line(gathered, &task.inputs[k], points)
    out_of_line(set_block_geometry, block)
    out_of_line(solve, task, block, region, ~(<lanes_t>0) >> (32 - LANES))
    for k in range(task.output_count):
        scatter(&task.outputs[k], block.outputs[k], points, count)


cdef inline bint solve_in_place(const Task* task, Block* block, int index, lanes_t* waiting) noexcept nogil:
    """Classify one block. A method that has most of it computes it here; the other lanes are left waiting.
    True if there are none.
    """
    cdef int region, k
    if parameters_vary(task.chunk):
        set_block_law(task, block, parameters_of(task.chunk, index))
    block.x = block_of(&task.x, index)
    out_of_line(set_block_geometry, block)
    classify(waiting, &block.geometry, task.wanted[index])
    for region in range(REGIONS):
        if 2 * count_lanes(waiting[region]) > LANES:
            break
    else:
        return False
    for k in range(task.input_count):
        block.inputs[k] = block_of(&task.inputs[k], index)
    out_of_line(solve, task, block, region, waiting[region])
    for k in range(task.output_count):
        set_block(&task.outputs[k], index, block.outputs[k])
    cdef bint finished = waiting[region] == task.wanted[index]
    waiting[region] = 0
    return finished


cdef inline void solve_all(const Task* task) noexcept nogil:
    """The lanes that are left waiting join their region's queue, which is solved when it fills a block."""
    cdef lanes_t waiting[REGIONS]
    cdef int queues[REGIONS][LANES]
    cdef int lengths[REGIONS]
    cdef Block block
    cdef int index, region
    cdef lanes_t lanes
    block.side = task.chunk.side
    lengths[:] = [0, 0, 0, 0]
    if not parameters_vary(task.chunk):
        set_block_law(task, &block, parameters_of(task.chunk, 0))
    for index in range(task.chunk.blocks):
        if not task.wanted[index] or solve_in_place(task, &block, index, waiting):
            continue
        for region in range(REGIONS):
            lanes = waiting[region]
            while lanes:
                queues[region][lengths[region]] = index * LANES + first_lane(lanes)
                lanes &= lanes - 1
                lengths[region] += 1
                if lengths[region] == LANES:
                    out_of_line(solve_gathered, task, &block, region, queues[region], LANES)
                    lengths[region] = 0
    for region in range(REGIONS):
        if lengths[region]:
            out_of_line(solve_gathered, task, &block, region, queues[region], lengths[region])


cdef inline void run(const Task* task) noexcept nogil:
    out_of_line(solve_all, task)
