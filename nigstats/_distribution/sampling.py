"""Random variates, in SciPy's parameters."""

from typing import Any

import numpy as np
from scipy.stats import norminvgauss

from .._parameters import Floats, gamma_of, quietly

scipy_rvs = type(norminvgauss)._rvs  # taken before any patch


def suits_scipy(a: Floats, gamma: Floats) -> Any:
    """SciPy's inverse Gaussian variate has a relative error of 1e-16/gamma^2. Its gamma has one of
    1e-16 (a/gamma)^2, which moves the mean by sqrt(gamma) times as many standard deviations.
    """
    return (gamma >= 1e-4) & ((a / gamma) ** 2 * np.sqrt(np.maximum(gamma, 1)) <= 1e11)


def stable_draws(b: Floats, gamma: Floats, random_state: Any) -> Floats:
    """b V + sqrt(V) Z. The inverse Gaussian V is one of the roots 1/d and d/gamma^2 of Michael, Schucany
    and Haas's method, written here without a subtraction.
    """
    half_square = random_state.standard_normal(b.shape) ** 2 / 2
    d = gamma + half_square + np.sqrt(2 * half_square) * np.sqrt(gamma + half_square / 2)
    smaller = random_state.uniform(size=b.shape) * (1 + gamma / d) <= 1
    deviation = np.where(smaller, 1 / np.sqrt(d), np.sqrt(d) / gamma)
    drift = np.where(smaller, b / d, b / gamma * (d / gamma))
    return np.asarray(drift + deviation * random_state.standard_normal(b.shape))


@quietly
def draw(dist: Any, a: Floats, b: Floats, size: Any, random_state: Any) -> Any:
    """SciPy's very draws where they are a true sample; further numbers of the stream replace the rest."""
    gamma = gamma_of(a, b)
    ordinary = suits_scipy(a, gamma)
    if np.all(ordinary):
        return scipy_rvs(dist, a, b, size, random_state)
    draws = np.array(scipy_rvs(dist, np.where(ordinary, a, 1), np.where(ordinary, b, 0), size, random_state))
    replaced, b, gamma = (np.broadcast_to(value, draws.shape) for value in (~ordinary, b, gamma))
    draws[replaced] = stable_draws(b[replaced], gamma[replaced], random_state)
    return draws[()]
