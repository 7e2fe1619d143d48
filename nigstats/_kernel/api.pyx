"""The kernel's face to Python and to compiled callers. It is compiled once, and calls into a build."""

cimport cython
cimport numpy as cnp
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.stdlib cimport malloc
from libc.string cimport strcpy

from nigstats._kernel cimport interface
from nigstats._kernel.interface cimport EntryPoints, Function, Table
from nigstats._kernel.simd.cpu cimport HAS_AVX2, HAS_AVX512DQ, HAS_AVX512F, HAS_FMA
from nigstats._kernel.simd.environment cimport restore_environment, saved_environment, use_default_environment
from nigstats._kernel.ufunc.generating_loop cimport generating_loop

cdef extern from *:
    const char* PROJECT_VERSION

cnp.import_array()
cnp.import_ufunc()

VERSION = PROJECT_VERSION.decode()

cdef enum:
    MOST_QUICK_POINTS = 2048  # above this many, the ufunc's overhead counts little, and it releases the GIL
    LIKELIHOOD_TOTALS = 21

cdef dict FUNCTIONS = {
    "cdf": interface.CDF, "sf": interface.SF, "logcdf": interface.LOGCDF, "logsf": interface.LOGSF,
    "pdf": interface.PDF, "logpdf": interface.LOGPDF, "ppf": interface.PPF, "isf": interface.ISF,
    "ilogcdf": interface.ILOGCDF, "ilogsf": interface.ILOGSF,
    "from_normal": interface.FROM_NORMAL, "to_normal": interface.TO_NORMAL,
    "lower_partial_mean": interface.LOWER_PARTIAL_MEAN, "upper_partial_mean": interface.UPPER_PARTIAL_MEAN,
    "lower_shortfall": interface.LOWER_SHORTFALL, "upper_shortfall": interface.UPPER_SHORTFALL,
    "mode": interface.MODE, "region": interface.REGION,
    "ppf_start": interface.PPF_START, "ppf_first_step": interface.PPF_FIRST_STEP,
}


# The two builds for one instruction set. They give the same bits; the narrow one has blocks of one register.
cdef struct Builds:
    const EntryPoints* wide
    const EntryPoints* narrow


cdef Builds chosen


cdef inline void evaluate_with(
    Builds builds, Function function, bint standardised, char** operands, Py_ssize_t size,
    const Py_ssize_t* strides,
) noexcept nogil:
    cdef const EntryPoints* build = builds.narrow if size <= builds.narrow.block_size else builds.wide
    cdef saved_environment saved
    use_default_environment(&saved)
    build.evaluate(function, standardised, operands, size, strides)
    restore_environment(&saved)


cdef void evaluate(
    Function function, bint standardised, char** operands, Py_ssize_t size, const Py_ssize_t* strides
) noexcept nogil:
    evaluate_with(chosen, function, standardised, operands, size, strides)


cdef void one_law(
    Builds builds, Function function, bint standardised, Py_ssize_t size, const double* arguments,
    const double* parameters, double* results,
) noexcept nogil:
    cdef char* operands[6]
    cdef Py_ssize_t strides[6]
    cdef int k
    for k in range(4):
        operands[k + 1], strides[k + 1] = <char*>&parameters[k], 0
    operands[0], operands[5] = <char*>arguments, <char*>results
    strides[0] = strides[5] = sizeof(double)
    evaluate_with(builds, function, standardised, operands, size, strides)


cdef void at_points(
    Function function, Py_ssize_t size, const double* arguments, double alpha, double beta, double mu,
    double delta, double* results,
) noexcept nogil:
    cdef double[4] parameters = [alpha, beta, mu, delta]
    one_law(chosen, function, False, size, arguments, parameters, results)


cdef void likelihood_sums(
    const double* points, const double* weights, Py_ssize_t size, const double* coefficients,
    bint with_derivatives, double* totals,
) noexcept nogil:
    cdef saved_environment saved
    use_default_environment(&saved)
    chosen.wide.likelihood_sums(points, weights, size, coefficients, with_derivatives, totals)
    restore_environment(&saved)


