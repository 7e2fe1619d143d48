"""Run a function that was written for SciPy, unchanged, before and after `nigstats.patch()`."""

import time

import numpy as np
from scipy.stats import kstest, norminvgauss

import nigstats


def analysis() -> str:
    data = norminvgauss.rvs(1.25, 0.5, size=2000, random_state=np.random.default_rng(1))
    law = norminvgauss(*norminvgauss.fit(data))
    return f"1% quantile {law.ppf(0.01):.2f}, KS distance {kstest(data, law.cdf).statistic:.3f}"


def timed(label: str) -> None:
    start = time.perf_counter()
    print(f"{label} {analysis()}, in {time.perf_counter() - start:.3f} s")


timed("SciPy:  ")
nigstats.patch()
timed("patched:")
