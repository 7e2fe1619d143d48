"""The inputs that the benchmarks share."""

import functools
import importlib
import sys
from pathlib import Path

import numpy as np
from arch.data import nasdaq, sp500, wti
from numpy.typing import NDArray

from nigstats import estimate, norminvgauss_fast

sys.path.append(str(Path(__file__).parents[1] / "tests"))
reference = importlib.import_module("reference")
mixture = importlib.import_module("reference.mixture")

Floats = NDArray[np.float64]

POINTS = 1_000_000
SHAPES = ((0.1, 0.02), (0.41, -0.045), (1.25, 0.5), (5.0, 2.0), (50.0, -10.0))
NORMAL = np.random.default_rng(1).standard_normal(POINTS)
UNIFORM = np.random.default_rng(2).random(POINTS)


@functools.cache
def draws(a: float, b: float) -> Floats:
    return norminvgauss_fast.rvs(a, b, size=POINTS, random_state=np.random.default_rng(3))


@functools.cache
def backtest(window: int) -> list[Floats]:
    """Columns x, a, b, loc and scale: each day's return, and the fit to the days before it.

    The rows are the days, and each has the S&P 500, the Nasdaq Composite and WTI crude oil.
    """
    indexes = [module.load()["Adj Close"] for module in (sp500, nasdaq)]
    prices = np.column_stack([*indexes, wti.load()["DCOILWTICO"].ffill().reindex(indexes[0].index)])
    returns = prices[1:] / prices[:-1] - 1
    return [returns[window:], *estimate(returns[:-1], window=window).parameters]