# What NumPy points to for as long as a ufunc lives, which is as long as the process.
cdef struct Registration:
    Builds builds
    Function function
    bint standardised
    void* data[1]
    cnp.PyUFuncGenericFunction loops[1]
    char types[6]


cdef void ufunc_loop(
    char** operands, const cnp.npy_intp* size, const cnp.npy_intp* strides, void* data
) noexcept nogil:
    cdef const Registration* own = <const Registration*>data
    evaluate_with(own.builds, own.function, own.standardised, operands, size[0], <const Py_ssize_t*>strides)


cdef void* lasting_memory(size_t size) except NULL:
    cdef void* memory = malloc(size)
    if memory == NULL:
        raise MemoryError
    return memory


cdef char* lasting_text(str text) except NULL:
    cdef bytes encoded = text.encode()
    return strcpy(<char*>lasting_memory(len(encoded) + 1), encoded)


# Likewise for mgf and cf, which have a loop for a real argument and one for a complex one.
cdef struct GeneratingRegistration:
    bint flags[2][2]  # for each loop, the last two arguments of generating_loop
    void* data[2]
    cnp.PyUFuncGenericFunction loops[2]
    char types[12]


cdef void generating_ufunc_loop(
    char** operands, const cnp.npy_intp* size, const cnp.npy_intp* strides, void* data
) noexcept nogil:
    cdef saved_environment saved
    use_default_environment(&saved)
    generating_loop(operands, size[0], <const Py_ssize_t*>strides, (<bint*>data)[0], (<bint*>data)[1])
    restore_environment(&saved)


cdef object generating_ufunc(str name, bint times_i):
    cdef GeneratingRegistration* own = <GeneratingRegistration*>lasting_memory(sizeof(GeneratingRegistration))
    cdef int k
    for k in range(12):
        own.types[k] = cnp.NPY_CDOUBLE if k in (6, 11) or (k == 5 and times_i) else cnp.NPY_DOUBLE
    for k in range(2):
        own.flags[k][0], own.flags[k][1] = k, times_i
        own.data[k], own.loops[k] = own.flags[k], <cnp.PyUFuncGenericFunction>generating_ufunc_loop
    return cnp.PyUFunc_FromFuncAndData(
        own.loops, own.data, own.types, 2, 5, 1, cnp.PyUFunc_None, lasting_text(name), b"", 0
    )


# Of (t, a, b, loc, scale).
mgf = generating_ufunc("mgf", False)
cf = generating_ufunc("cf", True)


cdef inline bint is_plain_array(value) noexcept:
    """An aligned ndarray of native doubles, in C order."""
    return (
        cnp.PyArray_CheckExact(value) and cnp.PyArray_TYPE(<cnp.ndarray>value) == cnp.NPY_DOUBLE
        and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray>value)
    )


cdef inline bint is_plain_number(value) noexcept:
    """A float, or an int that NumPy would take as one of its own."""
    cdef int overflow = 0
    if type(value) is int:
        PyLong_AsLongLongAndOverflow(value, &overflow)
        return not overflow
    return isinstance(value, float)


cdef double* doubles_of(array, Py_ssize_t size) except NULL:
    if not is_plain_array(array) or cnp.PyArray_SIZE(<cnp.ndarray>array) != size:
        raise ValueError(f"A contiguous array of {size} doubles is needed.")
    return <double*>cnp.PyArray_DATA(<cnp.ndarray>array)


cdef const EntryPoints* entry_points_of(module) except NULL:
    return <const EntryPoints*>PyCapsule_GetPointer(module.ENTRY_POINTS, b"nigstats entry points")


def supported_isas():
    """The instruction sets that this processor and its operating system support, the best last."""
    if not (HAS_AVX2 and HAS_FMA):
        return ["baseline"]
    return ["baseline", "avx2", "avx512"] if HAS_AVX512F and HAS_AVX512DQ else ["baseline", "avx2"]


