"""Redo the experiment of Navas-Palencia (2025) on fresh draws, beside its published figures.

    python benchmarks/paper_experiment.py [--points N] [--seed S]

It prints Markdown tables. The mpmath references take most of the time, about ten minutes by default.
The author's C++ joins the comparison if its package `nig` can be imported.
"""

import argparse
import contextlib
import functools
import importlib
import platform
import sys
import time
import timeit
import warnings
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import scipy.stats
from numpy.typing import NDArray
from tqdm import tqdm  # type: ignore[import-untyped]

from nigstats import paper, special

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from reference import draws, mixture  # type: ignore[import-not-found]

Array = NDArray[np.float64]
Cdf = Callable[..., Array]
TOLERANCE = 5e-13
SMALLEST = 1e-300


class Published(NamedTuple):
    """The paper's counts out of 5000, hard cases included, and its microseconds a point."""

    scipy_successes: int
    scipy_time: int
    successes: int
    time: int
    methods: dict[str, int]


PUBLISHED = {
    ("beta = 0", "small"): Published(3952, 490, 4988, 21, {"symmetric_positive": 879}),
    ("beta = 0", "large"): Published(
        3574, 526, 4995, 44, {"symmetric_positive": 817, "symmetric_large_x": 720, "symmetric_uniform": 304}
    ),
    ("x = mu", "small"): Published(4838, 405, 5000, 7, {"central_positive": 4051}),
    ("x = mu", "large"): Published(
        3092, 537, 4973, 59, {"central_positive": 127, "central_large_delta": 380}
    ),
    ("general", "small"): Published(
        3983, 506, 4939, 24, {"bessel": 212, "hermite_small_x": 606, "hermite_small_beta": 597}
    ),
    ("general", "large"): Published(
        3019,
        590,
        4705,
        102,
        {"bessel": 11, "hermite_small_x": 671, "hermite_small_beta": 169, "large_delta": 378, "large_x": 27},
    ),
}
PUBLISHED_POINTS = 5000


def scipy_cdf(x: Array, alpha: Array, beta: Array, mu: Array, delta: Array) -> Array:
    return np.asarray(scipy.stats.norminvgauss.cdf(x, alpha * delta, beta * delta, mu, delta))


def contenders() -> dict[str, Cdf]:
    found: dict[str, Cdf] = {"SciPy": scipy_cdf}
    # PyPI's sq-nig also imports as `nig`, but has no such submodule.
    with contextlib.suppress(ImportError):
        found["author's C++"] = np.vectorize(importlib.import_module("nig._nig").nig_cdf, otypes=[float])
    found["Algorithms 1-3"], found["default"] = paper.cdf, special.nig_cdf
    return found


def sample(rng: np.random.Generator, case: str, size: str, count: int) -> tuple[Array, Array]:
    """Points of a box whose cdf exceeds SMALLEST, as five rows, and that cdf."""
    points, truths = [], []
    for _ in tqdm(range(count), desc=f"{case}, {size}", leave=False, disable=None):
        truth = 0.0
        while truth <= SMALLEST:
            point = draws.box(rng, size, case)
            truth = float(mixture.tails(*point)[0])
        points.append(point)
        truths.append(truth)
    return np.array(points).T.copy(), np.array(truths)


def microseconds(cdf: Cdf, points: Array) -> float:
    """CPU time a point: the best of three runs, each long enough for a coarse clock."""
    timer = timeit.Timer(lambda: cdf(*points), timer=time.process_time)
    calls, seconds = timer.autorange()
    return 1e6 * min(seconds, *timer.repeat(2, calls)) / (calls * len(points[0]))


def measure(cdf: Cdf, points: Array, truth: Array) -> tuple[Array, float]:
    """Relative errors, where NaN counts as infinite, and microseconds a point."""
    with warnings.catch_warnings(action="ignore"):  # the rivals warn
        errors = np.nan_to_num(abs(cdf(*points) / truth - 1), nan=np.inf, posinf=np.inf)
        return errors, microseconds(cdf, points)


