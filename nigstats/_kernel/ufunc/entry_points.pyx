"""The root of the vector kernel. It is translated once, and compiled for each instruction set."""

from cpython.pycapsule cimport PyCapsule_New

from nigstats._kernel.functions.likelihood cimport likelihood_sums
from nigstats._kernel.interface cimport EntryPoints, Function
from nigstats._kernel.simd.vec cimport IS_NARROW, LANES, out_of_line
from nigstats._kernel.ufunc.loop cimport loop
from nigstats._kernel.ufunc.table_loop cimport table_loop


cdef void evaluate(
    Function function, bint standardised, char** operands, Py_ssize_t size, const Py_ssize_t* strides
) noexcept nogil:
    out_of_line(loop, function, standardised, operands, size, strides)


cdef EntryPoints entry_points = EntryPoints(LANES, evaluate, NULL, NULL)
if not IS_NARROW:
    entry_points.look_up, entry_points.likelihood_sums = table_loop, likelihood_sums

ENTRY_POINTS = PyCapsule_New(&entry_points, b"nigstats entry points", NULL)
