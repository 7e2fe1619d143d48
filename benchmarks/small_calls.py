"""Small calls beside a scalar `scipy.stats.norm.cdf`, and `rvs` beside SciPy's at every size.

python benchmarks/small_calls.py
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import stats
from timing import best_times, print_machine, print_table

import nigstats

PARAMETERS = (1.25, 0.5, 0.1, 2.0)
YARDSTICK = "norm.cdf(0.3)"


def small_calls() -> None:
    frozen = nigstats.norminvgauss_fast(*PARAMETERS)
    generator, legacy = np.random.default_rng(0), np.random.RandomState(0)
    jobs: dict[str, Callable[[], object]] = {YARDSTICK: partial(stats.norm.cdf, 0.3)}
    for name in ("cdf", "sf", "logcdf", "pdf", "logpdf", "ppf", "cf"):
        jobs[f"{name}(0.3)"] = lambda name=name: getattr(frozen, name)(0.3)
        for size in (1, 10, 100):
            q = generator.random(size)
            points = q if name == "ppf" else frozen.ppf(q)
            jobs[f"{name}, array of {size}"] = lambda name=name, points=points: getattr(frozen, name)(points)
    jobs |= {
        "mean()": frozen.mean,
        "var()": frozen.var,
        "std()": frozen.std,
        "stats()": frozen.stats,
        'stats("mvsk")': partial(frozen.stats, "mvsk"),
        "horizon(10)": partial(frozen.horizon, 10),
        "from_textbook": partial(nigstats.from_textbook, 2, 0.5, 0.25, 1.5),
        "one draw, Generator": partial(frozen.rvs, random_state=generator),
        "one draw, RandomState": partial(frozen.rvs, random_state=legacy),
    }
    times = best_times(jobs, "small calls", rounds=40)
    rows = [(name, 1e6 * time, time / times[YARDSTICK]) for name, time in times.items()]
    print_table("Small calls on a frozen distribution", ("call", "µs", f"over {YARDSTICK}"), rows)


def draws() -> None:
    kinds = {"Generator": np.random.default_rng(0), "RandomState": np.random.RandomState(0)}
    forms = {
        "frozen": lambda dist: dist(*PARAMETERS).rvs,
        "not frozen": lambda dist: partial(dist.rvs, *PARAMETERS),
    }
    rows = []
    for size in (10**power for power in range(8)):
        row: list[object] = [f"{size:,}"]
        for generator in kinds.values():
            for form in forms.values():
                jobs = {
                    dist: partial(form(dist), size=size, random_state=generator)
                    for dist in (nigstats.norminvgauss_fast, stats.norminvgauss)
                }
                ours, scipys = best_times(jobs, f"{size:,} draws", rounds=9 if size < 10**7 else 3).values()
                row.append(ours / scipys)
        rows.append(row)
    header = ["draws", *(f"{kind}, {form}" for kind in kinds for form in forms)]
    print_table("Time of `rvs` over SciPy's", header, rows)


if __name__ == "__main__":
    print_machine()
    small_calls()
    draws()