@cython.final
@cython.auto_pickle(False)
cdef class Build:
    """The kernel for one instruction set, from its two compiled modules."""

    cdef Builds builds
    cdef readonly int BLOCK_SIZE

    def __cinit__(self, wide, narrow):
        self.builds = Builds(entry_points_of(wide), entry_points_of(narrow))
        self.BLOCK_SIZE = self.builds.wide.block_size

    def choose(self):
        """Make this the build that compiled callers get."""
        global chosen
        chosen = self.builds

    def make_ufunc(self, str function, *, bint standardised, str name, str doc=""):
        """A ufunc of an argument and (a, b, loc, scale) if standardised, else (alpha, beta, mu, delta)."""
        cdef Function code = FUNCTIONS[function]
        cdef Registration* own = <Registration*>lasting_memory(sizeof(Registration))
        own.builds, own.function, own.standardised = self.builds, code, standardised
        own.data[0], own.loops[0] = own, <cnp.PyUFuncGenericFunction>ufunc_loop
        cdef int operand
        for operand in range(6):
            own.types[operand] = cnp.NPY_DOUBLE
        return cnp.PyUFunc_FromFuncAndData(
            own.loops, own.data, own.types, 1, 5, 1, cnp.PyUFunc_None,
            lasting_text(name), lasting_text(doc), 0,
        )

    def at_point(self, cnp.ufunc ufunc not None, x, a, b, loc, scale, /):
        """One of these ufuncs in a fraction of NumPy's time, or None unless the operands are simple:
        plain numbers, but for x, which may also be a small contiguous array of doubles.
        """
        for parameter in (a, b, loc, scale):
            if not is_plain_number(parameter):
                return None
        cdef const Registration* own = <const Registration*>ufunc.data[0]
        cdef double[4] parameters = [a, b, loc, scale]
        cdef const double* arguments
        cdef double number
        cdef cnp.ndarray result
        if is_plain_number(x):
            number = x
            arguments, result = &number, cnp.PyArray_EMPTY(0, NULL, cnp.NPY_DOUBLE, False)
        elif is_plain_array(x) and cnp.PyArray_SIZE(<cnp.ndarray>x) <= MOST_QUICK_POINTS:
            arguments = <const double*>cnp.PyArray_DATA(<cnp.ndarray>x)
            result = cnp.PyArray_EMPTY(
                cnp.PyArray_NDIM(<cnp.ndarray>x), cnp.PyArray_DIMS(<cnp.ndarray>x), cnp.NPY_DOUBLE, False
            )
        else:
            return None
        cdef double* results = <double*>cnp.PyArray_DATA(result)
        cdef Py_ssize_t size = cnp.PyArray_SIZE(result)
        one_law(own.builds, own.function, own.standardised, size, arguments, parameters, results)
        return result if cnp.PyArray_NDIM(result) else cnp.PyArray_ToScalar(results, result)

    def look_up(self, str function, pieces, tuple parameters, arguments, results, bint with_kernel):
        """Fill `results` from the Pieces of _distribution/pieces.py, for the law (a, b, loc, scale)."""
        cdef Table table
        cdef Py_ssize_t size = arguments.size
        cdef int k
        table.function, table.centre, table.low_bits = FUNCTIONS[function], pieces.centre, pieces.low_bits
        table.first_key, table.last_key = pieces.first_key, pieces.last_key
        rows = pieces.rows
        table.rows = doubles_of(rows, rows.size)
        for k in range(4):
            table.parameters[k] = parameters[k]
        cdef const double* source = doubles_of(arguments, size)
        cdef double* target = doubles_of(results, size)
        cdef saved_environment saved
        with nogil:
            use_default_environment(&saved)
            self.builds.wide.look_up(&table, source, target, size, with_kernel)
            restore_environment(&saved)

    def likelihood_sums(self, points, weights, *coefficients):
        """See functions/likelihood.pxd."""
        cdef Py_ssize_t size = points.size
        if weights.size != size:
            raise ValueError("There must be one weight for each point.")
        cdef cnp.npy_intp count = LIKELIHOOD_TOTALS
        totals = cnp.PyArray_EMPTY(1, &count, cnp.NPY_DOUBLE, False)
        given = cnp.PyArray_FROM_OT(coefficients, cnp.NPY_DOUBLE)
        self.builds.wide.likelihood_sums(
            doubles_of(points, size), doubles_of(weights, size), size, doubles_of(given, 6), True,
            doubles_of(totals, count),
        )
        return totals
