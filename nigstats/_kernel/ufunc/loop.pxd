"""The one loop of every function: strides, chunks, loc and scale, invalid points, the ends of the domain."""

from libc.float cimport DBL_EPSILON
from libc.math cimport INFINITY, NAN
from libc.stdint cimport uintptr_t
from libc.stdlib cimport free, malloc

from nigstats._kernel cimport interface as functions
from nigstats._kernel.functions.chunk cimport (
    MOST_POINTS, SCRATCH_COLUMNS, Chunk, Column, block_of, parameters_vary, set_block,
)
from nigstats._kernel.functions.density cimport density
from nigstats._kernel.functions.mode cimport mode
from nigstats._kernel.functions.partial_mean cimport partial_mean, shortfall
from nigstats._kernel.functions.probability cimport probability
from nigstats._kernel.functions.quantile cimport quantile
from nigstats._kernel.interface cimport Function
from nigstats._kernel.simd.vec cimport (
    LANES, bits, count_lanes, lanes_t, magnitude, mask, out_of_line, store, vec, where,
)

cdef enum:
    COLUMNS = 8 + SCRATCH_COLUMNS  # of a Chunk
    # A longer call takes its columns from the heap, since a thread's stack may be as small as 64 KiB.
    POINTS_ON_STACK = 32 // LANES * LANES
    CACHE_LINE = 64


cdef struct Definition:
    void (*compute)(Chunk* chunk) noexcept nogil
    double lowest  # `compute` gets the arguments strictly between these two
    double highest
    double at_lowest
    double at_highest
    bint computes_ends  # or else those two as well


cdef inline Definition definition_of(Function function) noexcept nogil:
    if function == functions.CDF:
        return Definition(probability, -INFINITY, INFINITY, 0, 1, False)
    if function == functions.SF:
        return Definition(probability, -INFINITY, INFINITY, 1, 0, False)
    if function == functions.LOGCDF:
        return Definition(probability, -INFINITY, INFINITY, -INFINITY, 0, False)
    if function == functions.LOGSF:
        return Definition(probability, -INFINITY, INFINITY, 0, -INFINITY, False)
    if function == functions.TO_NORMAL:
        return Definition(probability, -INFINITY, INFINITY, -INFINITY, INFINITY, False)
    if function == functions.REGION:
        return Definition(probability, -INFINITY, INFINITY, NAN, NAN, False)
    if function == functions.PDF:
        return Definition(density, -INFINITY, INFINITY, 0, 0, False)
    if function == functions.LOGPDF:
        return Definition(density, -INFINITY, INFINITY, -INFINITY, -INFINITY, False)
    if function in (functions.LOWER_PARTIAL_MEAN, functions.UPPER_PARTIAL_MEAN):
        return Definition(partial_mean, -INFINITY, INFINITY, NAN, NAN, True)
    if function in (functions.PPF, functions.PPF_START, functions.PPF_FIRST_STEP):
        return Definition(quantile, 0, 1, -INFINITY, INFINITY, False)
    if function == functions.ISF:
        return Definition(quantile, 0, 1, INFINITY, -INFINITY, False)
    if function == functions.ILOGCDF:
        return Definition(quantile, -INFINITY, 0, -INFINITY, INFINITY, False)
    if function == functions.ILOGSF:
        return Definition(quantile, -INFINITY, 0, INFINITY, -INFINITY, False)
    if function == functions.FROM_NORMAL:
        return Definition(quantile, -INFINITY, INFINITY, -INFINITY, INFINITY, False)
    # A shortfall is regular at q = 1.
    if function == functions.LOWER_SHORTFALL:
        return Definition(shortfall, 0, 1 + DBL_EPSILON, -INFINITY, NAN, False)
    if function == functions.UPPER_SHORTFALL:
        return Definition(shortfall, 0, 1 + DBL_EPSILON, INFINITY, NAN, False)
    return Definition(mode, 0, 1, NAN, NAN, False)


