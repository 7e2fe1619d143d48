"""The root of the vector kernel. It is translated once, and compiled for each instruction set."""

from cpython.pycapsule cimport PyCapsule_New

from nigstats._kernel.functions.likelihood cimport likelihood_sums as nig_likelihood_sums
from nigstats._kernel.hyperbolic.likelihood cimport likelihood_sums as gh_likelihood_sums
from nigstats._kernel.interface cimport NIG, EntryPoints, Family, Function, Table
from nigstats._kernel.simd.vec cimport IS_NARROW, LANES, out_of_line
from nigstats._kernel.ufunc.definitions cimport Definitions, compute_of, list_definitions
from nigstats._kernel.ufunc.loop cimport loop
from nigstats._kernel.ufunc.table_loop cimport table_loop

cdef Definitions definitions
list_definitions(&definitions)


cdef const char* name_of(Family family, int row) noexcept nogil:
    return definitions.rows[row].name if compute_of(&definitions.rows[row], family) != NULL else NULL


cdef void evaluate(
    const Function* function, char** operands, Py_ssize_t size, const Py_ssize_t* strides
) noexcept nogil:
    out_of_line(loop, function, &definitions.rows[function.row], operands, size, strides)


cdef void look_up(
    const Table* table, const double* arguments, double* results, Py_ssize_t size, bint with_kernel
) noexcept nogil:
    table_loop(table, &definitions.rows[table.function.row], arguments, results, size, with_kernel)


cdef void likelihood_sums(
    Family family, const double* points, const double* weights, Py_ssize_t size, const double* coefficients,
    bint with_derivatives, double* totals,
) noexcept nogil:
    if family == NIG:
        nig_likelihood_sums(points, weights, size, coefficients, with_derivatives, totals)
    else:
        gh_likelihood_sums(points, weights, size, coefficients, with_derivatives, totals)


cdef EntryPoints entry_points
entry_points.block_size, entry_points.row_count = LANES, definitions.count
entry_points.name_of, entry_points.evaluate = name_of, evaluate
if not IS_NARROW:
    entry_points.look_up, entry_points.likelihood_sums = look_up, likelihood_sums

ENTRY_POINTS = PyCapsule_New(&entry_points, b"nigstats entry points", NULL)
