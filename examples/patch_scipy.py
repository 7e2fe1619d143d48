"""Run a function that was written for SciPy, before and after `nigstats.patch()`."""

import time

import numpy as np
from scipy.stats import kstest, norminvgauss

import nigstats


def analysis() -> str:
    data = norminvgauss.rvs(1.25, 0.5, size=2000, random_state=np.random.default_rng(1))
    dist = norminvgauss(*norminvgauss.fit(data))
    distance = kstest(data, dist.cdf).statistic
    return f"1% quantile {dist.ppf(0.01):.2f}, KS distance {distance:.3f}"


def timed(label: str) -> None:
    start = time.perf_counter()
    print(f"{label} {analysis()}, in {time.perf_counter() - start:.3f} s")


timed("SciPy:  ")
nigstats.patch()
timed("patched:")
