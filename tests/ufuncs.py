"""The public ufuncs, for tests that take them all."""

from nigstats import special

NIG_NAMES = [name for name in special.__all__ if name.startswith("nig_")]


def order_for(name):
    """What comes before (alpha, beta, mu, delta)."""
    return () if name in NIG_NAMES else (1.25,)
