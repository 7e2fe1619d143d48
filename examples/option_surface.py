"""Price European options under the exponential NIG model, check the prices, and calibrate to them."""

import numpy as np
from scipy import optimize

import nigstats

SPOT, RATE = 100.0, 0.03
STRIKES = np.linspace(70, 130, 13)
YEARS = np.array([[1 / 12], [0.25], [0.5], [1], [2]])
LOG_STRIKES, DISCOUNTED = np.log(STRIKES / SPOT), STRIKES * np.exp(-RATE * YEARS)


def log_return(alpha, beta, delta):
    """The distribution of log(S_T/S_0) at each maturity, such that the stock earns RATE."""
    mu = RATE - np.log(nigstats.from_textbook(alpha, beta, 0, delta).mgf(1))
    return nigstats.from_textbook(alpha, beta, mu, delta).horizon(YEARS)


def calls(dist):
    return SPOT * dist.esscher(1).sf(LOG_STRIKES) - DISCOUNTED * dist.sf(LOG_STRIKES)


def puts(dist):
    return DISCOUNTED * dist.cdf(LOG_STRIKES) - SPOT * dist.esscher(1).cdf(LOG_STRIKES)


def calls_by_fourier(dist, step=0.1, end=800):
    """The payoff's transform against the characteristic function, by the midpoint rule on Im u = -1/2."""
    u = np.arange(step / 2, end, step)
    integral = step * ((dist.cf(u - 0.5j) / (u * u + 0.25)) @ np.exp(-1j * np.outer(u, LOG_STRIKES))).real
    return SPOT - DISCOUNTED * np.exp(-LOG_STRIKES / 2) * integral / np.pi


def calibrate(prices):
    """Search on the tails' rates of decay, whose bounds are a box: alpha + beta > 0 and alpha - beta > 1."""

    def textbook(left, right, delta):
        return (left + right) / 2, (left - right) / 2, delta

    def errors(point):
        return (calls(log_return(*textbook(*point))) - prices).ravel()

    return textbook(*optimize.least_squares(errors, [5, 5, 1], bounds=([0, 1, 0], np.inf)).x)


if __name__ == "__main__":
    dist = log_return(alpha=15, beta=-5, delta=0.5)
    prices = calls(dist)
    print("years \\ strike" + "".join(f"{strike:9.0f}" for strike in STRIKES[::3]))
    for years, row in zip(YEARS.flat, prices, strict=True):
        print(f"{years:14.2f}" + "".join(f"{price:9.4f}" for price in row[::3]))
    print("Fourier integral within 1e-10:", np.abs(prices - calls_by_fourier(dist)).max() < 1e-10)
    print("Put-call parity within 1e-12:", np.abs(prices - puts(dist) - SPOT + DISCOUNTED).max() < 1e-12)
    print("Calibrated alpha, beta, delta: {:.5f} {:.5f} {:.5f}".format(*calibrate(prices)))
