"""A standardised function from its table (docs/tables-method.md). NaN means that the kernel must answer.

A positive key picks the piece by its leading bits, so that pieces grow geometrically and need no search. The
piece is a polynomial in the distance from its edge. Keys out of range are clamped to a piece of NaN.
"""

from nigstats._kernel.functions.chunk cimport LOWER, PLAIN, Form, Side
from nigstats._kernel.interface cimport Table
from nigstats._kernel.simd.vec cimport (
    magnitude, mask, maximum, minimum, negated_where, row_polynomial, vec, where, without_low_bits,
)


cdef inline vec piece_value(const Table* table, vec key, mask lower, vec distance) noexcept nogil:
    return row_polynomial(table.rows, table.first_key, table.low_bits, key, lower, distance)


cdef inline vec by_probability(const Table* table, Side side, vec q) noexcept nogil:
    """The key is the smaller tail. The first piece is NaN."""
    cdef vec key = maximum(minimum(q, 1.0 - q), table.first_key)
    cdef mask lower = q <= 0.5 if side == LOWER else q > 0.5
    return piece_value(table, key, lower, key - without_low_bits(key, table.low_bits))


cdef inline vec by_position(const Table* table, Side side, Form form, vec x) noexcept nogil:
    """The key is first_key + |x - centre|, whose rounding only picks the piece. The last piece is NaN."""
    cdef mask lower = x < table.centre
    cdef vec key = minimum(magnitude(x - table.centre) + table.first_key, table.last_key)
    cdef vec edge = without_low_bits(key, table.low_bits) - table.first_key
    edge = negated_where(lower, edge) + table.centre
    cdef vec value = piece_value(table, key, lower, x - edge)
    if form == PLAIN:  # the pieces hold the smaller tail
        return where(lower if side == LOWER else ~lower, value, 1.0 - value)
    return value
