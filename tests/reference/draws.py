"""Random points (x, alpha, beta, mu, delta) from each region; every function takes a NumPy Generator."""

import math

BOXES = {"small": (5.0, 5.0), "large": (10.0, 50.0)}  # limits of |x|, |mu| and of alpha, delta
CASES = ("beta = 0", "x = mu", "general")


def box(rng, size, case):
    """A uniform draw from one of the six boxes of Navas-Palencia's experiment."""
    reach, largest = BOXES[size]
    x, mu = rng.uniform(-reach, reach, 2).tolist()
    alpha, delta = rng.uniform(0.001, largest, 2).tolist()
    beta = 0.0 if case == "beta = 0" else alpha * rng.uniform(-1, 1)
    return (mu if case == "x = mu" else x), alpha, beta, mu, delta


def small(rng):
    return box(rng, "small", _case(rng))


def large(rng):
    return box(rng, "large", _case(rng))


def returns(rng):
    """Shapes of financial returns, with tails to about 1e-10."""
    a = _log_uniform(rng, 0.05, 20)
    b = a * rng.uniform(-0.5, 0.5)
    x = _variate(rng, a, b) if rng.random() < 0.6 else _in_tail(a, b, rng.uniform(0, 20), _sign(rng))
    return x, a, b, 0.0, 1.0


def wide(rng):
    return _any_shape(rng, _log_uniform(rng, 1e-8, 1e8), closest=1e-10, deepest=1e3)


def extreme(rng):
    return _any_shape(rng, _log_uniform(rng, 1e-60, 1e14), closest=3e-16, deepest=1e9)


def corner(rng):
    """|b|/a > 0.99 and small gamma, on the heavy side: from below the median into the far tail."""
    kind = rng.random()
    by_z = kind < 0.65
    z = _log_uniform(rng, 0.1, 100)
    while True:
        gap = _log_uniform(rng, 1e-15, 1e-2)
        a = _log_uniform(rng, 1e-6, 3) / math.sqrt(gap * (2 - gap))
        if a < z or not by_z:  # z = a*hypot(1, x) needs a < z
            break
    if by_z:
        x = math.sqrt((z / a) ** 2 - 1)
    elif kind < 0.8:  # about the median
        x = a / (_gamma(a, a * (1 - gap)) + 0.5) * _log_uniform(rng, 0.1, 100)
    else:
        x = _in_tail(a, a * (1 - gap), _log_uniform(rng, 1e-6, 600), 1)
    side = _sign(rng)
    return side * x, a, side * a * (1 - gap), 0.0, 1.0


def _any_shape(rng, a, closest, deepest):
    """b from 0 to within `closest` of a; x in the bulk, anywhere, or in a tail down to exp(-deepest)."""
    ratios = 0.0, _log_uniform(rng, 1e-12, 1), rng.random(), 1 - _log_uniform(rng, closest, 0.1)
    b = _sign(rng) * a * ratios[rng.choice(4, p=[0.07, 0.1, 0.3, 0.53])] + 0.0
    kind = rng.random()
    if kind < 0.35:
        x = _variate(rng, a, b)
    elif kind < 0.55:
        x = _sign(rng) * _log_uniform(rng, 1e-6, 1e4 * max(1, 1 / a))
    else:
        depth = _log_uniform(rng, 1e-3, deepest) if kind < 0.85 else rng.uniform(0, 690)
        x = _in_tail(a, b, depth, _sign(rng))
    return x, a, b, 0.0, 1.0


def _variate(rng, a, b):
    """A draw from the distribution (Michael, Schucany and Haas, in a form that does not cancel)."""
    gamma = _gamma(a, b)
    half = rng.normal() ** 2 / (2 * gamma)
    ratio = 1 + half + math.sqrt(half * (2 + half))
    t = (ratio if rng.random() < 1 / (1 + ratio) else 1 / ratio) / gamma
    return b * t + math.sqrt(t) * rng.normal()


def _in_tail(a, b, depth, side):
    """The x on that side of the mean at which a*hypot(1, x) - gamma - b*x = depth."""
    gamma = _gamma(a, b)
    return math.sinh(math.asinh(b / gamma) + side * 2 * math.asinh(math.sqrt(depth / (2 * gamma))))


def _gamma(a, b):
    return math.sqrt((a - b) * (a + b))


def _case(rng):
    return CASES[rng.choice(3, p=[0.2, 0.2, 0.6])]


def _log_uniform(rng, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def _sign(rng):
    return 1.0 if rng.random() < 0.5 else -1.0
