"""Price CDO tranches in the one-factor NIG copula of Kalemanova, Schmid and Werner (2007), and simulate."""

import itertools

import numpy as np
from scipy import integrate

import nigstats

ALPHA, BETA, CORRELATION = 0.6, -0.15, 0.16
HAZARD, RECOVERY, RATE = 0.006, 0.4, 0.03
DATES = np.arange(1, 21) / 4
TRANCHES = list(itertools.pairwise([0, 0.03, 0.06, 0.09, 0.12, 0.22]))
LOADING, REST = np.sqrt(CORRELATION), np.sqrt(1 - CORRELATION)


def standard_nig(s):
    """Mean 0 and variance 1. With these s, LOADING*MARKET + REST*OWN is distributed as ASSET."""
    gamma = np.sqrt(ALPHA**2 - BETA**2)
    return nigstats.from_textbook(
        s * ALPHA, s * BETA, -s * BETA * gamma**2 / ALPHA**2, s * gamma**3 / ALPHA**2
    )


MARKET, OWN, ASSET = standard_nig(1), standard_nig(REST / LOADING), standard_nig(1 / LOADING)
BARRIERS = ASSET.ppf(-np.expm1(-HAZARD * DATES))  # a name has defaulted once its asset is below the barrier


def expected_losses(low, high):
    """The tranche's expected loss at each date, in a large pool: the mean of P(loss > x) over the tranche."""

    def exceedance(x):
        return MARKET.cdf((BARRIERS - REST * OWN.ppf(x / (1 - RECOVERY))) / LOADING)

    return integrate.quad_vec(exceedance, low, high, epsrel=1e-8)[0] / (high - low)


def simulated_losses(rng, names=50_000, markets=5_000):
    """The same for every tranche, by counting the defaults in one pool under many draws of the market."""
    own = np.sort(REST * OWN.rvs(names, random_state=rng))
    market = np.sort(LOADING * MARKET.rvs(markets, random_state=rng))
    loss = (1 - RECOVERY) * np.searchsorted(own, BARRIERS[:, None] - market) / names
    return [np.clip((loss - low) / (high - low), 0, 1).mean(axis=1) for low, high in TRANCHES]


def spread(losses):
    """The yearly premium on the surviving notional that pays for the losses, in basis points."""
    discount = np.exp(-RATE * DATES)
    protection = np.diff(losses, prepend=0) @ discount
    return 1e4 * protection / ((1 - np.asarray(losses)) @ (np.diff(DATES, prepend=0) * discount))


if __name__ == "__main__":
    rng = np.random.default_rng(2007)
    batches = spread([simulated_losses(rng) for _ in range(40)])
    means, errors = batches.mean(axis=0), batches.std(axis=0, ddof=1) / np.sqrt(len(batches))
    print("tranche  spread (bp)  simulated")
    for (low, high), mean, error in zip(TRANCHES, means, errors, strict=True):
        print(f"{low:3.0%}-{high:3.0%} {spread(expected_losses(low, high)):12.2f} {mean:8.1f} +- {error:.1f}")
