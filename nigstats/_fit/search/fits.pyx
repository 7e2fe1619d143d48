"""Maximum likelihood from end to end, without the GIL: check, search, step back from a limit, round.

This folder compiles to this one module. `nigstats._fit.maximum` is its only caller.
"""

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.pycapsule cimport PyCapsule_GetPointer, PyCapsule_New
from cpython.ref cimport PyObject
from libc.math cimport INFINITY, NAN, copysign, fabs, frexp, ldexp, log, nextafter
from libc.string cimport memcpy

from nigstats._fit.search cimport checks
from nigstats._fit.search.checks cimport FOUND, Outcome, check_spread, check_ties, check_values, has_dispersed
from nigstats._fit.search.errors cimport Errors, find_errors, leave_undefined
from nigstats._fit.search.law cimport (
    Law, Parameters, a_from, are_possible, b_over_zeta_of, count_free, fixed_or, from_parameters, zeta_of,
    is_free, with_shapes,
)
from nigstats._fit.search.likelihood cimport PIECE, SUMS, Pass, log_likelihood, resolution
from nigstats._fit.search.limits cimport CONCESSION, Limit, step_back
from nigstats._fit.search.maxima cimport SUMMARY_ROOM, highest_maximum
from nigstats._fit.search.newton cimport Maximum, maximise_from
from nigstats._fit.search.rounding cimport AT_EDGE, rounded, rounds_harmlessly
from nigstats._fit.search.sample cimport (
    Intervals, Sample, censored_sample, in_data_units, merge_ties, standardise, standardised, summary_of,
)
from nigstats._fit.search.starts cimport first_start, start_for_moments
from nigstats._kernel.api cimport find_function, likelihood_sums
from nigstats._kernel.interface cimport Function
from nigstats._kernel.simd.environment cimport restore_environment, saved_environment, use_default_environment

from functools import partial

from nigstats._workers import run_pieces

cdef Function LOGCDF = find_function("nig", "logcdf"), LOGPDF = find_function("nig", "logpdf")


cdef enum Task:  # as in maximum.py
    START_FOR_MOMENTS, START, MAXIMUM, MAXIMUM_AND_ERRORS


cdef struct Row:  # as in maximum.py
    double status, value, share, limit, observations, log_likelihood
    Parameters parameters
    Errors scipy, textbook


