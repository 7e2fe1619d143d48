"""The build that was chosen at import, for compiled code. Each call guards the floating-point environment."""

from nigstats._kernel.interface cimport Function

# The operands and strides are those of EntryPoints.evaluate.
cdef void evaluate(
    Function function, bint standardised, char** operands, Py_ssize_t size, const Py_ssize_t* strides
) noexcept nogil

# One law at many points, in the textbook's parameters. `results` may be `arguments`.
cdef void at_points(
    Function function, Py_ssize_t size, const double* arguments, double alpha, double beta, double mu,
    double delta, double* results,
) noexcept nogil

# See functions/likelihood.pxd.
cdef void likelihood_sums(
    const double* points, const double* weights, Py_ssize_t size, const double* coefficients,
    bint with_derivatives, double* totals,
) noexcept nogil
