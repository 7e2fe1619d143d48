# Each function as a NumPy ufunc, in either parameterisation.

cimport numpy as cnp
from libc.float cimport DBL_EPSILON
from libc.math cimport INFINITY, NAN
from libc.stdlib cimport malloc
from libc.string cimport strcpy

from nigstats._kernel.simd cimport LANES

from numpy import float64

cnp.import_array()
cnp.import_ufunc()

BLOCK_SIZE = LANES


# What NumPy points to for as long as a ufunc lives, which is as long as the process.
cdef struct Definition:
    Function function
    void* data[1]
    cnp.PyUFuncGenericFunction loops[1]
    char types[6]


cdef Function function_named(str name) except *:
    if name == "cdf":
        return Function(cdf, False, -INFINITY, INFINITY, 0, 1, False)
    if name == "sf":
        return Function(sf, False, -INFINITY, INFINITY, 1, 0, False)
    if name == "logcdf":
        return Function(logcdf, False, -INFINITY, INFINITY, -INFINITY, 0, False)
    if name == "logsf":
        return Function(logsf, False, -INFINITY, INFINITY, 0, -INFINITY, False)
    if name == "pdf":
        return Function(pdf, False, -INFINITY, INFINITY, 0, 0, False)
    if name == "logpdf":
        return Function(logpdf, False, -INFINITY, INFINITY, -INFINITY, -INFINITY, False)
    if name == "ppf":
        return Function(ppf, True, 0, 1, -INFINITY, INFINITY, False)
    if name == "isf":
        return Function(isf, True, 0, 1, INFINITY, -INFINITY, False)
    if name == "mode":
        return Function(mode, True, 0, 1, NAN, NAN, False)
    # A shortfall is regular at q = 1.
    if name == "lower_shortfall":
        return Function(lower_shortfall, True, 0, 1 + DBL_EPSILON, -INFINITY, NAN, False)
    if name == "upper_shortfall":
        return Function(upper_shortfall, True, 0, 1 + DBL_EPSILON, INFINITY, NAN, False)
    raise KeyError(name)


cdef void* lasting_memory(size_t size) except NULL:
    cdef void* memory = malloc(size)
    if memory == NULL:
        raise MemoryError
    return memory


cdef char* lasting_text(str text) except NULL:
    cdef bytes encoded = text.encode()
    return strcpy(<char*>lasting_memory(len(encoded) + 1), encoded)


def make_ufunc(str function, *, bint standardised, str name, str doc=""):
    """A ufunc of (x or q, a, b, loc, scale) if standardised, else of (x or q, alpha, beta, mu, delta)."""
    cdef Function chosen = function_named(function)
    cdef Definition* definition = <Definition*>lasting_memory(sizeof(Definition))
    definition.function = chosen
    definition.function.standardised = standardised
    definition.data[0] = &definition.function
    definition.loops[0] = <cnp.PyUFuncGenericFunction>loop
    for operand in range(6):
        definition.types[operand] = cnp.NPY_DOUBLE
    return cnp.PyUFunc_FromFuncAndData(
        definition.loops, definition.data, definition.types, 1, 5, 1, cnp.PyUFunc_None,
        lasting_text(name), lasting_text(doc), 0,
    )


def at_point(cnp.ufunc ufunc not None, x, a, b, loc, scale):
    """One of these ufuncs on five plain numbers, in a fraction of NumPy's time. None for other operands."""
    cdef double values[6]
    cdef char* operands[6]
    cdef cnp.npy_intp size = 1
    cdef cnp.npy_intp strides[6]
    cdef int k
    for k, number in enumerate((x, a, b, loc, scale, 0.0)):
        if not (isinstance(number, float) or type(number) is int):
            return None
        values[k], operands[k], strides[k] = number, <char*>&values[k], 0
    loop(operands, &size, strides, ufunc.data[0])
    return float64(values[5])
