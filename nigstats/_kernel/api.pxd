"""The build that was chosen at import, for compiled code. Each call guards the floating-point environment."""

from nigstats._kernel.interface cimport Family, Function

# In the textbook's parameters. The names are those of `Build.make_ufunc`.
cdef Function find_function(str family, str name) except *

# One distribution at many points. `results` may be `arguments`.
cdef void at_points(
    const Function* function, Py_ssize_t size, const double* arguments, const double* parameters,
    double* results,
) noexcept nogil

# See likelihood.pxd in functions/ and hyperbolic/.
cdef void likelihood_sums(
    Family family, const double* points, const double* weights, Py_ssize_t size, const double* coefficients,
    bint with_derivatives, double* totals,
) noexcept nogil
