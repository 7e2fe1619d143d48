"""A likelihood and a multi-start search that share no code with nigstats."""

import itertools

import numpy as np
from scipy.optimize import minimize
from scipy.special import k1e

_STEP = 1e-5
_PROBES = _STEP * np.vstack([np.zeros(4), np.eye(4), -np.eye(4)])
_BOUNDS = [(None, None), (-30, 30), (-25, 18), (-12, 12)]


def log_density(x, gamma, theta, loc, scale):
    """With a = gamma cosh(theta) and b = gamma sinh(theta), the exponent does not cancel."""
    u = np.arcsinh((x - loc) / scale)
    a, omega = gamma * np.cosh(theta), np.cosh(u)
    return np.log(a * k1e(a * omega) / (np.pi * omega * scale)) - 2 * gamma * np.sinh((u - theta) / 2) ** 2


def log_likelihood(x, parameters, weights=1.0):
    a, b, loc, scale = parameters
    gamma = np.sqrt((a - b) * (a + b))
    return float(np.sum(weights * log_density(np.asarray(x), gamma, np.arcsinh(b / gamma), loc, scale)))


def highest(x, weights=1.0, *, fa=None, fb=None, floc=None, fscale=None, gammas=(0.1, 3), thetas=(-2, 0, 2)):
    """The highest log-likelihood that L-BFGS-B reaches from a grid of shapes."""
    x = np.asarray(x, dtype=float)
    median = np.median(x)
    spread = np.abs(x - median).mean()

    def log_likelihoods(points, by_moments):
        place, log_width, log_gamma, theta = points.T[:, :, np.newaxis]
        if fa is None:
            gamma = np.exp(log_gamma)
            theta = theta if fb is None else np.arcsinh(fb / gamma)
        else:
            theta = theta if fb is None else np.arctanh(fb / fa)
            gamma = fa / np.cosh(theta)
        scale = fscale or spread * np.exp(log_width) * (np.sqrt(gamma) / np.cosh(theta) if by_moments else 1)
        loc = spread * place - (scale * np.sinh(theta) if by_moments else 0)
        return np.sum(
            weights * log_density(x - median, gamma, theta, loc if floc is None else floc - median, scale),
            axis=1,
        )

    def cost(point, by_moments):
        values = log_likelihoods(point + _PROBES, by_moments)
        if not np.isfinite(values).all():
            return 1e100, np.zeros(4)
        return -values[0], (values[5:] - values[1:5]) / (2 * _STEP)

    def climb(gamma, theta):
        start, by_moments = [0, 0, np.log(gamma), theta], gamma > 0.05
        options = {"ftol": 1e-14, "gtol": 1e-7, "maxfun": 150, "maxcor": 20}
        return -minimize(
            cost, start, (by_moments,), "L-BFGS-B", jac=True, bounds=_BOUNDS, options=options
        ).fun

    with np.errstate(all="ignore"):
        return max(itertools.starmap(climb, itertools.product(gammas, thetas)))


def inverse_information(function, point, errors):
    """By central differences, with steps of a small part of each error; 0 for a fixed parameter."""
    steps = 1e-3 * np.diag(errors)[np.flatnonzero(errors)]
    hessian = [
        [sum(s * t * function(point + s * u + t * v) for s in (1, -1) for t in (1, -1)) / 4 for u in steps]
        for v in steps
    ]
    return steps.T @ np.linalg.inv(-np.array(hessian)) @ steps
