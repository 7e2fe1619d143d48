"""The ufunc loop of mgf and cf, whose argument may be complex."""

from nigstats._kernel.functions.generating cimport ComplexNumber, complex_exp, log_mgf


cdef inline void generating_loop(
    char** operands, Py_ssize_t size, const Py_ssize_t* strides, bint complex_argument, bint times_i
) noexcept nogil:
    """The result is real if the argument is, unless that is multiplied by i."""
    # A point is one long chain of roots and divisions. In two passes, the processor overlaps neighbours.
    cdef ComplexNumber exponents[32]
    cdef double* at[6]
    cdef ComplexNumber t, value
    cdef Py_ssize_t start = 0, count, point, k
    while start < size:
        count = min(size - start, 32)
        for point in range(count):
            for k in range(5):
                at[k] = <double*>(operands[k] + (start + point) * strides[k])
            t = ComplexNumber(at[0][0], at[0][1] if complex_argument else 0)
            if times_i:
                t = ComplexNumber(-t.imag, t.real)
            exponents[point] = log_mgf(t, at[1][0], at[2][0], at[3][0], at[4][0])
        for point in range(count):
            value = complex_exp(exponents[point])
            at[5] = <double*>(operands[5] + (start + point) * strides[5])
            at[5][0] = value.real
            if complex_argument or times_i:
                at[5][1] = value.imag
        start += count
