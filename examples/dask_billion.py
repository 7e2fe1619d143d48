"""Reduce the tail probabilities of a billion points (or as many as the argument says) in bounded memory."""

import sys

import dask.array as da
from dask.diagnostics import ProgressBar

from nigstats.special import nig_sf

size = int(float(sys.argv[1])) if len(sys.argv) > 1 else 10**9
x = da.random.default_rng(1).uniform(-10, 10, size, chunks=2_000_000)
tails = nig_sf(x, 2.0, 0.5, 0.0, 1.5)  # alpha, beta, mu, delta; nothing is computed yet

with ProgressBar():
    mean, rare = da.compute(tails.mean(), (tails < 1e-6).mean())
print(f"mean tail probability {mean:.3f}; {rare:.1%} of the points are below 1e-6")
