"""From one start to a local maximum of the likelihood, by Newton's method in a trust region.

The method is that of Nocedal and Wright, Numerical Optimization (2006), algorithms 4.1 and 4.3. With at
most four variables, the step is found in the eigenvectors of the Hessian.
"""

from libc.math cimport INFINITY, copysign, fabs, isfinite, sqrt

from nigstats._fit.search.coordinates cimport Coordinates, coordinates_at, nig_after
from nigstats._fit.search.jet cimport VARIABLES, Jet
from nigstats._fit.search.nig cimport Nig, Parameters, centre_of, p_of, q_of, width_of
from nigstats._fit.search.likelihood cimport curvature_noise, log_likelihood_jet, resolution
from nigstats._fit.search.sample cimport Sample, total_weight

cdef extern from *:
    const double FIRST_RADIUS "0.5"  # a step of 1 is a large change in any of the coordinates
    const double LARGEST_RADIUS "16.0"  # a factor of 1e7 in a logarithmic coordinate
    const double QUADRATIC_RADIUS "1e-3"  # so short a Newton step need not be checked
    # In widths, p and q together. With nothing fixed, rival maxima differ in the sign of the skew or
    # severalfold in width. Stopping this near to a known one saves the last two or three steps.
    const double SAME_MAXIMUM "0.1"

cdef enum:
    MOST_STEPS = 400  # real data take 3 to 30; a walk to a limit in a logarithmic coordinate, about 100
    MOST_SWEEPS = 12  # Jacobi's method converges quadratically, in about 4


cdef struct Maximum:
    Nig nig
    double log_likelihood
    double least_curvature
    bint converged


cdef struct Model:  # a step of s[k] along each axes[k] adds slopes[k] s[k] - curvatures[k] s[k]^2/2
    Coordinates at
    double log_likelihood  # -inf where it cannot be computed
    double axes[VARIABLES][VARIABLES]
    double slopes[VARIABLES]
    double curvatures[VARIABLES]
    int flattest  # the axis of the least curvature
    double noise  # curvatures nearer to zero than this have been set to it
    double newton_gain  # the rise to the top, were every curvature positive


cdef inline Maximum maximise_from(
    const Sample* sample, const Parameters* fixed, Nig nig, const Maximum* known
) noexcept nogil:
    """`known`, unless NULL, is returned as soon as the search is clearly heading for it."""
    cdef Model model
    cdef Coordinates at = coordinates_at(nig, fixed)
    cdef Jet jet = log_likelihood_jet(sample, &at)
    cdef Nig trial
    cdef double step[VARIABLES]
    cdef double predicted, length, rise, radius = FIRST_RADIUS, tolerance = resolution(sample)
    cdef bint stationary, accepted = True
    cdef int _
    if not set_model(&model, sample, &at, &jet):
        return Maximum(nig, -INFINITY, 0, False)
    for _ in range(MOST_STEPS):
        predicted = find_step(&model, radius, step, &length)
        stationary = model.newton_gain < tolerance / 2
        if stationary and model.curvatures[model.flattest] > 0:
            if length < QUADRATIC_RADIUS:  # it gains too little to be seen, but doubles the digits
                nig = nig_after(&model.at, step)
                model.log_likelihood += predicted
            break
        # A saddle is left for a gain that can be seen; elsewhere any gain above rounding is taken.
        if predicted < (4 * tolerance if stationary else tolerance / 100):
            if not accepted or radius >= LARGEST_RADIUS:
                break
            radius *= 2
            continue
        trial = nig_after(&model.at, step)
        if known and model.curvatures[model.flattest] > 0 and length < radius and are_near(trial, known.nig):
            if model.log_likelihood < known.log_likelihood:
                return known[0]
        at = coordinates_at(trial, fixed)
        jet = log_likelihood_jet(sample, &at)
        rise = jet.value - model.log_likelihood
        accepted = rise > (tolerance if stationary else 0) and set_model(&model, sample, &at, &jet)
        if accepted:
            nig = trial
        if not accepted or rise < predicted / 4:
            radius = length / 4
        elif rise > 3 * predicted / 4:
            radius = min(max(radius, 2 * length), LARGEST_RADIUS)
    # A search that rounding has stalled still counts, if it is within the 1e-6 that the manual states.
    cdef bint converged = model.newton_gain < 500 * tolerance
    return Maximum(nig, model.log_likelihood, model.curvatures[model.flattest], converged)


cdef inline bint are_near(Nig one, Nig other) noexcept nogil:
    cdef double width = width_of(other), p = p_of(other), q = q_of(other)
    cdef double in_place = (fabs(centre_of(one) - centre_of(other)) + fabs(width_of(one) - width)) / width
    return in_place + (fabs(p_of(one) - p) + fabs(q_of(one) - q)) / (1 + fabs(p) + q) < SAME_MAXIMUM


