"""Fit arch's volatility models with NIG innovations, beside its skewed Student's t.

python benchmarks/garch.py
"""

import functools
from collections.abc import Iterator

import numpy as np
from arch.data import nasdaq, sp500
from arch.univariate import APARCH, EGARCH, GARCH, ConstantMean, SkewStudent
from timing import best_times, print_machine, print_table

from nigstats.arch import NormalInverseGaussian

INDICES = {"S&P 500": sp500, "NASDAQ": nasdaq}
PROCESSES = {"GARCH": GARCH(), "GJR": GARCH(o=1), "EGARCH": EGARCH(o=1), "APARCH": APARCH(o=1)}


def rows() -> Iterator[list[object]]:
    for index, data in INDICES.items():
        returns = 100 * np.log(data.load()["Adj Close"]).diff().dropna()
        for name, process in PROCESSES.items():
            fits = {
                key: functools.partial(
                    ConstantMean(returns, volatility=process, distribution=dist).fit, disp="off"
                )
                for key, dist in (("nig", NormalInverseGaussian()), ("t", SkewStudent()))
            }
            times = best_times(fits, f"{index}, {name}")
            gain = fits["nig"]().loglikelihood - fits["t"]().loglikelihood
            yield [index, name, 1e3 * times["nig"], times["nig"] / times["t"], f"{gain:+.1f}"]


if __name__ == "__main__":
    print_machine()
    header = ["Returns", "Model", "ms per fit", "Time against the skewed t", "Gain in log-likelihood"]
    print_table("GARCH", header, list(rows()))