def one_digit(error: float) -> str:
    return f"{error:.0e}" if error else "0"


def print_table(header: str, rows: Iterable[Iterable[str]]) -> None:
    print(f"\n| {header} |\n|" + "---|" * (header.count("|") + 1))
    for row in rows:
        print("| " + " | ".join(row) + " |")


def comparison(box: tuple[str, str], points: Array, truth: Array) -> Iterable[list[str]]:
    published = PUBLISHED[box]
    quoted = {
        "SciPy": (published.scipy_successes, published.scipy_time),
        "Algorithms 1-3": (published.successes, published.time),
    }
    label = ", ".join(box)
    for name, cdf in contenders().items():
        errors, mean_time = measure(cdf, points, truth)
        ours = [f"{np.mean(errors < TOLERANCE):.2%}", one_digit(np.median(errors)), one_digit(errors.max())]
        theirs = f"{quoted[name][0] / PUBLISHED_POINTS:.2%}, {quoted[name][1]} µs" if name in quoted else ""
        yield [label, name, *ours, f"{mean_time:.2g}" if mean_time < 10 else f"{mean_time:.0f}", theirs]
        label = ""


def shares(box: tuple[str, str], points: Array) -> list[str]:
    used = Counter(paper.evaluate(*points).method.tolist())
    series = PUBLISHED[box].methods
    published = series | {"mixture_quadrature": PUBLISHED_POINTS - sum(series.values())}
    cells = (
        f"`{name}` {100 * used[name] / used.total():.1f} ({100 * count / PUBLISHED_POINTS:.1f})"
        for name, count in published.items()
    )
    return [", ".join(box), ", ".join(cells)]


def costs(points: Array, truth: Array) -> Iterable[list[str]]:
    """Each method on the points where it vouches for the tolerance, and on the cheapest of them."""
    x, alpha, beta, mu, delta = points
    for method in paper.METHODS:
        result = paper.evaluate(x, alpha, beta, mu, delta, method)
        good = np.flatnonzero(result.error <= TOLERANCE)
        if good.size == 0:
            continue
        cdf = functools.partial(paper.cdf, method=method)
        errors, mean_time = measure(cdf, points.take(good, axis=1), truth[good])
        cheapest = points.take(np.full(1000, good[np.argmin(result.terms[good])]), axis=1)
        yield [
            f"`{method}`",
            f"{good.size / truth.size:.0%}",
            one_digit(errors.max()),
            f"{np.median(result.terms[good]):.0f}",
            f"{mean_time:.1f}",
            f"{microseconds(cdf, cheapest):.2f} ({microseconds(special.nig_cdf, cheapest):.2f})",
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--points", type=int, default=2000, help="draws from each box (default: 2000)")
    parser.add_argument("--seed", type=int, default=2025)
    options = parser.parse_args()
    if options.points < 1 or options.seed < 0:
        parser.error("--points must be positive, and --seed not negative")
    rng = np.random.default_rng(options.seed)
    samples = {box: sample(rng, *box, options.points) for box in PUBLISHED}

    print(f"{options.points} points a box, seed {options.seed}.")
    print(f"NumPy {np.__version__}, SciPy {scipy.__version__}, {platform.machine()}.")
    print_table(
        "Box | Code | Within 5e-13 | Median error | Worst error | µs a point | Published",
        (row for box, drawn in samples.items() for row in comparison(box, *drawn)),
    )
    print_table(
        "Box | Per cent of points by method (published)",
        (shares(box, points) for box, (points, _) in samples.items()),
    )
    print_table(
        "Method | Vouches for | Worst error | Median terms | µs a point | µs at fewest terms (default)",
        costs(*(np.concatenate(parts, axis=-1) for parts in zip(*samples.values(), strict=True))),
    )


if __name__ == "__main__":
    main()