cdef inline bint set_model(
    Model* model, const Sample* sample, const Coordinates* at, Jet* jet
) noexcept nogil:
    """Destroys the jet's Hessian. If that is not finite, leaves the model alone and returns False."""
    cdef int i, k, count = at.count
    cdef double check = jet.value, largest = total_weight(sample)
    for i in range(count):
        for k in range(count):
            check += jet.hessian[i][k]
    if not isfinite(check):
        return False
    diagonalise(jet.hessian, model.axes, count)
    for k in range(count):
        largest = max(largest, fabs(jet.hessian[k][k]))
    model.at, model.log_likelihood, model.noise = at[0], jet.value, curvature_noise(sample) * largest
    model.flattest, model.newton_gain = 0, 0
    for k in range(count):
        model.curvatures[k] = -jet.hessian[k][k] if fabs(jet.hessian[k][k]) > model.noise else model.noise
        model.slopes[k] = 0
        for i in range(count):
            model.slopes[k] += model.axes[k][i] * jet.gradient[i]
        model.newton_gain += model.slopes[k] * model.slopes[k] / (2 * fabs(model.curvatures[k]))
        if model.curvatures[k] < model.curvatures[model.flattest]:
            model.flattest = k
    return True


cdef inline double find_step(const Model* model, double radius, double* step, double* length) noexcept nogil:
    """The model's highest point within the radius, to 10%. Returns the rise that the model predicts.

    That point is s[k] = slopes[k]/(curvatures[k] + damping), for the least damping >= 0 that makes every
    denominator positive and s short enough. Newton's method on 1/|s| approaches it from below.
    """
    cdef double slopes[VARIABLES]
    cdef double s[VARIABLES]
    cdef double size, square, derivative, damping = 0, rise = 0
    cdef int i, k, _, count = model.at.count
    for k in range(count):
        # At a saddle there may be no slope to say which way to go. Any that survives rounding will do.
        size = max(fabs(model.slopes[k]), -1e-8 * model.curvatures[k] * radius)
        slopes[k] = copysign(size, model.slopes[k])
        damping = max(damping, size / radius - model.curvatures[k])
    for _ in range(50):  # it takes up to 5
        square = derivative = 0
        for k in range(count):
            s[k] = slopes[k] / (model.curvatures[k] + damping)
            square += s[k] * s[k]
            derivative += s[k] * s[k] / (model.curvatures[k] + damping)
        length[0] = sqrt(square)
        if not length[0] > 1.1 * radius:
            break
        damping += (length[0] / radius - 1) * square / derivative
    for i in range(VARIABLES):
        step[i] = 0
    for k in range(count):
        rise += s[k] * (model.slopes[k] - model.curvatures[k] * s[k] / 2)
        for i in range(count):
            step[i] += s[k] * model.axes[k][i]
    return rise


cdef inline void diagonalise(
    double[VARIABLES][VARIABLES] matrix, double[VARIABLES][VARIABLES] axes, int count
) noexcept nogil:
    """Jacobi's method: the eigenvalues end on the diagonal, and the eigenvectors in the rows of `axes`.

    LAPACK's call would cost several passes over a short sample.
    """
    cdef int i, j, k, pairing, _
    cdef double coupling, gap, tangent, cosine, sine
    cdef bint rotated
    for i in range(count):
        for j in range(count):
            axes[i][j] = i == j
    for _ in range(MOST_SWEEPS):
        rotated = False
        for pairing in range(1, VARIABLES):  # the rotations of one pairing are independent, and overlap
            for i in range(count):
                j = i ^ pairing
                if j > i:
                    continue
                coupling = matrix[i][j]
                # Dropping this much changes a step, or a standard error, by 1e-7 of itself.
                if coupling * coupling <= 1e-14 * fabs(matrix[i][i] * matrix[j][j]):
                    continue
                rotated = True
                gap = (matrix[j][j] - matrix[i][i]) / 2
                tangent = coupling / (gap + copysign(sqrt(gap * gap + coupling * coupling), gap))
                cosine = 1 / sqrt(1 + tangent * tangent)
                sine = tangent * cosine
                matrix[i][i] -= tangent * coupling
                matrix[j][j] += tangent * coupling
                matrix[i][j] = matrix[j][i] = 0
                for k in range(count):
                    rotate(&axes[i][k], &axes[j][k], cosine, sine)
                    if k != i and k != j:
                        rotate(&matrix[i][k], &matrix[j][k], cosine, sine)
                        matrix[k][i], matrix[k][j] = matrix[i][k], matrix[j][k]
        if not rotated:
            return


cdef inline void rotate(double* x, double* y, double cosine, double sine) noexcept nogil:
    x[0], y[0] = cosine * x[0] - sine * y[0], sine * x[0] + cosine * y[0]
