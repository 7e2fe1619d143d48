"""The loop over a weighted sample that adds up a log-likelihood and its derivatives."""

from nigstats._kernel.simd.vec cimport LANES, store, vec

cdef enum:
    LIKELIHOOD_SUMS = 21  # the value, 5 first derivatives, and the Hessian's lower triangle by rows

# Adds the terms of one block to the sums. Without derivatives, only to the first.
ctypedef void (*AddTerms)(
    vec* sums, const double* points, const double* weights, const void* constants, bint with_derivatives
) noexcept nogil


cdef inline void add_up(
    AddTerms add_terms, const void* constants, const double* points, const double* weights, Py_ssize_t size,
    bint with_derivatives, double* totals,
) noexcept nogil:
    cdef vec sums[LIKELIHOOD_SUMS]
    cdef double last_points[LANES]
    cdef double last_weights[LANES]
    cdef double lanes[LANES]
    cdef Py_ssize_t start = 0
    cdef int index, lane, count = LIKELIHOOD_SUMS if with_derivatives else 1
    for index in range(count):
        sums[index] = vec(0.0)
    while start + LANES <= size:
        add_terms(sums, &points[start], &weights[start], constants, with_derivatives)
        start += LANES
    if start < size:
        for lane in range(LANES):
            last_points[lane] = points[min(start + lane, size - 1)]
            last_weights[lane] = weights[start + lane] if start + lane < size else 0.0
        add_terms(sums, last_points, last_weights, constants, with_derivatives)
    for index in range(count):
        store(lanes, sums[index])
        totals[index] = 0
        for lane in range(LANES):
            totals[index] += lanes[lane]
