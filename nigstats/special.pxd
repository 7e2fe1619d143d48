"""`nigstats.special` for Cython: ``from nigstats.special cimport nig_cdf``.

All take the textbook's parameters, give the same values as the ufuncs, and give NaN for invalid
input. An ``_array`` function takes one distribution at `size` points, several times as fast as a loop.
Its `out` may be its input.
"""

cdef double nig_cdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_sf(double x, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_logcdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_logsf(double x, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_pdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_logpdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_ppf(double q, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_isf(double q, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_ilogcdf(double log_q, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_ilogsf(double log_q, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_from_normal(double z, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double nig_to_normal(double x, double alpha, double beta, double mu, double delta) noexcept nogil

cdef void nig_cdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_sf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_logcdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_logsf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_pdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_logpdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_ppf_array(
    Py_ssize_t size, const double* q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_isf_array(
    Py_ssize_t size, const double* q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_ilogcdf_array(
    Py_ssize_t size, const double* log_q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_ilogsf_array(
    Py_ssize_t size, const double* log_q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_from_normal_array(
    Py_ssize_t size, const double* z, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef void nig_to_normal_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil

cdef double gh_cdf(double x, double p, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double gh_sf(double x, double p, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double gh_logcdf(double x, double p, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double gh_logsf(double x, double p, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double gh_pdf(double x, double p, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double gh_logpdf(double x, double p, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double gh_ppf(double q, double p, double alpha, double beta, double mu, double delta) noexcept nogil
cdef double gh_isf(double q, double p, double alpha, double beta, double mu, double delta) noexcept nogil

cdef void gh_cdf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil

cdef void gh_sf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil

cdef void gh_logcdf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil

cdef void gh_logsf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil

cdef void gh_pdf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil

cdef void gh_logpdf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil

cdef void gh_ppf_array(
    Py_ssize_t size, const double* q, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil

cdef void gh_isf_array(
    Py_ssize_t size, const double* q, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil
