# The one ufunc loop: strides, chunks, invalid points, the ends of the domain, floating-point flags.

from libc.math cimport INFINITY, NAN
from numpy cimport npy_intp

from nigstats._kernel.chunk cimport CHUNK, Chunk, Column, Kernel, block_of, parameters_vary
from nigstats._kernel.simd cimport LANES, bits, count_lanes, lanes_t, load, magnitude, mask, store, vec, where

cdef extern from "<fenv.h>" nogil:
    ctypedef struct fexcept_t:
        pass
    int FE_ALL_EXCEPT
    int fegetexceptflag(fexcept_t* flags, int which)
    int fesetexceptflag(const fexcept_t* flags, int which)


cdef struct Function:
    Kernel kernel
    bint takes_probability  # and returns a position; else it takes a position
    double lowest  # the kernel gets the arguments strictly between these two
    double highest
    double at_lowest
    double at_highest
    bint standardised  # the parameters are SciPy's (a, b, loc, scale), not (alpha, beta, mu, delta)


cdef inline void fill(Column* column, double value) noexcept nogil:
    column.step = 0
    store(column.values, vec(value))


cdef inline bint is_everywhere(const Column* column, double value) noexcept nogil:
    return column.step == 0 and column.values[0] == value


cdef inline void copy(double* target, const double* source, int count) noexcept nogil:
    cdef int index, point
    for index in range(count // LANES):
        store(target + index * LANES, load(source + index * LANES))
    for point in range(count - count % LANES, count):
        target[point] = source[point]


cdef void read(Column* column, const char* source, npy_intp stride, int count) noexcept nogil:
    cdef int point
    if stride == 0 or count == 1:
        fill(column, (<const double*>source)[0])
        return
    column.step = 1
    if stride == sizeof(double):
        copy(column.values, <const double*>source, count)
    else:
        for point in range(count):
            column.values[point] = (<const double*>(source + point * stride))[0]
    for point in range(count, (count + LANES - 1) // LANES * LANES):
        column.values[point] = column.values[count - 1]


cdef void write(char* target, npy_intp stride, const double* values, int count) noexcept nogil:
    cdef int point
    if stride == sizeof(double):
        copy(<double*>target, values, count)
    else:
        for point in range(count):
            (<double*>(target + point * stride))[0] = values[point]


cdef inline mask is_valid(const Chunk* chunk, int index) noexcept nogil:
    cdef mask shape = magnitude(block_of(&chunk.beta, index)) < block_of(&chunk.alpha, index)
    return shape & (block_of(&chunk.delta, index) > 0.0) & (block_of(&chunk.scale, index) > 0.0)


cdef inline mask is_finite(const Chunk* chunk, int index) noexcept nogil:
    cdef mask shape = (block_of(&chunk.alpha, index) < INFINITY) & (block_of(&chunk.delta, index) < INFINITY)
    return shape & (magnitude(block_of(&chunk.mu, index)) < INFINITY)


cdef inline mask is_inside(vec argument, const Function* function) noexcept nogil:
    return (argument > function.lowest) & (argument < function.highest)


cdef void standardise(Chunk* chunk, const Column* loc) noexcept nogil:
    cdef vec offset
    cdef int index
    if is_everywhere(loc, 0) and is_everywhere(&chunk.scale, 1):
        return
    for index in reversed(range(chunk.blocks)):  # so that a shared argument is overwritten last
        offset = block_of(&chunk.argument, index) - block_of(loc, index)
        store(&chunk.argument.values[index * LANES], offset / block_of(&chunk.scale, index))
    chunk.argument.step = 1


cdef void unstandardise(Chunk* chunk, const Column* loc) noexcept nogil:
    cdef double* values
    cdef int index
    for index in range(chunk.blocks):
        values = &chunk.result[index * LANES]
        store(values, load(values) * block_of(&chunk.scale, index) + block_of(loc, index))


cdef void select_points(Chunk* chunk, const Function* function) noexcept nogil:
    cdef lanes_t usable = 0
    cdef int index
    for index in range(chunk.blocks):
        if index == 0 or parameters_vary(chunk) or chunk.scale.step:
            usable = bits(is_valid(chunk, index) & is_finite(chunk, index))
        chunk.wanted[index] = usable & bits(is_inside(block_of(&chunk.argument, index), function))


cdef void fill_in_other_points(Chunk* chunk, const Function* function) noexcept nogil:
    """The ends of the domain have their limits, and all else is NaN. An infinite mu moves x to an end."""
    cdef vec argument, mu, other
    cdef mask valid, regular
    cdef int index
    for index in range(chunk.blocks):
        if count_lanes(chunk.wanted[index]) == LANES:
            continue
        argument, mu = block_of(&chunk.argument, index), block_of(&chunk.mu, index)
        valid = is_valid(chunk, index) & (mu == mu)
        regular = valid & is_finite(chunk, index) & is_inside(argument, function)
        if not function.takes_probability:
            argument = where(magnitude(mu) == INFINITY, argument - mu, argument)
        other = where(argument == function.highest, function.at_highest, NAN)
        other = where(valid, where(argument == function.lowest, function.at_lowest, other), NAN)
        store(&chunk.result[index * LANES], where(regular, load(&chunk.result[index * LANES]), other))


cdef void loop(char** operands, const npy_intp* size, const npy_intp* strides, void* data) noexcept nogil:
    """A chunk is read whole before it is written, so the output may overlap an input."""
    cdef const Function* function = <const Function*>data
    cdef Chunk chunk
    cdef Column loc
    cdef Column* inputs[5]
    inputs[:] = [&chunk.argument, &chunk.alpha, &chunk.beta, &chunk.mu, &chunk.delta]
    if function.standardised:
        inputs[3], inputs[4] = &loc, &chunk.scale
        fill(&chunk.mu, 0)
        fill(&chunk.delta, 1)
    else:
        fill(&chunk.scale, 1)

    # Unused lanes and branches raise flags, which NumPy would report as warnings.
    cdef fexcept_t flags
    fegetexceptflag(&flags, FE_ALL_EXCEPT)
    cdef npy_intp start = 0
    cdef int count, k
    while start < size[0]:
        count = <int>min(<npy_intp>CHUNK, size[0] - start)
        chunk.blocks = (count + LANES - 1) // LANES
        for k in range(5):
            read(inputs[k], operands[k] + start * strides[k], strides[k], count)
        if function.standardised and not function.takes_probability:
            standardise(&chunk, &loc)
        select_points(&chunk, function)
        function.kernel(&chunk)
        fill_in_other_points(&chunk, function)
        if function.standardised and function.takes_probability:
            unstandardise(&chunk, &loc)
        write(operands[5] + start * strides[5], strides[5], chunk.result, count)
        start += count
    fesetexceptflag(&flags, FE_ALL_EXCEPT)
