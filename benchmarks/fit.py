"""The speed and memory of `fit`, beside SciPy's: python benchmarks/fit.py [--quick]

Times are CPU times. The speed-up from workers is by the wall clock, and needs two idle cores.
"""

import argparse
import time
import tracemalloc
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from arch.data import sp500
from scipy import stats

import nigstats
from nigstats import norminvgauss_fast

SHAPES = (1.25, 0.5)


def best_time(
    call: Callable[[], Any], budget: float = 1.0, clock: Callable[[], float] = time.process_time
) -> tuple[float, Any]:
    """The least of the times that fit in `budget` seconds, of at least one run, and the result."""
    times: list[float] = []
    while sum(times) < budget:
        start = clock()
        result = call()
        times.append(clock() - start)
    return min(times), result


def draws(size: int) -> Any:
    return norminvgauss_fast.rvs(*SHAPES, size=size, random_state=0)


def compare(label: str, samples: list[Any], cost: Callable[[Any, Any], float]) -> None:
    """Print the time for each sample, and the most by which SciPy's log-likelihood falls below ours."""
    ours, our_fits = best_time(lambda: [norminvgauss_fast.fit(x) for x in samples])
    with warnings.catch_warnings(action="ignore"):
        scipy, scipy_fits = best_time(lambda: [stats.norminvgauss.fit(x) for x in samples])
    shortfall = max(cost(q, x) - cost(p, x) for p, q, x in zip(our_fits, scipy_fits, samples, strict=True))
    each = 1e3 / len(samples)
    print(f"{label:<30}{ours * each:>12.2f}{scipy * each:>12.0f}{scipy / ours:>8.0f}{shortfall:>20.2g}")


def against_scipy(quick: bool) -> None:
    returns = np.diff(np.log(sp500.load()["Adj Close"].to_numpy()))
    print(f"\n{'':<30}{'ours, ms':>12}{'SciPy, ms':>12}{'ratio':>8}{'SciPy falls short':>20}")
    compare(f"S&P 500, {returns.size} returns", [returns], norminvgauss_fast.nnlf)
    if quick:
        return
    for days in (250, 60):
        windows = list(returns[: returns.size // days * days].reshape(-1, days))
        compare(f"{len(windows)} windows of {days} days", windows, norminvgauss_fast.nnlf)

    x = draws(200)
    cut = np.quantile(x, 0.8)

    def censored_cost(parameters: Any, _: Any) -> float:
        fitted = norminvgauss_fast(*parameters)
        return -float(np.where(x > cut, fitted.logsf(cut), fitted.logpdf(x)).sum())

    censored = stats.CensoredData.right_censored(np.minimum(x, cut), x > cut)
    compare("200 points, 40 censored", [censored], censored_cost)


def scaling(largest_power: int) -> None:
    print(
        f"\n{'points':>10}{'ms':>10}{'ns a point':>12}{'speed-up, 2 workers':>21}{'copies of the data':>20}"
    )
    for power in range(3, largest_power + 1):
        x = draws(10**power)
        fit = partial(norminvgauss_fast.fit, x)
        seconds, _ = best_time(fit, 0.3 * power)
        single, _ = best_time(fit, 0.3 * power, time.perf_counter)
        with nigstats.set_workers(2):
            double, _ = best_time(fit, 0.3 * power, time.perf_counter)
        tracemalloc.start()
        fit()
        copies = tracemalloc.get_traced_memory()[1] / x.nbytes
        tracemalloc.stop()
        each = 1e9 * seconds / x.size
        print(f"{x.size:>10}{1e3 * seconds:>10.1f}{each:>12.0f}{single / double:>21.2f}{copies:>20.1f}")


def goodness_of_fit(resamples: int) -> None:
    test = partial(stats.goodness_of_fit, n_mc_samples=resamples, random_state=0)
    seconds, _ = best_time(partial(test, norminvgauss_fast, draws(200)))
    print(f"\ngoodness_of_fit, {resamples} resamples of 200 points: {seconds:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a few seconds, without SciPy's slow cases")
    quick = parser.parse_args().quick
    nigstats.show_config()
    against_scipy(quick)
    scaling(4 if quick else 7)
    goodness_of_fit(99 if quick else 999)


if __name__ == "__main__":
    main()
