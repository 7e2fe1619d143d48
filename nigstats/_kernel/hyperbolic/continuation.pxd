"""From a Value at an anchor to a point nearby ("Anchors" in docs/hyperbolic-method.md)."""

from nigstats._kernel.hyperbolic.geometry cimport Distribution
from nigstats._kernel.hyperbolic.integrals cimport Value
from nigstats._kernel.hyperbolic.panels cimport LEGENDRE_NODES, LEGENDRE_WEIGHTS, PANEL_NODES
from nigstats._kernel.math.coefficients cimport LOG
from nigstats._kernel.math.elementary cimport exp
from nigstats._kernel.simd.vec cimport (
    fma, magnitude, mask, negated_where, polynomial, sqrt, vec, vec_out_of_line, where,
)

cdef enum:
    TAYLOR_TERMS = 14
    HANKEL_TERMS = 12


cdef inline void move(Value* value, mask lanes, bint is_tail, vec area, vec f_change, vec g) noexcept nogil:
    """`area` is the integral of f from the anchor to the point. The omega stays the anchor's."""
    cdef vec change = where(lanes, value.sign * area if is_tail else f_change, 0.0)
    cdef vec inverse = 1.0 / (1.0 + change)
    value.size.value = fma(value.size.value, change, value.size.value)
    value.f = where(lanes, (value.f + f_change) * inverse, value.f)
    value.g = where(lanes, g * inverse, value.g)


cdef inline void continue_by_series(
    Value* value, const Distribution* d, vec anchor, vec distance, mask lanes, bint is_tail
) noexcept nogil:
    """In xi = distance/omega, with b = beta omega, c = cos(phi) and nu = p - 1/2 at the anchor,

        f' = b f - (c + xi) g,    g' = b g - (c + xi) k,    (1 + 2 c xi + xi^2) k = z^2 f - 2 (nu - 1) g.

    The variables hold the series' terms of one order, and those marked `old` and `older` the orders before.
    """
    cdef vec inverse = 1.0 / value.omega, z = d.given_alpha * value.omega
    cdef vec xi = distance * inverse
    cdef vec b_xi = d.given_beta * distance, c_xi = anchor * inverse * xi, xi_squared = xi * xi
    cdef vec z_squared = z * z, order = fma(d.p, -2.0, 3.0), two_c_xi = c_xi + c_xi
    cdef vec f = value.f, g = value.g, k, old_g, old_k, older_k, f_rest, g_rest, mean_rest
    old_g = old_k = older_k = f_rest = g_rest = mean_rest = vec(0.0)
    cdef int n
    for n in range(1, TAYLOR_TERMS + 1):
        k = fma(z_squared, f, fma(order, g, -fma(two_c_xi, old_k, xi_squared * older_k)))
        f = fma(b_xi, f, -fma(c_xi, g, xi_squared * old_g)) * (1.0 / n)
        old_g, g = g, fma(b_xi, g, -fma(c_xi, k, xi_squared * old_k)) * (1.0 / n)
        older_k, old_k = old_k, k
        f_rest, g_rest, mean_rest = f_rest + f, g_rest + g, fma(f, 1.0 / (n + 1), mean_rest)
    move(value, lanes, is_tail, xi * (value.f + mean_rest), f_rest, value.g + g_rest)


cdef inline vec hankel_sum(vec nu, vec z) noexcept nogil:
    """K_nu(z) exp(z) sqrt(2z/pi), for z >= 60 + 5 nu^2 (DLMF 10.40.2)."""
    cdef vec total = vec(1.0), inverse = 0.5 / z, nu_squared = nu * nu
    cdef int k
    for k in range(HANKEL_TERMS, 0, -1):
        total = fma((nu_squared - (k - 0.5) * (k - 0.5)) * (inverse * (1.0 / k)), total, 1.0)
    return total


cdef inline vec far_density(
    vec* z, const Distribution* d, vec anchor, vec omega, vec distance
) noexcept nogil:
    """Up to a constant factor. Lengths are in units of omega at the anchor."""
    cdef vec xi = negated_where(anchor < 0.0, distance) / omega
    cdef vec cosine = magnitude(anchor) / omega, sine = d.given_delta / omega
    cdef vec y = cosine + xi
    cdef vec radius = sqrt(fma(y, y, sine * sine))
    cdef vec inverse = 1.0 / (radius + 1.0)
    # The change of alpha (omega - |y|) + (alpha - |beta|) |y|, over xi.
    cdef vec slope = d.given_alpha * sine * sine * (1.0 / (radius + y) + 1.0 / (1.0 + cosine)) * inverse
    slope = ((d.given_alpha - magnitude(d.given_beta)) - slope) * omega
    cdef vec s = xi * (y + cosine) * inverse * inverse  # log(radius) = 2 atanh(s)
    cdef vec log_radius = s * fma(s * s, polynomial(s * s, LOG), 2.0)
    z[0] = d.given_alpha * omega * radius
    return exp(fma(d.p - 1.0, log_radius, -slope * xi)) * vec_out_of_line(hankel_sum, d.p - 0.5, z[0])


cdef inline void continue_by_expansion(
    Value* value, const Distribution* d, vec anchor, vec distance, mask lanes, bint is_tail
) noexcept nogil:
    """For beta y > 0, |y| > delta and a large z, where the series would have to take tiny steps."""
    cdef vec z, mean = vec(0.0)
    cdef vec unit = value.f / vec_out_of_line(far_density, &z, d, anchor, value.omega, vec(0.0))
    cdef int k
    for k in range(PANEL_NODES if is_tail else 0):
        mean = mean + LEGENDRE_WEIGHTS[k] * vec_out_of_line(
            far_density, &z, d, anchor, value.omega, distance * LEGENDRE_NODES[k]
        )
    cdef vec f = unit * vec_out_of_line(far_density, &z, d, anchor, value.omega, distance)
    # E[1/W | x] = (alpha/omega) K_(nu - 1)(z)/K_nu(z)
    cdef vec ratio = vec_out_of_line(hankel_sum, d.p - 1.5, z) / vec_out_of_line(hankel_sum, d.p - 0.5, z)
    cdef vec z_at_anchor = d.given_alpha * value.omega
    cdef vec g = f * ratio * z_at_anchor * (z_at_anchor / z)
    move(value, lanes, is_tail, unit * mean * (distance / value.omega), f - value.f, g)
