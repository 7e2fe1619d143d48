"""A tail or the density, continued from an anchor ("Anchors" in docs/hyperbolic-method.md).

A point's anchor is y rounded to a coarse grid, and only the anchor takes a quadrature. In a long array of one
distribution, many points have the same anchor, whose values are then remembered. The grid depends on the
point and the distribution alone, so a result has the same bits whether its anchor was remembered or not.
"""

from libc.math cimport INFINITY, NAN
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from nigstats._kernel.functions.chunk cimport MOST_BLOCKS, MOST_POINTS, SCRATCH_COLUMNS, Chunk
from nigstats._kernel.hyperbolic.continuation cimport continue_by_expansion, continue_by_series
from nigstats._kernel.hyperbolic.geometry cimport Distribution, Point, set_point, shape_varies
from nigstats._kernel.hyperbolic.integrals cimport Value, set_density, set_tail
from nigstats._kernel.math.double_double cimport DoubleDouble, two_sum
from nigstats._kernel.math.elementary cimport Scaled
from nigstats._kernel.simd.vec cimport (
    IS_NARROW, LANES, anywhere, bits, fma, gather, lanes_t, magnitude, mask, maximum, nearest, out_of_line,
    store, vec, where, without_low_bits,
)

cdef enum:
    SLOT_BITS = 10
    SLOTS = 1 << SLOT_BITS
    MOST_ANCHORS = 3 * SLOTS // 4  # the empty slots keep every search short
    FIELDS = 6  # of a Value


# A hash table with linear probing. It lies in a full chunk's scratch columns, and lasts for one call.
cdef struct Memory:
    double anchors[SLOTS]  # NaN in an empty slot
    double values[SLOTS * FIELDS]
    int count


cdef inline Memory* memory_of(const Chunk* chunk) noexcept nogil:
    """NULL unless the chunk is full and has one distribution of y."""
    cdef bint fits = sizeof(Memory) <= SCRATCH_COLUMNS * MOST_POINTS * sizeof(double)
    if IS_NARROW or not fits or chunk.blocks < MOST_BLOCKS or shape_varies(chunk):
        return NULL
    cdef Memory* memory = <Memory*>chunk.scratch
    cdef int slot
    if chunk.is_first:
        memory.count = 0
        for slot in range(SLOTS):
            memory.anchors[slot] = NAN
    return memory


cdef inline int slot_of(const Memory* memory, double anchor) noexcept nogil:
    """The slot that holds this anchor, or else the empty one that would. The hash is Fibonacci's."""
    cdef uint64_t pattern
    memcpy(&pattern, &anchor, sizeof(pattern))
    cdef int slot = (pattern ^ pattern >> 32) * <uint64_t>0x9E3779B97F4A7C15 >> (64 - SLOT_BITS)
    while memory.anchors[slot] != anchor and memory.anchors[slot] == memory.anchors[slot]:
        slot = (slot + 1) & (SLOTS - 1)
    return slot


cdef inline bint recall(Value* value, const Memory* memory, vec anchor, lanes_t lanes) noexcept nogil:
    """False unless the anchors of all these lanes are known."""
    cdef double anchors[LANES]
    cdef int places[LANES]
    cdef int lane, slot
    store(anchors, anchor)
    for lane in range(LANES):
        slot = slot_of(memory, anchors[lane]) if lanes >> lane & 1 else 0
        if lanes >> lane & 1 and memory.anchors[slot] != anchors[lane]:
            return False
        places[lane] = slot * FIELDS
    value.size.value, value.size.power = gather(memory.values, places), gather(memory.values + 1, places)
    value.sign, value.omega = gather(memory.values + 2, places), gather(memory.values + 3, places)
    value.f, value.g = gather(memory.values + 4, places), gather(memory.values + 5, places)
    return True


cdef inline void remember(Memory* memory, const Value* value, vec anchor, lanes_t lanes) noexcept nogil:
    cdef double anchors[LANES]
    cdef double fields[FIELDS][LANES]
    cdef int lane, slot, field
    store(anchors, anchor)
    store(fields[0], value.size.value)
    store(fields[1], value.size.power)
    store(fields[2], value.sign)
    store(fields[3], value.omega)
    store(fields[4], value.f)
    store(fields[5], value.g)
    for lane in range(LANES):
        if lanes >> lane & 1 and memory.count < MOST_ANCHORS:
            slot = slot_of(memory, anchors[lane])
            memory.count += memory.anchors[slot] != anchors[lane]
            memory.anchors[slot] = anchors[lane]
            for field in range(FIELDS):
                memory.values[slot * FIELDS + field] = fields[field][lane]


cdef inline void evaluate(
    Value* value, const Distribution* d, Memory* memory, bint is_tail, vec x, vec mu, mask wanted
) noexcept nogil:
    """The smaller tail, or the density."""
    cdef DoubleDouble y = two_sum(x, -mu)
    cdef vec length = maximum(magnitude(y.high), d.given_delta)
    # Bounds on how much the exponent changes over that length: for the series, and for the density itself.
    cdef vec z = d.given_alpha * length, order = magnitude(d.p) + 1.5
    cdef vec decay = fma(magnitude(d.given_beta), length, z)
    cdef vec slow_decay = d.given_delta / length
    slow_decay = fma(z * slow_decay, slow_decay, (d.given_alpha - magnitude(d.given_beta)) * length)
    # Hankel's expansion costs more than the series, and serves where it allows a far coarser grid.
    cdef mask expands = (d.given_beta * y.high > 0.0) & (8.0 * slow_decay < decay)
    expands = expands & (z > fma(order, 5.5 * order, 65.0)) & (z < 1e100)
    decay = where(expands, slow_decay, decay)
    wanted = wanted & d.usable & (magnitude(x) < INFINITY)
    # Beyond this decay, few points would share an anchor, and each is its own.
    cdef mask anchored = wanted & (decay < 1e3) & (length > 1e-290) & (length < 1e290)
    cdef vec spacing = without_low_bits(length / fma(magnitude(d.p), 2.5, decay + 9.5), 52)  # a power of two
    cdef vec anchor = where(anchored, nearest(y.high / spacing) * spacing, y.high) + 0.0  # never -0
    cdef mask exact = wanted & (anchored | (y.low == 0.0))  # otherwise it takes both x and mu to name y
    cdef bint remembers = not IS_NARROW and memory != NULL
    cdef Point point
    if not (remembers and bits(exact) == bits(wanted) and recall(value, memory, anchor, bits(exact))):
        out_of_line(set_point, &point, d, where(exact, anchor, x), where(exact, 0.0, mu))
        if is_tail:
            out_of_line(set_tail, value, d, &point, <Scaled*>NULL, wanted)
        else:
            out_of_line(set_density, value, d, &point, -0.5, wanted)
        if remembers:
            out_of_line(remember, memory, value, anchor, bits(exact))
    cdef vec distance = (y.high - anchor) + y.low
    if anywhere(anchored & ~expands):
        out_of_line(continue_by_series, value, d, anchor, distance, anchored & ~expands, is_tail)
    if anywhere(anchored & expands):
        out_of_line(continue_by_expansion, value, d, anchor, distance, anchored & expands, is_tail)
