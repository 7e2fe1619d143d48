"""The C functions that nigstats/special.pxd declares. special.py hands their addresses on."""

from nigstats._kernel.api cimport at_points, find_function
from nigstats._kernel.interface cimport Function

cdef Function NIG_CDF = find_function("nig", "cdf")
cdef Function NIG_SF = find_function("nig", "sf")
cdef Function NIG_LOGCDF = find_function("nig", "logcdf")
cdef Function NIG_LOGSF = find_function("nig", "logsf")
cdef Function NIG_PDF = find_function("nig", "pdf")
cdef Function NIG_LOGPDF = find_function("nig", "logpdf")
cdef Function NIG_PPF = find_function("nig", "ppf")
cdef Function NIG_ISF = find_function("nig", "isf")
cdef Function NIG_ILOGCDF = find_function("nig", "ilogcdf")
cdef Function NIG_ILOGSF = find_function("nig", "ilogsf")
cdef Function NIG_FROM_NORMAL = find_function("nig", "from_normal")
cdef Function NIG_TO_NORMAL = find_function("nig", "to_normal")
cdef Function GH_CDF = find_function("gh", "cdf")
cdef Function GH_SF = find_function("gh", "sf")
cdef Function GH_LOGCDF = find_function("gh", "logcdf")
cdef Function GH_LOGSF = find_function("gh", "logsf")
cdef Function GH_PDF = find_function("gh", "pdf")
cdef Function GH_LOGPDF = find_function("gh", "logpdf")
cdef Function GH_PPF = find_function("gh", "ppf")
cdef Function GH_ISF = find_function("gh", "isf")


cdef inline double at_point(const Function* function, double x, const double* parameters) noexcept nogil:
    at_points(function, 1, &x, parameters, &x)
    return x


cdef api double nig_cdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_CDF, x, [alpha, beta, mu, delta])


cdef api double nig_sf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_SF, x, [alpha, beta, mu, delta])


cdef api double nig_logcdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_LOGCDF, x, [alpha, beta, mu, delta])


cdef api double nig_logsf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_LOGSF, x, [alpha, beta, mu, delta])


cdef api double nig_pdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_PDF, x, [alpha, beta, mu, delta])


cdef api double nig_logpdf(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_LOGPDF, x, [alpha, beta, mu, delta])


cdef api double nig_ppf(double q, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_PPF, q, [alpha, beta, mu, delta])


cdef api double nig_isf(double q, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_ISF, q, [alpha, beta, mu, delta])


cdef api double nig_ilogcdf(double log_q, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_ILOGCDF, log_q, [alpha, beta, mu, delta])


cdef api double nig_ilogsf(double log_q, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_ILOGSF, log_q, [alpha, beta, mu, delta])


cdef api double nig_from_normal(double z, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_FROM_NORMAL, z, [alpha, beta, mu, delta])


cdef api double nig_to_normal(double x, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&NIG_TO_NORMAL, x, [alpha, beta, mu, delta])


cdef api void nig_cdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_CDF, size, x, [alpha, beta, mu, delta], out)


cdef api void nig_sf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_SF, size, x, [alpha, beta, mu, delta], out)


cdef api void nig_logcdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_LOGCDF, size, x, [alpha, beta, mu, delta], out)


cdef api void nig_logsf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_LOGSF, size, x, [alpha, beta, mu, delta], out)


cdef api void nig_pdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_PDF, size, x, [alpha, beta, mu, delta], out)


cdef api void nig_logpdf_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_LOGPDF, size, x, [alpha, beta, mu, delta], out)


cdef api void nig_ppf_array(
    Py_ssize_t size, const double* q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_PPF, size, q, [alpha, beta, mu, delta], out)


cdef api void nig_isf_array(
    Py_ssize_t size, const double* q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_ISF, size, q, [alpha, beta, mu, delta], out)


cdef api void nig_ilogcdf_array(
    Py_ssize_t size, const double* log_q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_ILOGCDF, size, log_q, [alpha, beta, mu, delta], out)


cdef api void nig_ilogsf_array(
    Py_ssize_t size, const double* log_q, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_ILOGSF, size, log_q, [alpha, beta, mu, delta], out)


cdef api void nig_from_normal_array(
    Py_ssize_t size, const double* z, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_FROM_NORMAL, size, z, [alpha, beta, mu, delta], out)


cdef api void nig_to_normal_array(
    Py_ssize_t size, const double* x, double alpha, double beta, double mu, double delta, double* out
) noexcept nogil:
    at_points(&NIG_TO_NORMAL, size, x, [alpha, beta, mu, delta], out)


cdef api double gh_cdf(double x, double p, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&GH_CDF, x, [p, alpha, beta, mu, delta])


cdef api double gh_sf(double x, double p, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&GH_SF, x, [p, alpha, beta, mu, delta])


cdef api double gh_logcdf(
    double x, double p, double alpha, double beta, double mu, double delta
) noexcept nogil:
    return at_point(&GH_LOGCDF, x, [p, alpha, beta, mu, delta])


cdef api double gh_logsf(
    double x, double p, double alpha, double beta, double mu, double delta
) noexcept nogil:
    return at_point(&GH_LOGSF, x, [p, alpha, beta, mu, delta])


cdef api double gh_pdf(double x, double p, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&GH_PDF, x, [p, alpha, beta, mu, delta])


cdef api double gh_logpdf(
    double x, double p, double alpha, double beta, double mu, double delta
) noexcept nogil:
    return at_point(&GH_LOGPDF, x, [p, alpha, beta, mu, delta])


cdef api double gh_ppf(double q, double p, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&GH_PPF, q, [p, alpha, beta, mu, delta])


cdef api double gh_isf(double q, double p, double alpha, double beta, double mu, double delta) noexcept nogil:
    return at_point(&GH_ISF, q, [p, alpha, beta, mu, delta])


cdef api void gh_cdf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil:
    at_points(&GH_CDF, size, x, [p, alpha, beta, mu, delta], out)


cdef api void gh_sf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil:
    at_points(&GH_SF, size, x, [p, alpha, beta, mu, delta], out)


cdef api void gh_logcdf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil:
    at_points(&GH_LOGCDF, size, x, [p, alpha, beta, mu, delta], out)


cdef api void gh_logsf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil:
    at_points(&GH_LOGSF, size, x, [p, alpha, beta, mu, delta], out)


cdef api void gh_pdf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil:
    at_points(&GH_PDF, size, x, [p, alpha, beta, mu, delta], out)


cdef api void gh_logpdf_array(
    Py_ssize_t size, const double* x, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil:
    at_points(&GH_LOGPDF, size, x, [p, alpha, beta, mu, delta], out)


cdef api void gh_ppf_array(
    Py_ssize_t size, const double* q, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil:
    at_points(&GH_PPF, size, q, [p, alpha, beta, mu, delta], out)


cdef api void gh_isf_array(
    Py_ssize_t size, const double* q, double p, double alpha, double beta, double mu, double delta,
    double* out,
) noexcept nogil:
    at_points(&GH_ISF, size, q, [p, alpha, beta, mu, delta], out)
