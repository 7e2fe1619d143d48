"""One fit from end to end, without the GIL: check, search, step back from a limit, round."""

from libc.math cimport INFINITY, NAN, log

from nigstats._fit.search.checks cimport Outcome, check_spread, check_ties, check_values, has_dispersed
from nigstats._fit.search.doubles cimport Candidate, are_complete, best_doubles, in_doubles
from nigstats._fit.search.enums cimport Limit, Status, Task
from nigstats._fit.search.errors cimport Errors, find_errors, leave_undefined
from nigstats._fit.search.nig cimport Nig, Parameters, are_possible, count_free
from nigstats._fit.search.limits cimport CONCESSION, step_back
from nigstats._fit.search.maxima cimport highest_maximum
from nigstats._fit.search.newton cimport Maximum
from nigstats._fit.search.rounding cimport rounded
from nigstats._fit.search.sample cimport Intervals, Room, Sample, censored_sample, standardise, standardised
from nigstats._fit.search.starts cimport first_start, start_for_moments


cdef struct Row:  # the result; NumPy sees it as fits.ROW
    Outcome outcome
    Limit limit
    double observations, log_likelihood
    Parameters parameters
    Errors scipy, textbook


cdef struct Workspace:
    Room summary
    Room exact  # the two parts of a censored sample
    Intervals censored


cdef struct Problem:
    Task task
    Sample outline  # the sample, with a value in place of each interval
    Intervals intervals  # of all observations if any is censored, and else none; in the data's units
    const Parameters* fixed  # in the data's units, as are the guesses
    const Parameters* guesses  # they include what is fixed
    Workspace workspace


cdef inline void fit_one(Row* row, Problem* problem) noexcept nogil:
    cdef Parameters free = Parameters(NAN, NAN, NAN, NAN)
    row.observations = problem.outline.total
    leave_empty(row, problem.fixed)
    row.outcome = check_and_solve(row, problem)
    if <int>row.outcome.status >= <int>Status.EMPTY:
        leave_empty(row, &free)


cdef inline void leave_empty(Row* row, const Parameters* fixed) noexcept nogil:
    row.limit, row.log_likelihood, row.parameters = Limit.NONE, NAN, Parameters(NAN, NAN, NAN, NAN)
    leave_undefined(fixed, &row.scipy, &row.textbook)


cdef inline Outcome check_and_solve(Row* row, Problem* problem) noexcept nogil:
    cdef Status status = check_values(&problem.outline) if are_possible(problem.fixed) else Status.IMPOSSIBLE
    if status != Status.FOUND:
        return Outcome(status, 0, 0)
    standardise(&problem.outline)
    if not are_possible(problem.guesses):
        problem.guesses = problem.fixed
    cdef Sample sample = problem.outline
    cdef Workspace* room = &problem.workspace
    if problem.intervals.size:
        sample = censored_sample(&problem.outline, &problem.intervals, room.exact, room.censored)
    cdef Outcome outcome = check_sample(problem, &sample)
    if outcome.status != Status.FOUND:
        return outcome
    if problem.task in (Task.START, Task.START_FOR_MOMENTS):
        return report_start(row, problem)
    return report_maximum(row, problem, &sample)


cdef inline Outcome check_sample(const Problem* problem, const Sample* sample) noexcept nogil:
    cdef Parameters held = standardised(sample, problem.fixed[0])
    cdef bint by_moments = problem.task == Task.START_FOR_MOMENTS
    cdef int needed = min(count_free(problem.fixed), 2) if by_moments else count_free(problem.fixed)
    if 0 < problem.intervals.size < needed:
        return Outcome(Status.TOO_FEW, problem.intervals.size, 0)
    cdef Outcome outcome = check_spread(&problem.outline, &held, 0 if problem.intervals.size else needed)
    return outcome if outcome.status != Status.FOUND or by_moments else check_ties(sample, &held, NULL)


cdef inline Outcome report_start(Row* row, const Problem* problem) noexcept nogil:
    cdef const Sample* outline = &problem.outline
    cdef Parameters guessed = standardised(outline, problem.guesses[0])
    cdef Nig nig
    if problem.task == Task.START:
        nig = first_start(outline, &guessed)
    else:
        nig = start_for_moments(outline, &guessed)
    row.parameters = in_doubles(outline, rounded(nig, &guessed), problem.guesses)
    return Outcome(Status.FOUND if are_complete(&row.parameters) else Status.OVERFLOW, 0, 0)


cdef inline Outcome report_maximum(Row* row, const Problem* problem, const Sample* sample) noexcept nogil:
    cdef Parameters held = standardised(sample, problem.fixed[0])
    cdef Parameters guessed = standardised(sample, problem.guesses[0])
    cdef Maximum best = highest_maximum(sample, &problem.outline, &held, &guessed, problem.workspace.summary)
    if best.log_likelihood == -INFINITY:
        return Outcome(Status.OVERFLOW, 0, 0)
    cdef Outcome ties = check_ties(sample, &held, &best.nig)
    if ties.status != Status.FOUND:
        return ties

    cdef Nig nig
    row.limit = step_back(sample, &held, best, &nig)
    cdef bint at_limit = row.limit != Limit.NONE
    cdef Candidate chosen = best_doubles(sample, nig, problem.fixed, best.log_likelihood, at_limit)
    if not are_complete(&chosen.parameters):
        return Outcome(Status.OVERFLOW, 0, 0)
    row.parameters = chosen.parameters
    row.log_likelihood = sample.weight_unit * (chosen.log_likelihood - sample.total * log(sample.unit))

    cdef double loss = best.log_likelihood - chosen.log_likelihood
    if not best.converged or (problem.intervals.size and has_dispersed(&problem.outline, &held, nig)):
        return Outcome(Status.NOT_CONVERGED, 0, 0)
    if loss > 2 * CONCESSION:
        return Outcome(Status.INEXPRESSIBLE, loss * sample.weight_unit, 0)
    if problem.task == Task.MAXIMUM_AND_ERRORS and not at_limit:
        if not find_errors(sample, &held, nig, &row.scipy, &row.textbook):
            return Outcome(Status.FLAT, 0, 0)
    return Outcome(Status.FOUND, 0, 0)
