"""What passes between api.pyx, which is compiled once, and a build of the kernel for one instruction set."""

cdef enum Function:
    CDF
    SF
    LOGCDF
    LOGSF
    PDF
    LOGPDF
    TO_NORMAL
    LOWER_PARTIAL_MEAN
    UPPER_PARTIAL_MEAN
    REGION  # the number of the method that serves x, for tests and the manual's map
    # Those above take a position, and those below return one.
    PPF
    ISF
    ILOGCDF
    ILOGSF
    FROM_NORMAL
    LOWER_SHORTFALL
    UPPER_SHORTFALL
    MODE
    PPF_START  # for tests: where the search starts, and where its first step leads
    PPF_FIRST_STEP


# A function of one standardised law, as polynomial pieces: see docs/tables.md and functions/lookup.pxd.
cdef struct Table:
    Function function
    const double* rows  # 8 coefficients for each piece; the lower and the upper side alternate
    double first_key  # the lower edges of the first piece and the last
    double last_key
    int low_bits  # of a key: those that do not pick the piece
    double centre
    double parameters[4]  # a, b, loc, scale


cdef struct EntryPoints:
    int block_size
    # The operands are the argument, four parameters and the result, as NumPy gives them to a ufunc's loop.
    # The parameters are (a, b, loc, scale) if standardised, else (alpha, beta, mu, delta).
    void (*evaluate)(
        Function function, bint standardised, char** operands, Py_ssize_t size, const Py_ssize_t* strides
    ) noexcept nogil
    # A narrow build has neither of these.
    void (*look_up)(
        const Table* table, const double* arguments, double* results, Py_ssize_t size, bint with_kernel
    ) noexcept nogil
    void (*likelihood_sums)(
        const double* points, const double* weights, Py_ssize_t size, const double* coefficients,
        bint with_derivatives, double* totals,
    ) noexcept nogil
