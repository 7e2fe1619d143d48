"""The C functions that nigstats/special.pxd declares. special.py hands their addresses on."""

from nigstats._kernel cimport interface
from nigstats._kernel.api cimport at_points
from nigstats._kernel.interface cimport Function


cdef inline double at_point(
    Function function, double x, double alpha, double beta, double mu, double delta
) noexcept nogil:
    at_points(function, 1, &x, alpha, beta, mu, delta, &x)
    return x


cdef api double nig_cdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.CDF, x, alpha, beta, mu, delta)


cdef api double nig_sf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.SF, x, alpha, beta, mu, delta)


cdef api double nig_logcdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.LOGCDF, x, alpha, beta, mu, delta)


cdef api double nig_logsf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.LOGSF, x, alpha, beta, mu, delta)


cdef api double nig_pdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.PDF, x, alpha, beta, mu, delta)


cdef api double nig_logpdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.LOGPDF, x, alpha, beta, mu, delta)


cdef api double nig_ppf(double q, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.PPF, q, alpha, beta, mu, delta)


cdef api double nig_isf(double q, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.ISF, q, alpha, beta, mu, delta)


cdef api double nig_ilogcdf(double log_q, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.ILOGCDF, log_q, alpha, beta, mu, delta)


cdef api double nig_ilogsf(double log_q, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.ILOGSF, log_q, alpha, beta, mu, delta)


cdef api double nig_from_normal(double z, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.FROM_NORMAL, z, alpha, beta, mu, delta)


cdef api double nig_to_normal(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(interface.TO_NORMAL, x, alpha, beta, mu, delta)


cdef api void nig_cdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.CDF, size, x, alpha, beta, mu, delta, out)


cdef api void nig_sf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.SF, size, x, alpha, beta, mu, delta, out)


cdef api void nig_logcdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.LOGCDF, size, x, alpha, beta, mu, delta, out)


cdef api void nig_logsf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.LOGSF, size, x, alpha, beta, mu, delta, out)


cdef api void nig_pdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.PDF, size, x, alpha, beta, mu, delta, out)


cdef api void nig_logpdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.LOGPDF, size, x, alpha, beta, mu, delta, out)


cdef api void nig_ppf_array(
    Py_ssize_t size, const double* q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.PPF, size, q, alpha, beta, mu, delta, out)


cdef api void nig_isf_array(
    Py_ssize_t size, const double* q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.ISF, size, q, alpha, beta, mu, delta, out)


cdef api void nig_ilogcdf_array(
    Py_ssize_t size, const double* log_q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.ILOGCDF, size, log_q, alpha, beta, mu, delta, out)


cdef api void nig_ilogsf_array(
    Py_ssize_t size, const double* log_q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.ILOGSF, size, log_q, alpha, beta, mu, delta, out)


cdef api void nig_from_normal_array(
    Py_ssize_t size, const double* z, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.FROM_NORMAL, size, z, alpha, beta, mu, delta, out)


cdef api void nig_to_normal_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(interface.TO_NORMAL, size, x, alpha, beta, mu, delta, out)