cdef inline bint takes_position(Function function) noexcept nogil:
    """The other functions return one."""
    return function < functions.PPF


cdef inline void fill(Column* column, double value) noexcept nogil:
    column.step = 0
    store(column.values, vec(value))


cdef inline bint is_everywhere(const Column* column, double value) noexcept nogil:
    return column.step == 0 and column.values[0] == value


cdef inline bint is_whole_blocks(Py_ssize_t stride, int count) noexcept nogil:
    """Such an operand needs no copy."""
    return stride == sizeof(double) and count % LANES == 0


cdef inline void read(Column* column, char* source, Py_ssize_t stride, int count) noexcept nogil:
    cdef int point
    if is_whole_blocks(stride, count):
        column[0] = Column(<double*>source, 1)
    elif stride == 0 or count == 1:
        fill(column, (<const double*>source)[0])
    else:
        column.step = 1
        for point in range((count + LANES - 1) // LANES * LANES):
            column.values[point] = (<const double*>(source + min(point, count - 1) * stride))[0]


cdef inline bint overlaps(const double* target, Column** inputs, int count) noexcept nogil:
    cdef int k
    for k in range(5):
        if inputs[k].values < target + count and target < inputs[k].values + count:
            return True
    return False


cdef inline void write(char* target, Py_ssize_t stride, const double* values, int count) noexcept nogil:
    cdef int point
    for point in range(count):
        (<double*>(target + point * stride))[0] = values[point]


cdef inline mask is_valid(const Chunk* chunk, int index) noexcept nogil:
    cdef mask shape = magnitude(block_of(&chunk.beta, index)) < block_of(&chunk.alpha, index)
    return shape & (block_of(&chunk.delta, index) > 0.0) & (block_of(&chunk.scale, index) > 0.0)


cdef inline mask is_finite(const Chunk* chunk, int index) noexcept nogil:
    cdef mask shape = (block_of(&chunk.alpha, index) < INFINITY) & (block_of(&chunk.delta, index) < INFINITY)
    return shape & (magnitude(block_of(&chunk.mu, index)) < INFINITY)


cdef inline mask is_inside(vec argument, const Definition* definition) noexcept nogil:
    if definition.computes_ends:
        return (argument >= definition.lowest) & (argument <= definition.highest)
    return (argument > definition.lowest) & (argument < definition.highest)


cdef inline void standardise(Chunk* chunk, double* memory) noexcept nogil:
    """`memory` is the argument's own, which `read` may have passed over."""
    cdef Column standardised = Column(memory, 1)
    cdef vec offset
    cdef int index
    if is_everywhere(&chunk.loc, 0) and is_everywhere(&chunk.scale, 1):
        return
    for index in reversed(range(chunk.blocks)):  # so that a shared argument is overwritten last
        offset = block_of(&chunk.argument, index) - block_of(&chunk.loc, index)
        set_block(&standardised, index, offset / block_of(&chunk.scale, index))
    chunk.argument = standardised


cdef inline void unstandardise(Chunk* chunk) noexcept nogil:
    cdef vec scaled
    cdef int index
    for index in range(chunk.blocks):
        scaled = block_of(&chunk.result, index) * block_of(&chunk.scale, index)
        set_block(&chunk.result, index, scaled + block_of(&chunk.loc, index))


cdef inline void select_points(Chunk* chunk, const Definition* definition) noexcept nogil:
    cdef lanes_t usable = 0
    cdef int index
    for index in range(chunk.blocks):
        if index == 0 or parameters_vary(chunk) or chunk.scale.step:
            usable = bits(is_valid(chunk, index) & is_finite(chunk, index))
        chunk.wanted[index] = usable & bits(is_inside(block_of(&chunk.argument, index), definition))


cdef inline void fill_in_other_points(Chunk* chunk, const Definition* definition) noexcept nogil:
    """The ends of the domain have their limits, and all else is NaN. An infinite mu moves x to an end."""
    cdef vec argument, mu, other
    cdef mask valid, regular
    cdef int index
    for index in range(chunk.blocks):
        if count_lanes(chunk.wanted[index]) == LANES:
            continue
        argument, mu = block_of(&chunk.argument, index), block_of(&chunk.mu, index)
        valid = is_valid(chunk, index) & (mu == mu)
        regular = valid & is_finite(chunk, index) & is_inside(argument, definition)
        if takes_position(chunk.function):
            argument = where(magnitude(mu) == INFINITY, argument - mu, argument)
        other = where(argument == definition.highest, definition.at_highest, NAN)
        other = where(valid, where(argument == definition.lowest, definition.at_lowest, other), NAN)
        set_block(&chunk.result, index, where(regular, block_of(&chunk.result, index), other))


cdef inline void lay_out(Chunk* chunk, double* memory, int capacity) noexcept nogil:
    cdef Column* columns[8]
    columns[:] = [
        &chunk.argument, &chunk.alpha, &chunk.beta, &chunk.mu, &chunk.delta, &chunk.loc, &chunk.scale,
        &chunk.result,
    ]
    cdef int k
    for k in range(8):
        columns[k][0] = Column(memory + k * capacity, 1)
    chunk.scratch = memory + 8 * capacity


cdef inline void loop(
    Function function, bint standardised, char** operands, Py_ssize_t size, const Py_ssize_t* strides
) noexcept nogil:
    """The output may be one of the inputs."""
    cdef double on_stack[COLUMNS * POINTS_ON_STACK]
    cdef int capacity = <int>min((size + LANES - 1) // LANES * LANES, <Py_ssize_t>MOST_POINTS)
    cdef void* on_heap = NULL
    cdef Chunk chunk
    if size > POINTS_ON_STACK:
        on_heap = malloc(COLUMNS * capacity * sizeof(double) + CACHE_LINE)
    if on_heap == NULL:  # also if memory has run out: the results are the same, in shorter chunks
        capacity = POINTS_ON_STACK
        lay_out(&chunk, on_stack, capacity)
    else:
        lay_out(&chunk, <double*>((<uintptr_t>on_heap | (CACHE_LINE - 1)) + 1), capacity)
    chunk.function = function

    cdef Column* inputs[5]
    inputs[:] = [&chunk.argument, &chunk.alpha, &chunk.beta, &chunk.mu, &chunk.delta]
    if standardised:
        inputs[3], inputs[4] = &chunk.loc, &chunk.scale
    fill(&chunk.mu if standardised else &chunk.loc, 0)
    fill(&chunk.delta if standardised else &chunk.scale, 1)

    cdef double* own_result = chunk.result.values
    cdef double* own[5]  # the columns' memory, for the operands that need a copy
    own[:] = [inputs[0].values, inputs[1].values, inputs[2].values, inputs[3].values, inputs[4].values]
    cdef Definition definition = definition_of(function)
    cdef Py_ssize_t start = 0
    cdef char* target
    cdef bint direct
    cdef int count, k
    while start < size:
        count = <int>min(<Py_ssize_t>capacity, size - start)
        chunk.blocks = (count + LANES - 1) // LANES
        for k in range(5):
            inputs[k].values = own[k]
            out_of_line(read, inputs[k], operands[k] + start * strides[k], strides[k], count)
        if standardised and takes_position(function):
            standardise(&chunk, own[0])
        target = operands[5] + start * strides[5]
        direct = is_whole_blocks(strides[5], count) and not overlaps(<double*>target, inputs, count)
        chunk.result.values = <double*>target if direct else own_result
        select_points(&chunk, &definition)
        definition.compute(&chunk)
        fill_in_other_points(&chunk, &definition)
        if standardised and not takes_position(function):
            unstandardise(&chunk)
        if not direct:
            write(target, strides[5], own_result, count)
        start += count
    if on_heap != NULL:
        free(on_heap)
