"""The mean loss over five days, by random and by Sobol points, beside its exact value."""

import numpy as np
from scipy.stats import qmc

from nigstats import norminvgauss_fast

day = norminvgauss_fast(a=0.41, b=-0.045, loc=0.001, scale=0.0077)
table, paths, days = day.tabulate(), 2**14, 5
exact = -day.horizon(days).partial_mean(0)


def error(returns: np.ndarray) -> float:
    return np.maximum(-returns.sum(axis=1), 0).mean() / exact - 1


random = [error(table.rvs((paths, days), np.random.default_rng(seed))) for seed in range(100)]
sobol = [error(table.rvs(paths, qmc.Sobol(days, seed=seed))) for seed in range(100)]
print(f"exact mean loss {exact:.4%}")
print(f"Sobol points cut the error over {5 * int(np.std(random) / np.std(sobol) / 5)} times")
