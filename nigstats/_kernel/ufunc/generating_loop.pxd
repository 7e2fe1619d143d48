"""The ufunc loop of mgf and cf, whose argument may be complex."""

from nigstats._kernel.functions.generating cimport ComplexNumber, complex_exp, log_mgf


cdef inline void generating_loop(
    char** operands, Py_ssize_t size, const Py_ssize_t* strides, bint complex_argument, bint times_i
) noexcept nogil:
    """The result is real if the argument is, unless that is multiplied by i."""
    cdef double* at[6]
    cdef ComplexNumber t, value
    cdef Py_ssize_t point, k
    for point in range(size):
        for k in range(6):
            at[k] = <double*>(operands[k] + point * strides[k])
        t = ComplexNumber(at[0][0], at[0][1] if complex_argument else 0)
        if times_i:
            t = ComplexNumber(-t.imag, t.real)
        value = complex_exp(log_mgf(t, at[1][0], at[2][0], at[3][0], at[4][0]))
        at[5][0] = value.real
        if complex_argument or times_i:
            at[5][1] = value.imag
