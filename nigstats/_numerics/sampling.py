"""Random variates b V + sqrt(V) Z, with V inverse Gaussian and Z normal. SciPy's parameters.

They equal SciPy's: the same numbers of the stream, all V before any Z, and the same roundings.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.stats import norminvgauss, rv_continuous

from .._parameters import LARGE, Floats, gamma_of, quietly

CHUNK_SIZE = 2**13  # draws: the three arrays of a chunk stay in the cache
FEW = 8  # draws: for no more, a loop in Python beats six calls of NumPy


def scipy_factors_gamma() -> bool:
    """Whether SciPy's gamma^2 is (a + b)(a - b), as from 1.18, or a^2 - b^2. Its mean b/gamma tells."""
    a, b = 1.0, 1 - 1e-9
    return bool(rv_continuous.stats(norminvgauss, a, b, moments="m") == b / math.sqrt((a + b) * (a - b)))


FACTORED = scipy_factors_gamma()


def scipys_gamma(a: Any, b: Any, sqrt: Callable[[Any], Any]) -> Any:
    return sqrt((a + b) * (a - b) if FACTORED else a * a - b * b)


def suits_scipy(a: Any, gamma: Any, sqrt: Callable[[Any], Any]) -> Any:
    """SciPy's inverse Gaussian variate has a relative error of 1e-16/gamma^2. Its gamma has one of
    1e-16 (a/gamma)^2, which moves the mean by sqrt(gamma) times as many standard deviations.
    """
    loss = (a / gamma) * (a / gamma)
    return (gamma >= 1e-4) & (loss <= 1e11) & (loss * sqrt(gamma) <= 1e11)


def mix(variance: Floats, b: Any, normal: Floats) -> None:
    """Overwrite `variance` with the variates. `normal` is overwritten too."""
    normal *= np.sqrt(variance)
    variance *= b
    variance += normal


def is_size(size: Any) -> bool:
    """Whether NumPy's generators read `size` as SciPy does."""
    if type(size) is tuple:
        return all(type(length) is int for length in size)
    return type(size) is int or isinstance(size, np.integer)


def scalar_draws(parameters: tuple[float, ...], size: Any, generator: Any) -> Any:
    """What `draw` gives, moved and scaled in place. For hard parameters None, and nothing is drawn."""
    a, b, loc, scale = parameters
    if not (abs(b) < a < LARGE and 0 < scale < LARGE and abs(loc) < LARGE):
        return None
    gamma = scipys_gamma(a, b, math.sqrt)
    if not (gamma > 0 and suits_scipy(a, gamma, math.sqrt) and (size is None or is_size(size))):
        return None
    if size is None or (type(size) is tuple and not size):
        variance = generator.wald(1 / gamma, 1.0)
        return np.float64((b * variance + math.sqrt(variance) * generator.standard_normal()) * scale + loc)
    draws = generator.wald(1 / gamma, 1.0, size)
    flat = draws.reshape(-1)
    if flat.size <= FEW:
        pairs = zip(flat.tolist(), generator.standard_normal(flat.size).tolist(), strict=True)
        flat[:] = [(b * variance + math.sqrt(variance) * normal) * scale + loc for variance, normal in pairs]
        return draws
    for start in range(0, flat.size, CHUNK_SIZE):
        chunk = flat[start : start + CHUNK_SIZE]
        mix(chunk, b, generator.standard_normal(chunk.size))
        chunk *= scale
        chunk += loc
    return draws


def stable_draws(b: Floats, gamma: Floats, generator: Any) -> Floats:
    """V is one of the roots 1/d and d/gamma^2 of Michael, Schucany and Haas's method (1976), written
    here without a subtraction.
    """
    half_square = generator.standard_normal(b.shape) ** 2 / 2
    d = gamma + half_square + np.sqrt(2 * half_square) * np.sqrt(gamma + half_square / 2)
    smaller = generator.uniform(size=b.shape) * (1 + gamma / d) <= 1
    deviation = np.where(smaller, 1 / np.sqrt(d), np.sqrt(d) / gamma)
    mean = np.where(smaller, b / d, b / gamma * (d / gamma))
    return np.asarray(mean + deviation * generator.standard_normal(b.shape))


@quietly
def draw(a: Floats, b: Floats, size: Any, generator: Any) -> Any:
    """SciPy's draws where they are a true sample; further numbers of the stream replace the rest."""
    # A parameter that is broadcast along an axis is computed on once.
    size = np.broadcast(a, b).shape if size is None else size
    a, b = (shape[tuple(slice(None if step else 1) for step in shape.strides)] for shape in (a, b))
    gamma = scipys_gamma(a, b, np.sqrt)
    hard = ~suits_scipy(a, gamma, np.sqrt)
    any_hard = hard.any()
    draws = np.asarray(generator.wald(1 / (np.where(hard, 1, gamma) if any_hard else gamma), 1.0, size))
    mix(draws, b, np.asarray(generator.standard_normal(draws.shape)))
    if any_hard:
        if np.any(a == np.inf):
            raise ValueError("Domain error in arguments. The shape `a` must be finite.")
        hard, a, b = (np.broadcast_to(value, draws.shape) for value in (hard, a, b))
        draws[hard] = stable_draws(b[hard], gamma_of(a[hard], b[hard]), generator)
    return draws[()]
