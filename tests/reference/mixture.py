"""The distribution in mpmath, by formulas that the default kernel does not use.

Arguments are (x, alpha, beta, mu, delta): finite, valid doubles, taken as exact.
"""

import math

from mpmath import mp, mpf

GUARD_BITS = 96
# The trapezoid rule has settled when halving its step moves it by less than this.
SETTLED = 1e-20
NEGLIGIBLE = 1e-26
MOST_HALVINGS = 12


def tails(x, alpha, beta, mu=0.0, delta=1.0):
    """(cdf, sf, logcdf, logsf) as mpf, each to 20 digits or more."""
    with mp.workprec(_precision(x, alpha, mu, delta)):
        x, a, b, gamma = _standardise(x, alpha, beta, mu, delta)
        if x < b / (gamma + 0.5):  # close to the median
            cdf = _lower_tail(x, a, b, gamma)
            return cdf, 1 - cdf, mp.log(cdf), mp.log1p(-cdf)
        sf = _lower_tail(-x, a, -b, gamma)
        return 1 - sf, sf, mp.log1p(-sf), mp.log(sf)


def log_density(x, alpha, beta, mu=0.0, delta=1.0):
    """The logarithm of the density as mpf, from the Bessel function K1."""
    with mp.workprec(_precision(x, alpha, mu, delta)):
        x, a, b, gamma = _standardise(x, alpha, beta, mu, delta)
        omega = mp.hypot(1, x)
        return mp.log(a * mp.besselk(1, a * omega) / (mp.pi * omega * float(delta))) + gamma + b * x


def _precision(x, alpha, mu, delta):
    """Bits that leave GUARD_BITS after the point in exponents as large as alpha*omega."""
    z = float(alpha) * mp.hypot(float(delta), mpf(float(x)) - float(mu))
    return GUARD_BITS + max(0, mp.mag(z))


def _standardise(*point):
    if not (all(map(math.isfinite, point)) and abs(point[2]) < point[1] and point[4] > 0):
        raise ValueError(f"not a finite, valid point: {point}")
    x, alpha, beta, mu, delta = (mpf(float(value)) for value in point)
    return (x - mu) / delta, alpha * delta, beta * delta, mp.sqrt((alpha - beta) * (alpha + beta)) * delta


def _lower_tail(x, a, b, gamma):
    """The integral of Phi((x - b t)/sqrt(t)) against the inverse Gaussian density of t.

    Below the median, the integrand's narrowest feature (its peak, or the step of Phi) lies at
    t = `centre` and is 1/sqrt(1 + z) wide in log t. The trapezoid rule runs in v, where
    log(t/centre) = 2*stretch*sinh(v): dense on that feature, yet reaching the broad ones.
    """
    omega = mp.hypot(1, x)
    z = a * omega
    root_centre = omega / mp.sqrt(0.5 + mp.hypot(0.5, z))
    stretch = 4 / mp.sqrt(1 + z)
    root_half = mp.sqrt(0.5)

    def integrand(v):
        growth = mp.exp(v)
        decay = 1 / growth
        root_t = root_centre * mp.exp(stretch * (growth - decay) / 2)
        mixing = mp.exp(-((1 / root_t - gamma * root_t) ** 2) / 2) / root_t
        return _erfc((b * root_t - x / root_t) * root_half) * mixing * (growth + decay)

    def walk(start, step, total):
        """Add nodes outwards until they no longer count: the integrand has a single hump."""
        v = mpf(start)
        while (term := integrand(v)) > NEGLIGIBLE * total:
            total += term
            v += step
        return total

    step = 0.125
    total = walk(-step, -step, walk(0, step, 0))
    for _ in range(MOST_HALVINGS):
        coarse = 2 * total
        total = walk(-step / 2, -step, walk(step / 2, step, total))
        step /= 2
        if abs(total - coarse) < SETTLED * total:
            return total * step * stretch / (2 * mp.sqrt(2 * mp.pi))
    raise ArithmeticError(f"the mixture integral did not settle at x={x}, a={a}, b={b}")


def _erfc(w):
    """mpmath's erfc, which overflows on huge arguments; there two asymptotic terms give 40 digits."""
    if w > 1e10:
        return mp.exp(-w * w) / (w * mp.sqrt(mp.pi)) * (1 - 0.5 / (w * w))
    return mp.erfc(w) if w > -10 else mpf(2)