def fit_rows(Task task, values, weights, Py_ssize_t size, fixed, guesses, intervals, results):
    """Fill a row of `results` for each row of `size` sorted values. Arrays are contiguous doubles.

    `weights`, `guesses` and `intervals` may be None. `fixed` and `guesses` have four numbers for each row,
    NaN where free. `intervals` has the rows lower, upper and weight, and is for one sample of censored
    data; `values` then only say where the search starts. Returns how many terms the passes had in all.
    """
    cdef Py_ssize_t row, rows = len(results), count = 0 if intervals is None else len(intervals[0])
    cdef Row* out = <Row*>doubles(results, rows * sizeof(Row) // sizeof(double), PyBUF_WRITABLE)
    cdef const double* all_values = doubles(values, rows * size, 0)
    cdef const double* all_weights = doubles(weights, rows * size, 0)
    cdef const Parameters* all_fixed = <Parameters*>doubles(fixed, 4 * rows, 0)
    cdef const Parameters* all_guesses = all_fixed
    if guesses is not None:
        all_guesses = <Parameters*>doubles(guesses, 4 * rows, 0)
    cdef double* ends = doubles(intervals, 3 * count, 0)
    cdef Intervals censored = Intervals(ends, ends + count, ends + 2 * count, count, &LOGCDF, &LOGPDF)
    cdef double* room = allocate(2 * size + SUMMARY_ROOM + 5 * count)
    cdef bint weighted = weights is not None
    cdef saved_environment callers
    cdef Sample sample
    cdef double terms = 0
    errors = []
    with nogil:
        use_default_environment(&callers)
        for row in range(rows):
            sample = empty_sample(room, size, &terms, <PyObject*>errors)
            merge_ties(&sample, all_values + row * size, all_weights + row * size if weighted else NULL, size)
            fit_row(&out[row], task, &sample, censored, &all_fixed[row], &all_guesses[row], room + 2 * size)
        restore_environment(&callers)
    PyMem_Free(room)
    if errors:
        raise errors.pop()
    return terms


def condense(values, weights, Py_ssize_t points, results):
    """Write the distinct values and their weights, or a summary if over `points`; return the count.

    `values` are sorted, and `results` has two rows of ``min(len(values), 2 * points)``.
    """
    cdef Py_ssize_t size = len(values), length = min(size, 2 * points)
    cdef const double* given = doubles(values, size, 0)
    cdef const double* given_weights = doubles(weights, size, 0)
    cdef double* out = doubles(results, 2 * length, PyBUF_WRITABLE)
    cdef double* room = allocate(2 * size + 4 * min(size, points))
    cdef Sample sample = empty_sample(room, size, NULL, NULL)
    merge_ties(&sample, given, given_weights, size)
    if sample.size > points:
        sample = summary_of(&sample, points, room + 2 * size)
    memcpy(out, sample.values, sample.size * sizeof(double))
    memcpy(out + length, sample.weights, sample.size * sizeof(double))
    PyMem_Free(room)
    return sample.size


cdef void fit_row(
    Row* row, Task task, Sample* outline, Intervals censored, const Parameters* fixed,
    const Parameters* guesses, double* room,
) noexcept nogil:
    cdef Parameters free = Parameters(NAN, NAN, NAN, NAN)
    cdef Outcome outcome = Outcome(check_values(outline) if are_possible(fixed) else checks.IMPOSSIBLE, 0, 0)
    row.limit, row.observations, row.log_likelihood, row.parameters = 0, outline.total, NAN, free
    leave_undefined(fixed, &row.scipy, &row.textbook)
    if outcome.status == FOUND:
        standardise(outline)
        guesses = guesses if are_possible(guesses) else fixed
        outcome = search(row, task, outline, censored, fixed, guesses, room)
    if outcome.status >= checks.EMPTY:
        row.limit, row.log_likelihood, row.parameters = 0, NAN, free
        leave_undefined(&free, &row.scipy, &row.textbook)
    row.status, row.value, row.share = <int>outcome.status, outcome.value, outcome.share


cdef Outcome search(
    Row* row, Task task, const Sample* outline, Intervals censored, const Parameters* fixed,
    const Parameters* guesses, double* room,
) noexcept nogil:
    """`fixed` and `guesses` are in the data's units; `held` and `guessed`, in the sample's."""
    cdef Parameters held = standardised(outline, fixed[0]), guessed = standardised(outline, guesses[0])
    cdef Sample sample = outline[0]
    if censored.size:
        sample = censored_sample(outline, censored, room + SUMMARY_ROOM)
    cdef int needed = count_free(fixed) if task != START_FOR_MOMENTS else min(count_free(fixed), 2)
    cdef Outcome outcome = check_spread(outline, &held, 0 if censored.size else needed)
    if 0 < censored.size < needed:
        return Outcome(checks.TOO_FEW, censored.size, 0)
    if outcome.status == FOUND and task != START_FOR_MOMENTS:
        outcome = check_ties(&sample, &held, NULL)
    if outcome.status != FOUND:
        return outcome
    cdef Law law
    if task < MAXIMUM:
        law = first_start(outline, &guessed) if task == START else start_for_moments(outline, &guessed)
        row.parameters = in_doubles(&sample, rounded(law, &guessed), guesses)
        return outcome if are_complete(&row.parameters) else Outcome(checks.OVERFLOW, 0, 0)

    cdef Maximum best = highest_maximum(&sample, outline, &held, &guessed, room)
    if best.log_likelihood == -INFINITY:
        return Outcome(checks.OVERFLOW, 0, 0)
    outcome = check_ties(&sample, &held, &best.law)
    if outcome.status != FOUND:
        return outcome

    cdef Limit limit = step_back(&sample, &held, best, &law)
    cdef Parameters standard = rounded(law, &held)
    cdef Candidate chosen
    chosen.parameters, chosen.log_likelihood = in_doubles(&sample, standard, fixed), best.log_likelihood
    if limit or not rounds_harmlessly(law, chosen.parameters, sample.unit):
        chosen = candidate(&sample, standard, fixed)
    if not are_complete(&chosen.parameters):
        return Outcome(checks.OVERFLOW, 0, 0)
    cdef double allowed = 1.5 * CONCESSION if limit else 100 * resolution(&sample)
    if chosen.log_likelihood < best.log_likelihood - allowed:
        make_up_for_rounding(&chosen, &sample, law, fixed)
    row.parameters, row.limit = chosen.parameters, <int>limit
    row.log_likelihood = sample.weight_unit * (chosen.log_likelihood - sample.total * log(sample.unit))

    cdef double loss = best.log_likelihood - chosen.log_likelihood
    if not best.converged or (censored.size and has_dispersed(outline, &held, law)):
        outcome.status = checks.NOT_CONVERGED
    elif loss > 2 * CONCESSION:
        outcome = Outcome(checks.INEXPRESSIBLE, loss * sample.weight_unit, 0)
    elif task == MAXIMUM_AND_ERRORS and not limit:
        outcome.status = FOUND if find_errors(&sample, &held, law, &row.scipy, &row.textbook) else checks.FLAT
    return outcome


cdef struct Candidate:
    Parameters parameters  # in the data's units
    double log_likelihood  # of those very doubles, in the sample's units


cdef Candidate candidate(const Sample* sample, Parameters standard, const Parameters* fixed) noexcept nogil:
    cdef Candidate result
    result.parameters = in_doubles(sample, standard, fixed)
    result.log_likelihood = log_likelihood(sample, from_parameters(standardised(sample, result.parameters)))
    return result


cdef Parameters in_doubles(const Sample* sample, Parameters standard, const Parameters* fixed) noexcept nogil:
    """In the data's units, and with the fixed ones exactly as they were given."""
    cdef double loc = in_data_units(sample, standard.loc), scale = sample.unit * standard.scale
    return Parameters(standard.a, standard.b, fixed_or(fixed.loc, loc), fixed_or(fixed.scale, scale))


cdef bint are_complete(const Parameters* parameters) noexcept nogil:
    return count_free(parameters) == 0 and are_possible(parameters)


cdef void make_up_for_rounding(
    Candidate* chosen, const Sample* sample, Law law, const Parameters* fixed
) noexcept nogil:
    """Hold what was rounded, first the shapes and then loc, and fit the other parameters again."""
    cdef Parameters plain = chosen.parameters
    cdef double a, unrounded = a_from(zeta_of(law), b_over_zeta_of(law))
    cdef int exponent, k
    if is_free(fixed.a) and is_free(fixed.b):
        # Rounding a - |b| kept zeta at the expense of a. Try to share the error between them.
        for k in range(1, 17):
            a = plain.a + (unrounded - plain.a) * k / 16
            try_shapes(chosen, sample, law, a, a - (plain.a - fabs(plain.b)), fixed)
        # a - |b| cannot fall below an ulp of a, so a far outlier is better served by a smaller a.
        frexp(plain.a, &exponent)
        for k in range(200 if fabs(b_over_zeta_of(law)) > AT_EDGE else 0):  # 1e60: more than data can span
            a = ldexp(1, exponent - k)
            try_shapes(chosen, sample, law, a, nextafter(a, 0), fixed)
    cdef Parameters shaped = chosen.parameters
    refit(chosen, sample, shaped, Parameters(shaped.a, shaped.b, fixed.loc, fixed.scale))
    refit(chosen, sample, plain, Parameters(fixed.a, fixed.b, plain.loc, fixed.scale))


cdef void try_shapes(
    Candidate* chosen, const Sample* sample, Law law, double a, double size_of_b, const Parameters* fixed
) noexcept nogil:
    cdef Parameters held = standardised(sample, fixed[0])
    cdef double b = copysign(size_of_b, b_over_zeta_of(law))
    law = with_shapes(law, a, b, held.loc, held.scale)
    keep_better(chosen, candidate(sample, Parameters(a, b, law.loc, law.scale), fixed))


cdef void refit(Candidate* chosen, const Sample* sample, Parameters start, Parameters fixed) noexcept nogil:
    cdef Parameters held = standardised(sample, fixed)
    cdef Maximum found
    if count_free(&fixed):
        found = maximise_from(sample, &held, from_parameters(standardised(sample, start)), NULL)
        keep_better(chosen, candidate(sample, rounded(found.law, &held), &fixed))


cdef void keep_better(Candidate* chosen, Candidate other) noexcept nogil:
    if other.log_likelihood > chosen.log_likelihood and are_complete(&other.parameters):
        chosen[0] = other


cdef Sample empty_sample(double* room, Py_ssize_t size, double* terms, PyObject* errors) noexcept nogil:
    cdef Sample sample
    sample.values, sample.weights, sample.intervals.size = room, room + size, 0
    sample.terms, sample.errors, sample.add_up_in_pieces = terms, errors, add_up_in_pieces
    return sample


cdef void add_up_in_pieces(void* job, double* sums) noexcept with gil:
    """A long pass, on the workers' threads. After an exception such as Ctrl-C's, every pass gives NaN."""
    cdef const Sample* sample = (<Pass*>job).sample
    cdef int index
    errors = <list>sample.errors
    for index in range(SUMS):
        sums[index] = 0
    try:
        if not errors:
            PyErr_CheckSignals()
            work = partial(sums_of_piece, PyCapsule_New(job, NULL, NULL))
            for piece in <list>run_pieces(work, range(0, sample.size, PIECE)):
                for index in range(SUMS):
                    sums[index] += (<double*><char*>piece)[index]
    except BaseException as error:
        errors.append(error)
    if errors:
        sums[0] = NAN


def sums_of_piece(capsule, Py_ssize_t start):
    """As the bytes of the doubles."""
    cdef Pass* job = <Pass*>PyCapsule_GetPointer(capsule, NULL)
    cdef const Sample* sample = job.sample
    cdef Py_ssize_t size = min(sample.size - start, <Py_ssize_t>PIECE)
    cdef double sums[SUMS]
    with nogil:
        likelihood_sums(
            sample.values + start, sample.weights + start, size, job.scores, job.with_derivatives, sums
        )
    return (<char*>sums)[:sizeof(sums)]


cdef double* allocate(Py_ssize_t count) except NULL:
    cdef double* room = <double*>PyMem_Malloc(count * sizeof(double))
    if not room:
        raise MemoryError
    return room


cdef double* doubles(array, Py_ssize_t count, int flags) except? NULL:
    """The memory of an array, which the caller keeps alive; NULL for None."""
    cdef Py_buffer view
    if array is None:
        return NULL
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS | flags)
    cdef double* memory = <double*>view.buf
    cdef bint fits = view.len == count * <Py_ssize_t>sizeof(double)
    PyBuffer_Release(&view)
    if not fits:
        raise ValueError("An array of the fit has the wrong size.")
    return memory
