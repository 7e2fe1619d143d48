"""The generalized hyperbolic family's functions beside SciPy's: the tables of docs/hyperbolic-method.md.

python benchmarks/hyperbolic.py

Times are CPU times. SciPy takes its points one by one, so it gets a few that are evenly spread.
"""

import importlib
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import stats
from timing import best_times, print_machine, print_table
from workloads import UNIFORM, Floats

from nigstats import special

draws = importlib.import_module("reference.hyperbolic_draws")  # `workloads` has put the tests on the path

SHAPES = ((-3.0, 0.1, 0.03), (-1.5, 1.0, 0.2), (0.3, 0.05, 0.02), (1.0, 2.0, -0.5), (2.5, 7.0, 3.0))
SCIPY_POINTS = {"cdf": 24, "logpdf": 5000, "ppf": 4}
LONG = 100_000
SHORT = 480

Job = tuple[Callable[[], object], int]


def nanoseconds(jobs: dict[str, Job], rounds: int) -> dict[str, float]:
    """For one point."""
    seconds = best_times({key: job for key, (job, _) in jobs.items()}, "timing", rounds, time.thread_time)
    return {key: 1e9 * seconds[key] / size for key, (_, size) in jobs.items()}


def job(function: str, q: Floats, p: Floats, a: Floats, b: Floats, delta: Floats | None = None) -> Job:
    """At the quantiles of q. Without delta, the function is SciPy's."""
    argument = q if function == "ppf" else special.gh_ppf(q, p, a, b, 0, 1 if delta is None else delta)
    if delta is None:
        return partial(getattr(stats.genhyperbolic, function), argument, p, a, b), q.size
    return partial(getattr(special, f"gh_{function}"), argument, p, a, b, 0, delta), q.size


def beside_scipy() -> None:
    rows = []
    for function, count in SCIPY_POINTS.items():
        for shape in SHAPES:
            p, a, b, one = map(np.array, (*shape, 1.0))
            jobs = {
                "SciPy": job(function, (np.arange(count) + 0.5) / count, p, a, b),
                "long": job(function, UNIFORM[:LONG], p, a, b, one),
                "shorter": job(function, UNIFORM[: LONG // 10], p, a, b, one),
                "varying": job(function, UNIFORM[: LONG // 10], np.full(LONG // 10, p), a, b, one),
            }
            ns = nanoseconds(jobs, 7)
            ratios = (ns["SciPy"] / ns[key] for key in ("long", "shorter", "varying"))
            rows.append((function, shape, ns["SciPy"], ns["long"], *ratios))
    header = (
        "",
        "(p, a, b)",
        "SciPy, ns",
        "ns",
        "times SciPy's speed",
        "on 10,000 points",
        "with an array of p",
    )
    print_table(f"One distribution at {LONG:,} points", header, rows)


def print_costs(title: str, costs: dict[str, list[float]]) -> None:
    typical = np.median(costs["returns"])
    rows = [(name, np.median(ns), max(ns), max(ns) / typical) for name, ns in costs.items()]
    print_table(title, ("set", "median, ns", "most, ns", "most, over the median of `returns`"), rows)


def costliest_points() -> None:
    """Each point fills an array of its own, with an array of p, so that nothing is shared."""
    costs: dict[str, list[float]] = {name: [] for name in draws.SETS}
    for name, ns in costs.items():
        for x, p, alpha, beta, delta in np.transpose(draws.draw_points(name, 200, np.random.default_rng(0))):
            call = partial(special.gh_cdf, x, np.full(SHORT, p), alpha, beta, 0, delta)
            ns.append(nanoseconds({name: (call, SHORT)}, 2)[name])
    print_costs("The cdf of a point with its own quadrature", costs)


def costliest_distributions() -> None:
    costs: dict[str, list[float]] = {name: [] for name in draws.SETS}
    for name, ns in costs.items():
        for shape in np.transpose(draws.draw_distributions(name, 15, np.random.default_rng(0))):
            ns.append(nanoseconds({name: job("cdf", UNIFORM[: LONG // 2], *shape)}, 2)[name])
    print_costs(f"The cdf of one distribution at {LONG // 2:,} points", costs)


if __name__ == "__main__":
    print_machine()
    beside_scipy()
    costliest_points()
    costliest_distributions()
