"""Values of the distribution to 22 digits, written by `generate.py` with mpmath."""

from pathlib import Path

import numpy as np

FOLDER = Path(__file__).parent
SETS = ("small", "large", "returns", "wide", "extreme", "corner")
INPUTS = ("x", "alpha", "beta", "mu", "delta")
OUTPUTS = ("cdf", "sf", "logcdf", "logsf", "pdf", "logpdf")


def load(name):
    """The set `name` as a dict of float64 arrays, by column."""
    columns = np.loadtxt(FOLDER / f"{name}.csv", delimiter=",", skiprows=1, unpack=True)
    return dict(zip(INPUTS + OUTPUTS, np.ascontiguousarray(columns), strict=True))
