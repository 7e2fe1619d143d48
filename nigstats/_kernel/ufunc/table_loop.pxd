"""The loop over a table: loc and scale, partial blocks, and the points that it leaves to the kernel."""

from libc.string cimport memcpy

from nigstats._kernel.functions.chunk cimport PLAIN
from nigstats._kernel.functions.lookup cimport by_position, by_probability
from nigstats._kernel.interface cimport Operands, Table, parameter_count, set_operands
from nigstats._kernel.simd.vec cimport (
    LANES, anywhere, bits, first_lane, lanes_t, load, out_of_line, store, vec,
)
from nigstats._kernel.ufunc.definitions cimport Definition
from nigstats._kernel.ufunc.loop cimport loop

cdef enum:
    MOST_MISSES = 192  # enough to fill the kernel's blocks, at little cost in stack


cdef struct Misses:
    int count
    double arguments[MOST_MISSES]
    double* results[MOST_MISSES]


cdef inline void settle(Misses* misses, const Table* table, const Definition* definition) noexcept nogil:
    cdef Operands operands
    cdef int k
    set_operands(&operands, table.function.family, misses.arguments, table.parameters, misses.arguments)
    out_of_line(loop, &table.function, definition, operands.data, misses.count, operands.strides)
    for k in range(misses.count):
        misses.results[k][0] = misses.arguments[k]
    misses.count = 0


cdef inline vec in_units(
    const Table* table, const Definition* definition, double loc, double scale, vec argument
) noexcept nogil:
    """With loc and scale applied as the ufunc loop applies them."""
    if definition.domain.is_position:
        return by_position(table, definition.side, definition.form, (argument - loc) / vec(scale))
    if definition.form == PLAIN:
        return by_probability(table, definition.side, argument) * scale + loc
    return by_position(table, definition.side, definition.form, argument) * scale + loc


cdef inline void table_loop(
    const Table* given, const Definition* given_definition, const double* arguments, double* results,
    Py_ssize_t size, bint with_kernel,
) noexcept nogil:
    """`results` may be `arguments`. Without the kernel, the misses stay NaN."""
    cdef Table table = given[0]  # copies, which no store to `results` can change
    cdef Definition definition = given_definition[0]
    cdef int last = parameter_count(table.function.family) - 1
    cdef double loc = table.parameters[last - 1], scale = table.parameters[last]
    cdef Misses misses
    cdef double last_block[LANES]
    cdef const double* source
    cdef vec value
    cdef lanes_t missed
    cdef Py_ssize_t start = 0
    cdef int count, lane
    misses.count = 0
    while start < size:
        count, source = <int>min(size - start, <Py_ssize_t>LANES), arguments + start
        if count < LANES:
            store(last_block, vec(source[0]))
            source = <double*>memcpy(last_block, source, count * sizeof(double))
        value = in_units(&table, &definition, loc, scale, load(source))
        missed = bits(~(value == value)) if with_kernel and anywhere(~(value == value)) else 0
        while missed and first_lane(missed) < count:
            lane = first_lane(missed)
            misses.arguments[misses.count] = source[lane]
            misses.results[misses.count] = results + start + lane
            misses.count += 1
            missed &= missed - 1
        if count < LANES:
            store(last_block, value)
            memcpy(results + start, last_block, count * sizeof(double))
        else:
            store(results + start, value)
        start += count
        if misses.count and (misses.count > MOST_MISSES - LANES or start == size):
            out_of_line(settle, &misses, given, given_definition)
